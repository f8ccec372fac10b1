package formats

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/safefile"
	"avacha/processing/seis"
)

// unfitError is a trace that a format cannot hold. It is errors.ErrUnsupported.
type unfitError string

func unfitf(format string, args ...any) error { return unfitError(fmt.Sprintf(format, args...)) }

func (e unfitError) Error() string { return string(e) }
func (e unfitError) Unwrap() error { return errors.ErrUnsupported }

// Output is a format that traces are written in.
type Output string

// The output formats.
const (
	SAC      Output = "sac"
	MiniSEED Output = "mseed"
	AT2      Output = "at2"
	CSV      Output = "csv"
)

// Outputs lists the output formats.
func Outputs() []Output { return []Output{SAC, MiniSEED, AT2, CSV} }

// ParseOutput reads an output format's name.
func ParseOutput(name string) (Output, error) {
	format := Output(strings.ToLower(name))
	if !slices.Contains(Outputs(), format) {
		return "", fmt.Errorf("%q is not one of the formats sac, mseed, at2 and csv", name)
	}
	return format, nil
}

var writers = map[Output]func(io.Writer, *seis.Trace) error{
	SAC:      writeSAC,
	MiniSEED: writeMiniSEED,
	AT2:      writePEER,
	CSV:      writeColumns,
}

// extension is that of a file of samples in that unit. PEER's names the quantity.
func (format Output) extension(unit seis.Unit) string {
	switch {
	case format != AT2:
		return string(format)
	case unit == seis.Velocity:
		return "VT2"
	case unit == seis.Displacement:
		return "DT2"
	}
	return "AT2"
}

// WriteRecord writes a record's components into a folder, a file each, named by the stem
// and the component, and returns their paths. Each is written whole or not at all. If the format
// cannot hold the record, the error is errors.ErrUnsupported.
func WriteRecord(dir, stem string, format Output, traces []seis.Trace) (paths []string, err error) {
	format, err = ParseOutput(string(format))
	if err != nil {
		return nil, err
	}
	write := writers[format]
	for i := range traces {
		t := &traces[i]
		name := safefile.Name(stem) + "." + safefile.Name(t.Component()) + "." + format.extension(t.Unit)
		path := filepath.Join(dir, name)
		err = safefile.Write(path, func(w io.Writer) error { return write(w, t) })
		if err != nil {
			return paths, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// seedID gives every trace a channel of three letters that ends with its component.
func seedID(t *seis.Trace) seis.ID {
	id := t.ID
	component := []rune(t.Component())
	if len(id.Channel) != 3 {
		id.Channel = "HN?"
	}
	id.Channel = id.Channel[:2] + string(component[0])
	return id
}

// writtenOrientation returns the azimuth and dip that are known, or else those that the names N, E and Z imply.
func writtenOrientation(t *seis.Trace) (azimuthDeg, dipDeg seis.Opt[float64]) {
	azimuthDeg, dipDeg = t.Header.AzimuthDeg, t.Header.DipDeg
	switch t.Component() {
	case "Z":
		return azimuthDeg.Else(seis.Some(0.0)), dipDeg.Else(seis.Some(-90.0))
	case "N":
		azimuthDeg = azimuthDeg.Else(seis.Some(0.0))
	case "E":
		azimuthDeg = azimuthDeg.Else(seis.Some(90.0))
	}
	if azimuthDeg.OK {
		azimuthDeg.V = reading.AzimuthDeg(azimuthDeg.V)
		dipDeg = dipDeg.Else(seis.Some(0.0))
	}
	return azimuthDeg, dipDeg
}

// writeColumns writes notes of the form "# key = value", then a column of times and one of samples.
func writeColumns(w io.Writer, t *seis.Trace) error {
	var out []byte
	// In a spreadsheet a delimiter would start a new cell, and that could be a formula.
	withoutDelimiters := strings.NewReplacer(",", " ", ";", " ", `"`, " ")
	note := func(key, value string) {
		out = fmt.Appendf(out, "# %s = %s\n", key, singleSpaced(withoutDelimiters.Replace(value)))
	}
	note("network", t.ID.Network)
	note("station", t.ID.Station)
	note("sensor", t.Sensor())
	note("start", seis.FormatTime(t.Start))
	azimuthDeg, dipDeg := writtenOrientation(t)
	if azimuthDeg.OK {
		out = fmt.Appendf(out, "# azimuth_deg = %g\n", azimuthDeg.V)
	}
	if dipDeg.OK {
		out = fmt.Appendf(out, "# dip_deg = %g\n", dipDeg.V)
	}
	for _, n := range bandNotes(t.Header) {
		note(n.key, n.value)
	}
	out = fmt.Appendf(out, "time_s,%s (%s)\n", safefile.Name(seedID(t).Channel[2:]), t.Unit)
	for i, v := range t.Samples {
		out = fmt.Appendf(out, "%.6f,%.9g\n", float64(i)/t.RateHz, v)
	}
	_, err := w.Write(out)
	return err
}

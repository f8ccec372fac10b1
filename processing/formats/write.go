package formats

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/safefile"
	"avacha/processing/seis"
)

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
	if format := Output(strings.ToLower(name)); slices.Contains(Outputs(), format) {
		return format, nil
	}
	return "", fmt.Errorf("%q is not one of the formats sac, mseed, at2 and csv", name)
}

// WriteRecord writes a record's components into a folder, a file each, named by the stem
// and the component, and returns their paths. Each is written whole or not at all.
func WriteRecord(dir, stem string, format Output, traces []seis.Trace) (paths []string, err error) {
	write := map[Output]func(io.Writer, *seis.Trace) error{SAC: writeSAC, MiniSEED: writeMiniSEED, AT2: writePEER, CSV: writeColumns}[format]
	if write == nil {
		_, err := ParseOutput(string(format))
		return nil, err
	}
	for i := range traces {
		t, extension := &traces[i], string(format)
		if format == AT2 {
			extension = cmp.Or(map[seis.Unit]string{seis.Velocity: "VT2", seis.Displacement: "DT2"}[t.Unit], "AT2")
		}
		path := filepath.Join(dir, safefile.Name(stem)+"."+safefile.Name(t.Component())+"."+extension)
		if err := safefile.Write(path, func(w io.Writer) error { return write(w, t) }); err != nil {
			return paths, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// seedID gives every trace a channel of three letters that ends with its component.
func seedID(t *seis.Trace) seis.ID {
	id, component := t.ID, []rune(t.Component())
	if len(id.Channel) != 3 {
		id.Channel = "HN?"
	}
	id.Channel = id.Channel[:2] + string(component[0])
	return id
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func writePEER(w io.Writer, t *seis.Trace) error {
	quantity, ok := map[seis.Unit]string{
		seis.Acceleration: "ACCELERATION TIME SERIES IN UNITS OF G", seis.Velocity: "VELOCITY TIME SERIES IN UNITS OF CM/S",
		seis.Displacement: "DISPLACEMENT TIME SERIES IN UNITS OF CM",
	}[t.Unit]
	if !ok {
		return errors.New("AT2 holds only ground motion")
	}
	if t.Header.F1Hz.OK && t.Header.F2Hz.OK {
		quantity += fmt.Sprintf(". FILTER POINTS: HP=%g Hz LP=%g Hz", t.Header.F1Hz.V, t.Header.F2Hz.V)
	}
	event, field := "", strings.NewReplacer(",", " ")
	if t.Header.Event != nil {
		event = cmp.Or(t.Header.Event.ID, t.Header.Event.Name)
	}
	id := seedID(t)
	out := fmt.Appendf(nil, "AVACHA STRONG MOTION RECORD\n%s, %s, %s\n%s\nNPTS=%8d, DT=%.10g SEC", oneLine(field.Replace(event))+" "+t.Start.Format("01/02/2006 15:04:05"),
		oneLine(field.Replace(id.Station)), oneLine(id.Channel+id.Location), quantity, len(t.Samples), 1/t.RateHz)
	for i, v := range t.Samples {
		if t.Unit == seis.Acceleration {
			v /= seis.StandardGravityCmS2
		}
		if i%5 == 0 {
			out = append(out, '\n')
		}
		out = fmt.Appendf(out, "%15.7E", v)
	}
	_, err := w.Write(append(out, '\n'))
	return err
}

func writeColumns(w io.Writer, t *seis.Trace) error {
	var out []byte
	// A delimiter would start a new cell, and that could be a formula.
	inert := strings.NewReplacer(",", " ", ";", " ", `"`, " ")
	for _, note := range [][2]string{{"network", t.ID.Network}, {"station", t.ID.Station}, {"sensor", t.Sensor()}, {"start", seis.FormatTime(t.Start)}} {
		out = fmt.Appendf(out, "# %s = %s\n", note[0], oneLine(inert.Replace(note[1])))
	}
	if t.Header.Corrected && t.Header.F1Hz.OK && t.Header.F2Hz.OK {
		out = fmt.Appendf(out, "# f1_hz = %g\n# f2_hz = %g\n", t.Header.F1Hz.V, t.Header.F2Hz.V)
	}
	out = fmt.Appendf(out, "time_s,%s (%s)\n", safefile.Name(seedID(t).Channel[2:]), t.Unit)
	for i, v := range t.Samples {
		out = fmt.Appendf(out, "%.6f,%.9g\n", float64(i)/t.RateHz, v)
	}
	_, err := w.Write(out)
	return err
}

// writeMiniSEED writes version 2 records of 64-bit floats. The format has no place for a unit.
func writeMiniSEED(w io.Writer, t *seis.Trace) error {
	const exponent, offset = 12, 128
	const perRecord = (1<<exponent - offset) / 8
	if !seis.Dated(t.Start) {
		return errors.New("miniSEED needs a start time, and this record has none")
	}
	id, be, out := seedID(t), binary.BigEndian, bufio.NewWriter(w)
	if len(id.Station) == 6 && id.Network == "" && id.Location == "" {
		id.Station, id.Location = id.Station[:4], id.Station[4:] // as K-NET's codes are usually split
	}
	if len(id.Station) > 5 || len(id.Location) > 2 || len(id.Channel) > 3 || len(id.Network) > 2 {
		return fmt.Errorf("the codes of %s are too long for miniSEED", t.ID)
	}
	factor, multiplier := int16(min(math.Round(t.RateHz), math.MaxInt16)), int16(1)
	if t.RateHz < 1 {
		factor = -int16(min(math.Round(1/t.RateHz), math.MaxInt16))
	}
	for from := 0; from < len(t.Samples); from += perRecord {
		samples := t.Samples[from:min(from+perRecord, len(t.Samples))]
		at := seis.After(t.Start, float64(from)/t.RateHz).Round(1000)
		pad := func(code string, width int) string { return code + strings.Repeat(" ", width-len(code)) }
		b := fmt.Appendf(make([]byte, 0, 1<<exponent), "%06dD %s", from/perRecord%999999+1, pad(id.Station, 5)+pad(id.Location, 2)+pad(id.Channel, 3)+pad(id.Network, 2))
		b = append(be.AppendUint16(be.AppendUint16(b, uint16(at.Year())), uint16(at.YearDay())), byte(at.Hour()), byte(at.Minute()), byte(at.Second()), 0)
		for _, v := range []int{at.Nanosecond() / 100_000, len(samples), int(factor), int(multiplier), 0, 3, 0, 0, offset, 48} {
			b = be.AppendUint16(b, uint16(v))
		}
		// Blockettes 1000, 1001 and 100: the encoding, the microseconds and the exact rate.
		b = append(b, 0x03, 0xe8, 0, 56, float64s, 1, exponent, 0, 0x03, 0xe9, 0, 64, 0, byte(at.Nanosecond()/1000%100), 0, 0, 0, 100, 0, 0)
		b = be.AppendUint32(b, math.Float32bits(float32(t.RateHz)))[:offset]
		for _, v := range samples {
			b = be.AppendUint64(b, math.Float64bits(v))
		}
		if _, err := out.Write(b[:1<<exponent]); err != nil {
			return err
		}
	}
	return out.Flush()
}

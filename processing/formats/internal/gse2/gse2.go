// Package gse2 reads the waveforms of GSE2.0, GSE2.1 and IMS1.0 messages.
package gse2

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

var mark = regexp.MustCompile(`(?m)^WID2 +\d+/`)

// The fixed columns of a WID2 line, which starts a waveform, and of the STA2 line that may follow it.
var (
	wid2Year        = reading.Span(6, 9)
	wid2Month       = reading.Span(11, 12)
	wid2Day         = reading.Span(14, 15)
	wid2Hour        = reading.Span(17, 18)
	wid2Minute      = reading.Span(20, 21)
	wid2Second      = reading.Span(23, 28)
	wid2DateAndTime = reading.Span(6, 28)
	wid2Station     = reading.Span(30, 34)
	wid2Channel     = reading.Span(36, 38)
	wid2Auxiliary   = reading.Span(40, 43)
	wid2Subformat   = reading.Span(45, 48)
	sta2Network     = reading.Span(6, 14)
	sta2Latitude    = reading.Span(16, 24)
)

// Detect looks for a WID2 line in the start of a text.
func Detect(head string) bool { return mark.MatchString(head) }

// waveform is a trace that is being read.
type waveform struct {
	trace seis.Trace
	count int
	// decoder is set by WID2, and inData by the DAT2 that follows it.
	decoder decoder
	inData  bool
}

// Read reads every waveform of a message, and passes over its other lines.
func Read(text string, report reading.Report) error {
	var open *waveform
	number := 0
	for line := range strings.Lines(text) {
		number++
		ended := strings.HasSuffix(line, "\n")
		line = strings.TrimRight(line, " \t\n")
		// CM6 has no blanks, so a line of data that starts with a keyword's letters is not taken for it.
		keyword, rest, _ := strings.Cut(line, " ")
		var err error
		switch {
		case keyword == "WID2" && rest != "":
			open.keepUnchecked(report)
			open, err = readWID2(reading.Card(line))
			if err == nil {
				err = report.Admit(open.count)
			}
		case open == nil:
		case keyword == "CHK2" && rest != "" && ended, keyword == "CHK2" && open.fits(rest):
			err = open.keepChecked(rest, report)
			open = nil
		case keyword == "CHK2" && rest != "":
			// The file ends within the checksum.
		case open.inData:
			err = open.addLine(line, ended)
		case keyword == "STA2":
			open.readSTA2(reading.Card(line))
		case keyword == "DAT2":
			open.inData = true
		}
		if err != nil {
			report.Lose("line %d: the waveform is left out: %v", number, err)
			open = nil
		}
	}
	open.keepUnchecked(report)
	return nil
}

func (w *waveform) addLine(line string, ended bool) (err error) {
	_, isPlain := w.decoder.(integers)
	if !ended && isPlain {
		// The file's last number may have lost digits.
		line = line[:strings.LastIndex(line, " ")+1]
	}
	if len(w.trace.Samples) >= w.count && (line == "STOP" || strings.HasPrefix("CHK2", line)) {
		return nil
	}
	w.trace.Samples, err = w.decoder.decode(line, w.trace.Samples)
	// Some writers fill up the last line.
	const longestLine = 1024
	if len(w.trace.Samples) > w.count+longestLine {
		return fmt.Errorf("it has more than its %d samples", w.count)
	}
	return err
}

// samples leaves out what fills up the last line.
func (w *waveform) samples() []float64 { return w.trace.Samples[:min(w.count, len(w.trace.Samples))] }

func (w *waveform) fits(statedSum string) bool {
	stated := reading.Number(strings.TrimSpace(statedSum))
	return stated.OK && math.Abs(stated.V) == float64(checksum(w.samples()))
}

func (w *waveform) keepChecked(statedSum string, report reading.Report) error {
	w.trace.Samples = w.samples()
	switch {
	case w.count == 0:
		report.Note("%s has no samples", w.trace.ID)
	case len(w.trace.Samples) < w.count:
		return fmt.Errorf("%s has %d of its %d samples", w.trace.ID, len(w.trace.Samples), w.count)
	case !w.fits(statedSum):
		return fmt.Errorf("the checksum of %s is %d, and the file states %.20s",
			w.trace.ID, checksum(w.trace.Samples), strings.TrimSpace(statedSum))
	default:
		report.Keep(w.trace)
	}
	return nil
}

// keepUnchecked keeps what there is of a waveform that ends without its checksum. w may be nil.
func (w *waveform) keepUnchecked(report reading.Report) {
	if w == nil || w.count == 0 {
		return
	}
	w.trace.Samples = w.samples()
	report.Lose("%s ends without its checksum, after %d of %d samples", w.trace.ID, len(w.trace.Samples), w.count)
	if len(w.trace.Samples) > 0 {
		report.Keep(w.trace)
	}
}

// readWID2 takes the line by its columns as far as the subformat. Writers do not keep to those
// of the numbers that follow, so these are told apart by their blanks.
func readWID2(line reading.Card) (*waveform, error) {
	clock := reading.Clock{
		Year:   line.Number(wid2Year),
		Month:  line.Number(wid2Month),
		Day:    line.Number(wid2Day),
		Hour:   line.Number(wid2Hour),
		Minute: line.Number(wid2Minute),
		Second: line.Number(wid2Second),
	}
	if !clock.Hour.OK || !clock.Minute.OK || !clock.Second.OK {
		return nil, fmt.Errorf("%q is not a date and time", line.Text(wid2DateAndTime))
	}
	start, err := clock.Time()
	if err != nil {
		return nil, err
	}
	t := seis.Trace{Start: start, Unit: seis.Counts}
	t.ID = seis.ID{Station: line.Text(wid2Station), Channel: strings.ToUpper(line.Text(wid2Channel))}
	// The auxiliary id is a location code if it is as short as one.
	auxiliary := line.Text(wid2Auxiliary)
	if len(auxiliary) <= 2 {
		t.ID.Location = strings.Trim(auxiliary, "-")
	}

	// The name of the instrument, which may be blank, stands between the period and the angles.
	const countField, rateField, calibField, periodField, leastWithAngles = 0, 1, 2, 3, 6
	fields := strings.Fields(line.Text(line.From(wid2Subformat.Last + 1)))
	if len(fields) <= rateField {
		return nil, errors.New("WID2 lacks the count or the rate of its samples")
	}
	count := reading.Number(fields[countField])
	if !count.OK || count.V < 0 || count.V > math.MaxInt32 {
		return nil, fmt.Errorf("%.20q is not a count of samples", fields[countField])
	}
	t.RateHz = reading.Number(fields[rateField]).V
	if len(fields) > periodField {
		calib := reading.Number(fields[calibField])
		period := reading.Number(fields[periodField])
		t.Header.Instrument = instrumentOf(t.ID.Channel, calib.V, period.V)
	}
	if len(fields) >= leastWithAngles {
		horizontalDeg := reading.Number(fields[len(fields)-2])
		verticalDeg := reading.Number(fields[len(fields)-1])
		orient(&t, horizontalDeg, verticalDeg)
	}
	w := &waveform{trace: t, count: int(count.V)}
	if w.count == 0 {
		w.decoder = integers{}
		return w, nil
	}
	w.decoder, err = decoderOf(strings.ToUpper(line.Text(wid2Subformat)))
	return w, err
}

// instrumentOf turns CALIB into a sensitivity. Whatever the sensor, CALIB is the ground's
// displacement in nm per count, at the period CALPER alone. With ω = 2π/CALPER a seismometer has
// 1/(CALIB·ω) counts per nm/s there, and an accelerometer 1/(CALIB·ω²) counts per nm/s².
func instrumentOf(channel string, calibNm, periodS float64) *seis.Instrument {
	// Programs write 1 and 1 when they know neither.
	if calibNm == 0 || periodS <= 0 || calibNm == 1 && periodS == 1 {
		return nil
	}
	// The middle letter of a SEED code names the kind of sensor; older codes have none.
	sensor := "H"
	if len(channel) == 3 {
		sensor = channel[1:2]
	} else if strings.HasPrefix(channel, "A") {
		sensor = "N"
	}
	omega := 2 * math.Pi / periodS
	switch sensor {
	case "N", "G":
		return &seis.Instrument{Kind: seis.Sensitivity, Gain: 1 / (calibNm * omega * omega), InputUnit: "nm/s2"}
	case "H", "P":
		return &seis.Instrument{
			Kind:      seis.Sensitivity,
			Gain:      1 / (calibNm * omega),
			InputUnit: "nm/s",
			GainHz:    1 / periodS,
		}
	}
	// L has served for both kinds, and the other letters are not ground motion.
	return nil
}

// orient takes HANG, clockwise from north, and VANG, down from the upward vertical. Both are
// negative if unknown. A VANG that contradicts the channel's name is a blank left at 0.
func orient(t *seis.Trace, horizontalDeg, verticalDeg seis.Opt[float64]) {
	known := verticalDeg.OK && verticalDeg.V >= 0 && verticalDeg.V <= 180
	vertical := math.Abs(verticalDeg.V-90) > 45
	component := t.Component()
	if known && (vertical && strings.Contains("NE12RT", component) || !vertical && component == "Z") {
		return
	}
	if known {
		t.Header.DipDeg = seis.Some(verticalDeg.V - 90)
	}
	if horizontalDeg.OK && horizontalDeg.V >= 0 {
		t.Header.AzimuthDeg = seis.Some(reading.AzimuthDeg(horizontalDeg.V))
	}
}

// readSTA2 takes the network and the place, whose columns differ among writers.
func (w *waveform) readSTA2(line reading.Card) {
	w.trace.ID.Network = line.Text(sta2Network)
	fields := strings.Fields(line.Text(line.From(sta2Network.Last + 1)))
	// Without a place, the elevation and the depth would be the first two numbers.
	hasPlace := line.Text(sta2Latitude) != ""
	if hasPlace && len(fields) >= 2 {
		w.trace.Header.Site = reading.Place(reading.Number(fields[0]), reading.Number(fields[1]))
	}
}

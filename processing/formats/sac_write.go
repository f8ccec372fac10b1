package formats

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// writeSAC leaves IDEP unknown, as any other value would mean nanometres, and names the unit in KUSER0.
func writeSAC(w io.Writer, t *seis.Trace) error {
	if len(t.Samples) == 0 {
		return errors.New("the trace has no samples")
	}
	h := unsetSACHeader()
	h.setSeries(t)
	h.setTimes(t)
	h.setChannel(t)
	h.setOurFields(t)
	if t.Header.Event != nil {
		h.setEvent(t.Header.Event)
	}
	samples := make([]float32, len(t.Samples))
	for i, v := range t.Samples {
		samples[i] = float32(v)
	}
	headerErr := binary.Write(w, binary.LittleEndian, h)
	samplesErr := binary.Write(w, binary.LittleEndian, samples)
	return errors.Join(headerErr, samplesErr)
}

func unsetSACHeader() *sacHeader {
	h := &sacHeader{}
	for i := range h.Floats {
		h.Floats[i] = sacUnset
	}
	for i := range h.Ints {
		h.Ints[i] = sacUnset
	}
	for i := range h.Texts {
		h.setText(i, sacUnsetText)
	}
	return h
}

func (h *sacHeader) setFloat(place int, v seis.Opt[float64]) {
	if v.OK {
		h.Floats[place] = float32(v.V)
	}
}

func (h *sacHeader) setPlace(latitude, longitude int, place seis.Opt[seis.Place]) {
	if place.OK {
		h.Floats[latitude] = float32(place.V.LatDeg)
		h.Floats[longitude] = float32(place.V.LonDeg)
	}
}

// setText cuts or pads the text to its field.
func (h *sacHeader) setText(place int, text string) {
	if text != "" {
		copy(h.Texts[place][:], text+strings.Repeat(" ", sacTextBytes))
	}
}

func (h *sacHeader) setSeries(t *seis.Trace) {
	h.Ints[sacVersion] = 6
	h.Ints[sacType] = sacTimeSeries
	h.Ints[sacQuantity] = sacUnknownQuantity
	h.Ints[sacCount] = int32(len(t.Samples))
	h.Ints[sacEven] = sacTrue
	h.Ints[sacPolarity] = sacTrue
	h.Ints[sacOverwrite] = sacTrue
	h.Ints[sacComputeDist] = sacFalse
	h.Ints[sacUnusedFlag] = sacFalse
	h.Floats[sacDelta] = float32(1 / t.RateHz)
	h.Floats[sacMin] = float32(slices.Min(t.Samples))
	h.Floats[sacMax] = float32(slices.Max(t.Samples))
}

// setTimes takes the start for the reference time, which holds only milliseconds. B has the rest.
func (h *sacHeader) setTimes(t *seis.Trace) {
	reference := t.Start.Truncate(time.Millisecond).UTC()
	if seis.Dated(reference) {
		h.Ints[sacYear] = int32(reference.Year())
		h.Ints[sacDayOfYear] = int32(reference.YearDay())
		h.Ints[sacHour] = int32(reference.Hour())
		h.Ints[sacMinute] = int32(reference.Minute())
		h.Ints[sacSecond] = int32(reference.Second())
		h.Ints[sacMillisecond] = int32(reference.Nanosecond() / int(time.Millisecond))
	}
	setTime := func(place int, at time.Time) { h.Floats[place] = float32(at.Sub(reference).Seconds()) }
	setTime(sacB, t.Start)
	setTime(sacE, t.End())
	h.setText(sacKA, "P")
	if t.Header.P.OK {
		setTime(sacA, t.Header.P.V.Time)
	}
	h.setText(sacKT0, "S")
	if t.Header.S.OK {
		setTime(sacT0, t.Header.S.V.Time)
	}
	event := t.Header.Event
	if event != nil && seis.Dated(event.Time) && !event.RoughTime {
		setTime(sacO, event.Time)
	}
}

func (h *sacHeader) setChannel(t *seis.Trace) {
	id := seedID(t)
	h.setText(sacNetwork, id.Network)
	h.setText(sacStation, id.Station)
	h.setText(sacHole, id.Location)
	h.setText(sacChannel, id.Channel)
	h.setPlace(sacStLat, sacStLon, t.Header.Site)
	h.setFloat(sacDist, t.Header.EpicentralKm)
	h.setFloat(sacBackAz, t.Header.BackAzimuthDeg)
	azimuthDeg, dipDeg := writtenOrientation(t)
	h.setFloat(sacAzimuth, azimuthDeg)
	if dipDeg.OK {
		h.Floats[sacIncidence] = float32(dipDeg.V + 90)
	}
}

// setOurFields puts into the user's fields what SAC has no place for.
func (h *sacHeader) setOurFields(t *seis.Trace) {
	h.setText(sacKUser0, string(t.Unit))
	h.setText(sacKUser1, sacOurs)
	if t.Header.Corrected {
		h.setText(sacKUser2, sacCorrected)
	}
	if t.Header.Simulated {
		h.setText(sacInstrument, sacSimulated)
	}
	h.setFloat(sacUser0, t.Header.HypocentralKm)
	h.setFloat(sacUser1, t.Header.F1Hz)
	h.setFloat(sacUser2, t.Header.F2Hz)
}

func (h *sacHeader) setEvent(event *seis.Event) {
	h.setPlace(sacEvLat, sacEvLon, event.Place)
	h.setFloat(sacDepth, event.DepthKm)
	magnitude := event.Magnitude()
	if magnitude.OK {
		h.Floats[sacMag] = float32(magnitude.V.Value)
		for number, scale := range sacMagnitudeTypes {
			if scale == magnitude.V.Type {
				h.Ints[sacMagType] = number
			}
		}
	}
	// An id that does not fit would be cut to one that other events share.
	const nameBytes = 2 * sacTextBytes
	if event.ID != "" && len(event.ID) <= nameBytes {
		padded := event.ID + strings.Repeat(" ", nameBytes)
		h.setText(sacEvent, padded[:sacTextBytes])
		h.setText(sacEventEnd, padded[sacTextBytes:nameBytes])
	}
}

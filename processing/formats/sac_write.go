package formats

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"time"

	"avacha/processing/seis"
)

func (h *sacHeader) set(i int, v seis.Opt[float64]) {
	if v.OK {
		h.Floats[i] = float32(v.V)
	}
}

func (h *sacHeader) setPlace(lat int, place seis.Opt[seis.Place]) {
	if place.OK {
		h.Floats[lat], h.Floats[lat+1] = float32(place.V.LatDeg), float32(place.V.LonDeg)
	}
}

func (h *sacHeader) setText(i int, text string) {
	if text != "" {
		copy(h.Texts[i][:], text+"        ")
	}
}

// writeSAC leaves IDEP unknown, which would mean nanometres, and names the unit in KUSER0.
func writeSAC(w io.Writer, t *seis.Trace) error {
	if len(t.Samples) == 0 {
		return errors.New("the trace has no samples")
	}
	h := &sacHeader{}
	for i := range h.Floats {
		h.Floats[i], h.Ints[i%len(h.Ints)] = sacUnset, sacUnset
		h.setText(i%len(h.Texts), "-12345")
	}
	reference := t.Start.Truncate(time.Millisecond)
	offset := func(at time.Time) seis.Opt[float64] { return seis.Some(at.Sub(reference).Seconds()) }
	if seis.Dated(reference) {
		r := reference.UTC()
		copy(h.Ints[sacYear:], []int32{int32(r.Year()), int32(r.YearDay()), int32(r.Hour()), int32(r.Minute()), int32(r.Second()), int32(r.Nanosecond() / 1e6)})
	}
	h.Ints[sacVersion], h.Ints[sacCount], h.Ints[sacType], h.Ints[sacQuantity] = 6, int32(len(t.Samples)), 1, 5
	copy(h.Ints[sacEven:], []int32{1, 1, 1, 0, 0})
	header, id := t.Header, seedID(t)
	azimuthDeg, dipDeg := writtenOrientation(t)
	for i, v := range map[int]seis.Opt[float64]{
		sacDelta: seis.Some(1 / t.RateHz), sacMin: seis.Some(slices.Min(t.Samples)), sacMax: seis.Some(slices.Max(t.Samples)),
		sacB: offset(t.Start), sacE: offset(t.End()), sacDist: header.EpicentralKm, sacAzimuth: azimuthDeg,
		sacIncidence: {V: dipDeg.V + 90, OK: dipDeg.OK},
		sacUser0:     header.HypocentralKm, sacUser0 + 1: header.F1Hz, sacUser0 + 2: header.F2Hz,
		sacA: {V: offset(header.P.V.Time).V, OK: header.P.OK}, sacT0: {V: offset(header.S.V.Time).V, OK: header.S.OK},
	} {
		h.set(i, v)
	}
	h.setPlace(sacStLat, header.Site)
	for i, text := range map[int]string{
		sacNetwork: id.Network, sacStation: id.Station, sacHole: id.Location, sacChannel: id.Channel, sacKA: "P", sacKT0: "S",
		sacKUser0: string(t.Unit), sacKUser0 + 1: sacOurs, sacKUser0 + 2: map[bool]string{true: sacCorrected}[header.Corrected],
	} {
		h.setText(i, text)
	}
	if e := header.Event; e != nil {
		h.describeEvent(e, offset)
	}
	samples := make([]float32, len(t.Samples))
	for i, v := range t.Samples {
		samples[i] = float32(v)
	}
	return errors.Join(binary.Write(w, binary.LittleEndian, h), binary.Write(w, binary.LittleEndian, samples))
}

func (h *sacHeader) describeEvent(e *seis.Event, offset func(time.Time) seis.Opt[float64]) {
	h.setPlace(sacEvLat, e.Place)
	h.set(sacDepth, e.DepthKm)
	if seis.Dated(e.Time) && !e.RoughTime {
		h.set(sacO, offset(e.Time))
	}
	if m := e.Magnitude(); m.OK {
		h.Floats[sacMag] = float32(m.V.Value)
		for number, scale := range sacMagnitudeTypes() {
			if scale == m.V.Type {
				h.Ints[sacMagType] = number
			}
		}
	}
	// An id that does not fit would be cut to one that other events share.
	if name := e.ID + "                "; len(e.ID) <= 16 && e.ID != "" {
		h.setText(sacEvent, name[:8])
		h.setText(sacEvent+1, name[8:16])
	}
}

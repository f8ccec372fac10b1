package formats

import (
	"regexp"
	"strings"
	"time"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// SAC's value for "not set" is -12345, but many programs write 0. So a 0 counts only where
// something else in the header speaks for it.

// describe reads the station, the event and the picks. at turns a header's offset into a time.
func (h *sacHeader) describe(t *seis.Trace, at func(offsetS float64) time.Time, dated bool) {
	header := &t.Header
	header.Site = placeOf(h.float(sacStLat), h.float(sacStLon))
	header.SensorModel = h.text(sacInstrument)
	header.EpicentralKm = positive(h.float(sacDist))
	event := h.event()
	origin := h.float(sacO)
	if origin.OK && dated && (origin.V != 0 || !h.zeroOnsets()) {
		event.Time = at(origin.V)
	}
	if h.text(sacKUser1) == sacOurs {
		event.ID = event.Name
		header.EpicentralKm = h.float(sacDist)
		header.HypocentralKm = h.float(sacUser0)
		header.Corrected = h.text(sacKUser2) == sacCorrected
		if header.Corrected {
			header.F1Hz = h.float(sacUser1)
			header.F2Hz = h.float(sacUser2)
			header.Simulated = h.text(sacInstrument) == sacSimulated
		}
	}
	header.Event = eventIfKnown(event)

	// A is P and T0 is S, unless a label such as IPU0 or Sg says otherwise.
	const markers = 10
	h.keepPick(header, at, h.float(sacA), h.text(sacKA), seis.PhaseP)
	h.keepPick(header, at, h.float(sacT0), h.text(sacKT0), seis.PhaseS)
	for i := 1; i < markers; i++ {
		h.keepPick(header, at, h.float(sacT0+i), h.text(sacKT0+i), "")
	}
}

// event returns the earthquake, without its origin time.
func (h *sacHeader) event() seis.Event {
	const deepestKm = 800
	event := seis.Event{
		Name:    sacText(append(h.Texts[sacEvent][:], h.Texts[sacEventEnd][:]...)),
		Place:   placeOf(h.float(sacEvLat), h.float(sacEvLon)),
		DepthKm: h.float(sacDepth),
	}
	if event.DepthKm.V > deepestKm {
		event.DepthKm.V /= 1000 // older files give metres
	}
	magnitude := h.float(sacMag)
	scale := sacMagnitudeTypes[h.Ints[sacMagType]]
	// A small earthquake can have a magnitude of 0, but then it has a place and a scale too.
	if magnitude == seis.Some(0.0) && (scale == "" || !event.Place.OK) {
		if event.DepthKm.V == 0 {
			event.DepthKm = seis.Opt[float64]{}
		}
		return event
	}
	event.Magnitudes = addMagnitude(nil, magnitude, scale)
	return event
}

// zeroOnsets reports whether A and T0 are both 0, which P and S cannot be.
func (h *sacHeader) zeroOnsets() bool { return h.Floats[sacA] == 0 && h.Floats[sacT0] == 0 }

// keepPick keeps a marker as P or S, unless the header has that pick already.
func (h *sacHeader) keepPick(
	header *seis.Header, at func(float64) time.Time, offsetS seis.Opt[float64], label string, unlabelled seis.Phase,
) {
	phase := phaseOf(strings.TrimLeft(label, "IEie"))
	if label == "" {
		phase = unlabelled
	}
	// Times often count from P, but the data then begin before 0.
	placeholder := offsetS.V == 0 && (h.zeroOnsets() || label == "" && h.float(sacB).V >= 0)
	if !offsetS.OK || placeholder {
		return
	}
	pick := seis.Some(seis.Pick{Time: at(offsetS.V), Source: seis.FromFile})
	switch phase {
	case seis.PhaseP:
		header.P = header.P.Else(pick)
	case seis.PhaseS:
		header.S = header.S.Else(pick)
	}
}

// sacOrientation turns CMPAZ, and CMPINC from straight up, into azimuth and dip. Zeros mean north and
// up, but are also written for "not set", so they give way to a channel's name that says otherwise.
// The angles of a record's components are checked against each other later.
func (in *input) sacOrientation(h *sacHeader, t *seis.Trace) {
	azimuthDeg, incidenceDeg := h.float(sacAzimuth), h.float(sacIncidence)
	if incidenceDeg.V < 0 || incidenceDeg.V > 180 {
		incidenceDeg = seis.Opt[float64]{}
	}
	zeroAzimuth, zeroIncidence := azimuthDeg == seis.Some(0.0), incidenceDeg == seis.Some(0.0)
	named := direction.OfChannel(t.ID.Channel)
	numbered := !named.Known() && numberedHorizontal.MatchString(t.ID.Channel)
	zeroFilled := h.zeroOnsets() && h.Floats[sacStLat] == 0 && h.Floats[sacStLon] == 0

	switch {
	case zeroIncidence && (named.Horizontal() || numbered || zeroFilled && !named.Vertical()):
		incidenceDeg = seis.Opt[float64]{}
		if zeroAzimuth {
			azimuthDeg = seis.Opt[float64]{}
		}
	case zeroAzimuth && named.AzimuthDeg.V != 0:
		in.warn("CMPAZ of %s is 0, which is taken as not set and not as north", t.ID.Channel)
		azimuthDeg = seis.Opt[float64]{}
	}
	if azimuthDeg.OK {
		t.Header.AzimuthDeg = direction.Towards(azimuthDeg.V).AzimuthDeg
	}
	if incidenceDeg.OK {
		t.Header.DipDeg = seis.Some(incidenceDeg.V - 90)
	}
}

// numberedHorizontal is a SEED channel such as HN1, which is a horizontal more often than not.
var numberedHorizontal = regexp.MustCompile(`^[A-Za-z]{2}[12]$`)

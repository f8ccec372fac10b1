package tables

import (
	"slices"
	"strconv"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// recordColumns come first in the tables of records and of measures.
func recordColumns() []Column {
	return []Column{
		textColumn("event", func(r *Record) string { return r.EventOrEmpty().ID }),
		textColumn("station", func(r *Record) string { return r.Station.Code }),
		textColumn("sensor", func(r *Record) string { return r.Sensor }),
		textColumn("start", func(r *Record) string { return seis.FormatTime(r.Start) }),
		numberColumn("magnitude", (*Record).magnitude),
		textColumn("magnitude_type", func(r *Record) string { return r.Event.Magnitude().V.Label() }),
		numberColumn("repi_km", func(r *Record) seis.Opt[float64] { return r.EpicentralKm }),
		numberColumn("rhyp_km", func(r *Record) seis.Opt[float64] { return r.DistanceKm }),
		timeColumn("p", (*Record).pS),
		timeColumn("s", (*Record).sS),
		timeColumn("s_end", (*Record).sEndS),
		textColumn("pick_source", (*Record).pickSource),
		numberColumn("f1_hz", (*Record).f1Hz),
		numberColumn("f2_hz", (*Record).f2Hz),
		textColumn("verdict", func(r *Record) string { return r.Decision.Verdict.String() }),
		textColumn("flags", (*Record).flagNames),
		textColumn("note", func(r *Record) string { return r.Decision.Note }),
	}
}

// contextColumns say more about the record, its event and its station.
func contextColumns() []Column {
	return []Column{
		textColumn("record", func(r *Record) string { return string(r.Key) }),
		textColumn("network", func(r *Record) string { return r.Station.Network }),
		textColumn("location", func(r *Record) string { return r.LocationName }),
		textColumn("ground", func(r *Record) string { return r.Station.Ground }),
		numberColumn("station_lat", func(r *Record) seis.Opt[float64] { return latitudeDeg(r.Station.Place) }),
		numberColumn("station_lon", func(r *Record) seis.Opt[float64] { return longitudeDeg(r.Station.Place) }),
		numberColumn("event_lat", func(r *Record) seis.Opt[float64] { return latitudeDeg(r.EventOrEmpty().Place) }),
		numberColumn("event_lon", func(r *Record) seis.Opt[float64] { return longitudeDeg(r.EventOrEmpty().Place) }),
		numberColumn("depth_km", func(r *Record) seis.Opt[float64] { return r.EventOrEmpty().DepthKm }),
		magnitudeColumn("mw"),
		magnitudeColumn("ml"),
		magnitudeColumn("mb"),
		magnitudeColumn("ks"),
		textColumn("usable", func(r *Record) string { return strconv.FormatBool(r.Usable) }),
		numberColumn("shortest_period_s", (*Record).shortestPeriodS),
		textColumn("doubts", (*Record).flaggedDoubts),
		textColumn("distance_source", (*Record).distanceSource),
		textColumn("remarks", (*Record).remarks),
	}
}

func latitudeDeg(place seis.Opt[seis.Place]) seis.Opt[float64] {
	return numberIf(place.OK, place.V.LatDeg)
}

func longitudeDeg(place seis.Opt[seis.Place]) seis.Opt[float64] {
	return numberIf(place.OK, place.V.LonDeg)
}

// magnitudeColumn gives the magnitude on one scale, unless that would be converted from another.
func magnitudeColumn(scale string) Column {
	return numberColumn(scale, func(r *Record) seis.Opt[float64] {
		m := r.Event.MagnitudeOf(scale)
		return numberIf(m.OK && m.V.From == "", m.V.Value)
	})
}

func (r *Record) magnitude() seis.Opt[float64] {
	m := r.Event.Magnitude()
	return numberIf(m.OK, m.V.Value)
}

// pickSource is where P came from, or S without a P. It says analyst only if no onset is
// still a proposal, so that reading the table back turns no proposal into a choice.
func (r *Record) pickSource() string {
	var from seis.PickSource
	for _, onset := range []seis.Opt[measure.Onset]{r.Choices().S, r.Choices().P} {
		if onset.OK && (from == "" || onset.V.Source != seis.FromAnalyst) {
			from = onset.V.Source
		}
	}
	return string(from)
}

func (r *Record) flagNames() string {
	names := make([]string, len(r.Flags))
	for i, flag := range r.Flags {
		names[i] = string(flag)
	}
	return strings.Join(names, " ")
}

func (r *Record) shortestPeriodS() seis.Opt[float64] {
	if r.Measures == nil {
		return seis.Opt[float64]{}
	}
	return r.Measures.ShortestPeriodS
}

// distanceSource says what rhyp_km was found from.
func (r *Record) distanceSource() string {
	switch {
	case r.Measures != nil && r.Measures.FromSP:
		return "sp"
	case !r.DistanceKm.OK:
		return ""
	case r.Decision.EpicentralKm.OK || r.Decision.HypocentralKm.OK:
		return "analyst"
	case r.DistanceKm == r.EpicentralKm && !r.EventOrEmpty().DepthKm.OK:
		return "epicentral"
	case !r.EventOrEmpty().Place.OK || !r.EventOrEmpty().DepthKm.OK || !r.Station.Place.OK:
		return "header"
	}
	return "coordinates"
}

func (r *Record) flaggedDoubts() string {
	return r.sentences(func(d seis.Doubt) bool { return d.Flag != "" })
}

// remarks are the record's problem, the notes on its measures, and the doubts that raise no flag.
func (r *Record) remarks() string {
	if r.Measures == nil {
		return r.Problem
	}
	unflagged := r.sentences(func(d seis.Doubt) bool { return d.Flag == "" })
	all := slices.Concat([]string{r.Problem}, r.Measures.Notes, []string{unflagged})
	return strings.TrimSpace(strings.Join(all, " "))
}

// sentences joins those of some of the record's doubts.
func (r *Record) sentences(wanted func(seis.Doubt) bool) string {
	var all []string
	for _, doubt := range r.Doubts {
		if wanted(doubt) {
			all = append(all, doubt.Sentence)
		}
	}
	return strings.Join(all, " ")
}

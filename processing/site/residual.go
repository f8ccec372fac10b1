package site

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// residualModel is what the residual method expects of a record without a site response
// (Mahdavian and Sasatani, 1996).
type residualModel struct {
	sources map[*seis.Event]source.Model
	medium  settings.Source
	// propagation is the path that the sources were read with.
	propagation source.Propagation
}

// ratio divides the horizontals by the event's source, seen at the record's distance and with its κ.
func (m residualModel) ratio(e *study.Entry, spectra sWaveSpectra) ratio {
	residual := ratio{whyEmpty: "the spectrum, the distance or the event's source is missing"}
	model := m.sources[e.Event]
	model.KappaS = spectra.kappaS
	path := source.Path{HypocentralKm: e.DistanceKm().V, Medium: m.medium.For(e.Event)}
	if model.M0Nm == 0 || path.HypocentralKm == 0 {
		return residual
	}
	residual.curve = spectrum.Map(spectra.horizontal, func(fHz, observed float64) float64 {
		return observed / (model.Acceleration(fHz, path) * m.propagation.OverPlain(fHz, path.HypocentralKm))
	})
	return residual
}

// residualModelOf finds each event's source. With site_from_reference it is the reference
// station's. Otherwise it follows the study's scaling laws, or is the event's mean where those
// cannot be had. Only records within the limits on the sources give any.
func residualModelOf(s *study.Snapshot, reference string) (model residualModel, notes []string) {
	entries := s.Usable()
	if s.Settings.Site.FromReference {
		entries = slices.DeleteFunc(entries, func(e *study.Entry) bool { return e.Station.Code != reference })
	}
	events := study.EventSourcesWithin(entries, s.Settings.Fit.Sources)
	notes = study.SourceLimitNotes(events, s.Settings.Fit.Sources)
	model = residualModel{sources: map[*seis.Event]source.Model{}, medium: s.Settings.Source}
	model.propagation = measure.OptionsOf(s.Settings).Propagation()
	for _, e := range events {
		if len(e.Entries) > 0 {
			model.sources[e.Event] = e.Model()
		}
	}
	if s.Settings.Site.FromReference {
		return model, notes
	}
	scaled, ok := scaledSources(events)
	if !ok {
		return model, append(notes, "There are too few events for scaling laws, so each event's mean source is used.")
	}
	maps.Copy(model.sources, scaled)
	return model, notes
}

// scaledSources fits two scaling laws to the events that have a magnitude M, and returns the
// source that they give for each:
//
//	log10 M0 = a + b M,  log10 f0 = c + d log10 M0
//
// As in the paper, the laws also serve an event that has no record on rock, if M is within half a unit
// of those fitted. ok is false for under four events, or under half a unit of magnitude. Those limits are ours.
func scaledSources(events []study.EventSource) (sources map[*seis.Event]source.Model, ok bool) {
	const leastEvents = 4
	const leastMagnitudeRange = 0.5
	const mostExtrapolation = 0.5
	var magnitudes, logM0, logF0 []float64
	for _, e := range events {
		magnitude := e.Event.Magnitude()
		if magnitude.OK && len(e.Entries) > 0 {
			magnitudes = append(magnitudes, magnitude.V.Value)
			logM0 = append(logM0, e.LogM0.Mean)
			logF0 = append(logF0, e.LogF0.Mean)
		}
	}
	if len(magnitudes) < leastEvents || slices.Max(magnitudes)-slices.Min(magnitudes) < leastMagnitudeRange {
		return nil, false
	}
	a, b := stat.LinearRegression(magnitudes, logM0, nil, false)
	c, d := stat.LinearRegression(logM0, logF0, nil, false)
	sources = map[*seis.Event]source.Model{}
	least := slices.Min(magnitudes) - mostExtrapolation
	most := slices.Max(magnitudes) + mostExtrapolation
	for _, e := range events {
		magnitude := e.Event.Magnitude()
		if !magnitude.OK || magnitude.V.Value < least || magnitude.V.Value > most {
			continue
		}
		scaledLogM0 := a + b*magnitude.V.Value
		scaledLogF0 := c + d*scaledLogM0
		sources[e.Event] = source.Model{M0Nm: math.Pow(10, scaledLogM0), F0Hz: math.Pow(10, scaledLogF0)}
	}
	return sources, true
}

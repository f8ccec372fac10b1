package site

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// spectra are a record's S-wave spectra within its band.
type spectra struct {
	horizontal, vertical seis.Curve
	kappaS               float64
}

func spectraOf(_ *study.Entry, a *measure.Analysis) spectra {
	var s spectra
	var horizontals []seis.Curve
	for i, v := range a.Measures.Components {
		switch c := spectrum.Within(a.Signals[i].Signal, a.Resolved(a.Window)); {
		case len(c.FHz) == 0 || !a.Measures.SWindow.OK:
		case v.Vertical:
			s.vertical = c
		default:
			horizontals = append(horizontals, c)
			s.kappaS += (a.Source(i, seis.Curve{}).KappaS - s.kappaS) / float64(len(horizontals))
		}
	}
	s.horizontal = spectrum.LogMean(horizontals...)
	return s
}

func (x *Estimator) fromSWindow(ctx context.Context, s *study.Snapshot, result *Result, g *gathering, progress study.Progress) error {
	digests, err := x.spectra.Gather(ctx, s, study.Job[spectra]{Entries: s.Usable(), Reduce: spectraOf, Progress: progress})
	if err != nil {
		return err
	}
	var models map[*seis.Event]source.Model
	if result.Method == Residual {
		models = sourceModels(s, result)
	}
	for _, d := range digests {
		switch e, own := d.Entry, d.Value; result.Method {
		case HV:
			g.add(e, spectrum.Ratio(own.horizontal, own.vertical), "a horizontal or the vertical is missing")
		case Residual:
			model, path := models[e.Event], source.Path{HypocentralKm: e.DistanceKm().V, Medium: s.Settings.Source}
			model.KappaS = own.kappaS
			if model.M0Nm == 0 || path.HypocentralKm == 0 {
				own.horizontal = seis.Curve{}
			}
			g.add(e, spectrum.Map(own.horizontal, func(f, v float64) float64 { return v / model.Acceleration(f, path) }), "the spectrum, the distance or the event's source is missing")
		}
	}
	return nil
}

// sourceModels returns each event's source: the reference station's, or that of the
// scaling laws of moment with magnitude and corner with moment, fitted to the study.
func sourceModels(s *study.Snapshot, result *Result) map[*seis.Event]source.Model {
	const leastEvents = 4
	entries := s.Usable()
	if s.Settings.Site.FromReference {
		entries = slices.DeleteFunc(entries, func(e *study.Entry) bool { return e.Station.Code != result.Reference })
	}
	models := map[*seis.Event]source.Model{}
	var events []*seis.Event
	var magnitudes, logM0, logF0 []float64
	for _, e := range study.EventSources(entries) {
		if models[e.Event] = e.Model(); e.Event.Magnitude().OK {
			events, magnitudes = append(events, e.Event), append(magnitudes, e.Event.Magnitude().V.Value)
			logM0, logF0 = append(logM0, e.LogM0.Mean), append(logF0, e.LogF0.Mean)
		}
	}
	if s.Settings.Site.FromReference {
		return models
	}
	if len(events) < leastEvents || slices.Max(magnitudes)-slices.Min(magnitudes) < 0.5 {
		result.Notes = append(result.Notes, "There are too few events for scaling laws, so each event's mean source is used.")
		return models
	}
	m0At, m0Slope := stat.LinearRegression(magnitudes, logM0, nil, false)
	f0At, f0Slope := stat.LinearRegression(logM0, logF0, nil, false)
	for i, event := range events {
		moment := m0At + m0Slope*magnitudes[i]
		models[event] = source.Model{M0Nm: math.Pow(10, moment), F0Hz: math.Pow(10, f0At+f0Slope*moment)}
	}
	return models
}

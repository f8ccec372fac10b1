package inversion

import (
	"math"

	"avacha/processing/internal/witness"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// mostLogError is the largest error, in log10, of a moment or a corner that is given: a factor of 2.
const mostLogError = 0.3

// kappaOf is missing if no source was fitted, or if κ ran into the upper end of its range.
func kappaOf(s *solution) seis.Opt[Estimate] {
	const margin = 0.001
	if len(s.sources.events) == 0 || s.kappaS > mostKappaS-margin {
		return seis.Opt[Estimate]{}
	}
	return seis.Some(Estimate{Value: s.kappaS, Error: s.sources.kappaErrorS()})
}

func eventsOf(s *solution, in input, path Path) []Event {
	events := make([]Event, len(in.events))
	for i, event := range in.events {
		events[i] = Event{Event: event, MomentRate: momentRateOf(s, in, i), Medium: in.media[i]}
	}
	for _, o := range in.spectra {
		events[o.event].Stations++
	}
	for n := range s.sources.events {
		fit := &s.sources.events[n]
		events[fit.event].takeFit(fit, s.kappaS, in.media[fit.event])
	}
	for i := range events {
		e := &events[i]
		mediumDoubt := e.Medium.MediumDoubt(e.Event)
		if mediumDoubt != "" {
			e.Doubts = append(e.Doubts, mediumDoubt)
		}
		switch {
		case e.Model == source.Model{}:
			e.Doubts = append(e.Doubts, "the band is too narrow to show a source spectrum")
		case !path.AnySolved() && !path.Held.Q0.OK:
			e.Doubts = append(e.Doubts, "no Q was taken off")
		}
		if path.Spreading.OK && e.LogM0.OK {
			e.Doubts = append(e.Doubts, "the moment takes the fitted spreading to hold from 1 km on")
		}
	}
	return events
}

// momentRateOf stops where the source fits do: above that, taking κ off would be an extrapolation.
func momentRateOf(s *solution, in input, event int) Spectrum {
	unit := source.Model{M0Nm: 1, F0Hz: math.Inf(1), KappaS: s.kappaS}
	at1Km := source.Path{HypocentralKm: 1, Medium: in.media[event]}
	spectrum := emptySpectrum(len(s.frequencies))
	for k, f := range s.frequencies {
		if f.ofEvent[event] == 0 || f.hz > in.options.sourceTopHz {
			continue
		}
		spectrum.Values[k] = math.Exp(s.terms[k].event[event]) / unit.Acceleration(f.hz, at1Km)
		spectrum.LogErrors[k] = s.eventErrors[k][event].standardError() / math.Ln10
		spectrum.Records[k] = f.ofEvent[event]
	}
	return spectrum
}

// takeFit keeps what a fit resolves. A corner below the band leaves the plateau unseen, and with it
// the moment. One above the band leaves the moment sound.
func (e *Event) takeFit(fit *bruneEventErrors, kappaS float64, medium settings.Source) {
	e.Model = source.Model{M0Nm: math.Exp(fit.lnM0), F0Hz: math.Exp(fit.lnF0), KappaS: kappaS}
	inLog10 := func(value float64, lnChanges spread) Estimate {
		return Estimate{Value: math.Log10(value), Error: fit.excess() * lnChanges.standardError() / math.Ln10}
	}
	logM0 := inLog10(e.Model.M0Nm, fit.lnM0Changes)
	logF0 := inLog10(e.Model.F0Hz, fit.lnF0Changes)
	band := fit.band()
	switch {
	case e.Model.F0Hz < band.LowHz:
		e.Doubts = append(e.Doubts, "the corner lies below the band, so neither it nor the moment is resolved")
	case !(logM0.Error <= mostLogError):
		e.Doubts = append(e.Doubts, "the moment is uncertain by more than a factor of 2")
	case e.Model.F0Hz > band.HighHz:
		e.LogM0 = seis.Some(logM0)
		e.Doubts = append(e.Doubts, "the corner lies above the band")
	case !(logF0.Error <= mostLogError):
		e.LogM0 = seis.Some(logM0)
		e.Doubts = append(e.Doubts, "the corner is uncertain by more than a factor of 2")
	default:
		e.LogM0 = seis.Some(logM0)
		e.LogF0 = seis.Some(logF0)
		e.LogStressDrop = seis.Some(inLog10(e.Model.StressDropMPa(medium.VsKmS), fit.lnStressChanges))
		if source.NearEdge(e.Model.F0Hz, band) {
			e.Doubts = append(e.Doubts, source.EdgeDoubt)
		}
		e.Doubts = append(e.Doubts, witness.Source(e.Model, medium.VsKmS, e.Event)...)
	}
}

// Mw is the moment magnitude, with its error.
func (e Event) Mw() seis.Opt[Estimate] {
	if !e.LogM0.OK {
		return seis.Opt[Estimate]{}
	}
	logM0 := e.LogM0.V
	mw := source.Mw(math.Pow(10, logM0.Value))
	return seis.Some(Estimate{Value: mw, Error: source.Mw(math.Pow(10, logM0.Value+logM0.Error)) - mw})
}

// ModelMomentRate is the Model's source spectrum, in N m, to lay over MomentRate.
func (e Event) ModelMomentRate(fHz float64) float64 {
	overCorner := fHz / e.Model.F0Hz
	return e.Model.M0Nm / (1 + overCorner*overCorner)
}

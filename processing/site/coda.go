package site

import (
	"context"
	"math"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// codaWindow is a record's coda window when it is compared with records whose S comes, at
// the latest, that long after the origin. ok is false if the record ends first.
func codaWindow(a *measure.Analysis, otherSTimeS float64, options settings.Site) (window seis.Span, ok bool) {
	origin, m := a.OriginS(), a.Measures
	window.FromS = origin.V + max(options.CodaDelayS, 2*max(sTime(a), otherSTimeS))
	window.ToS = window.FromS + options.CodaLengthS
	// The last twentieth of the segment is tapered.
	return window, origin.OK && m.S.OK && window.FromS >= m.Segment.FromS && window.ToS <= m.Segment.ToS-0.05*m.Segment.LengthS()
}

func sTime(a *measure.Analysis) float64 { return a.Measures.S.V.TimeS - a.OriginS().V }

// codaSpectra returns the spectra of the horizontals, then the vertical, where they stand above the noise.
func codaSpectra(a *measure.Analysis, window seis.Span) (curves [3]seis.Curve) {
	next := 0
	for i, v := range a.Measures.Components {
		at := next
		if v.Vertical {
			at = 2
		} else if next++; at > 1 {
			continue
		}
		if s := a.Signals[i]; a.Measures.Noise.OK && s.NoMotion == "" {
			noise := a.Background(i, a.Measures.Noise.V, window)
			coda := spectrum.Within(a.Spectrum(i, window, a.Options.Processing.Smoothing), a.Resolved(window))
			curves[at] = spectrum.Map(coda, func(f, v float64) float64 {
				if v >= a.Options.Processing.LeastSNR*spectrum.At(noise, f) {
					return v
				}
				return math.NaN()
			})
		}
	}
	return curves
}

// codaRatio averages in log over the components that both records have.
func codaRatio(a, reference *measure.Analysis, options settings.Site) ratio {
	own, fits := codaWindow(a, sTime(reference), options)
	theirs, theyFit := codaWindow(reference, sTime(a), options)
	switch timed := func(a *measure.Analysis) bool { return a.OriginS().OK && a.Measures.S.OK }; {
	case !timed(a) || !timed(reference):
		return ratio{whyEmpty: "the origin time or an S onset is unknown"}
	case !fits || !theyFit:
		return ratio{whyEmpty: "the record or the reference's ends before the coda window does"}
	case !a.Measures.Noise.OK || !reference.Measures.Noise.OK:
		return ratio{whyEmpty: "the record or the reference's has no noise window to judge the coda by"}
	}
	over, under := codaSpectra(a, own), codaSpectra(reference, theirs)
	var members []Member
	for i := range over {
		members = append(members, Member{Ratio: spectrum.Ratio(over[i], under[i])})
	}
	return ratio{average("", members).Mean, "the coda or the reference's does not stand above the noise"}
}

func (x *Estimator) fromCoda(ctx context.Context, s *study.Snapshot, reference string, g *gathering, progress study.Progress) error {
	references := map[*seis.Event]*study.Entry{}
	var others []*study.Entry
	for _, e := range s.Usable() {
		if e.Station.Code != reference {
			others = append(others, e)
		} else if known := references[e.Event]; e.Event != nil && (known == nil || known.Sensor == borehole) {
			references[e.Event] = e
		}
	}
	return x.codas.gather(ctx, s, pairing{
		entries: others, partner: func(e *study.Entry) *study.Entry { return references[e.Event] },
		alone: "the reference station has no usable record of the event", compare: codaRatio,
	}, g, progress)
}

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

// CodaWindow is a record's coda window when it is compared with records whose S comes, at
// the latest, that long after the origin. ok is false if the record ends first.
func CodaWindow(a *measure.Analysis, otherSTimeS float64, options settings.Site) (window seis.Span, ok bool) {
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
			coda := spectrum.Within(a.Spectrum(i, window, a.Options.Processing.Smoothing), a.Measures.Band.V)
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
func codaRatio(a, reference *measure.Analysis, options settings.Site) (seis.Curve, string) {
	own, fits := CodaWindow(a, sTime(reference), options)
	theirs, theyFit := CodaWindow(reference, sTime(a), options)
	if !fits || !theyFit {
		return seis.Curve{}, "they or the reference end before the coda window does"
	}
	over, under := codaSpectra(a, own), codaSpectra(reference, theirs)
	var members []Member
	for i := range over {
		members = append(members, Member{Ratio: spectrum.Ratio(over[i], under[i])})
	}
	return average("", members).Mean, "their coda or the reference's does not stand above the noise"
}

func (g *gathering) coda(ctx context.Context, s *study.Snapshot, reference string, progress study.Progress) error {
	references := map[*seis.Event]*study.Entry{}
	var others []*study.Entry
	for _, e := range s.Usable() {
		if e.Station.Code != reference {
			others = append(others, e)
		} else if known := references[e.Event]; e.Event != nil && (known == nil || known.Sensor == "borehole") {
			references[e.Event] = e
		}
	}
	ratios, reasons := make([]seis.Curve, len(others)), make([]string, len(others))
	err := study.Each(ctx, len(others), progress, func(i int) error {
		reasons[i] = "the reference station has no usable record of their event"
		if base := references[others[i].Event]; base != nil {
			a, err := s.Analyse(ctx, others[i], measure.Quick)
			b, baseErr := s.Analyse(ctx, base, measure.Quick)
			if reasons[i] = "they or the reference cannot be loaded"; err == nil && baseErr == nil {
				ratios[i], reasons[i] = codaRatio(a, b, s.Settings.Site)
			}
		}
		return ctx.Err()
	})
	for i, e := range others {
		g.add(e, ratios[i], reasons[i])
	}
	return err
}

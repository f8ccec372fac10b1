package site

import (
	"context"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// boreholeRatio takes both spectra over the surface record's S window. The sensors' own
// windows follow their own picks, and a longer one holds more energy.
func boreholeRatio(surface, below *measure.Analysis, _ settings.Site) ratio {
	window, shift := surface.Window, below.Record.Offset(surface.Record.Start)
	theirs := seis.Span{FromS: window.FromS + shift, ToS: window.ToS + shift}
	const slackS = 0.1
	if segment := below.Measures.Segment; !surface.Measures.SWindow.OK || theirs.FromS < segment.FromS-slackS || theirs.ToS > segment.ToS+slackS {
		return ratio{whyEmpty: "the two records do not both hold the S window"}
	}
	return ratio{spectrum.Ratio(horizontalMean(surface, window), horizontalMean(below, theirs)), "the two records have no horizontal motion in a common band"}
}

func horizontalMean(a *measure.Analysis, window seis.Span) seis.Curve {
	var curves []seis.Curve
	for i, v := range a.Measures.Components {
		if !v.Vertical && a.Signals[i].NoMotion == "" {
			curves = append(curves, spectrum.Within(a.Spectrum(i, window, a.Options.Processing.Smoothing), a.Resolved(window)))
		}
	}
	return spectrum.LogMean(curves...)
}

func (x *Estimator) fromBoreholes(ctx context.Context, s *study.Snapshot, g *gathering, progress study.Progress) error {
	var surface []*study.Entry
	deep := map[string][]*study.Entry{}
	for _, e := range s.Usable() {
		if e.Sensor == borehole {
			deep[e.Station.Code] = append(deep[e.Station.Code], e)
		} else {
			surface = append(surface, e)
		}
	}
	below := func(e *study.Entry) *study.Entry {
		candidates := deep[e.Station.Code]
		if i := slices.IndexFunc(candidates, func(o *study.Entry) bool { return o.Event == e.Event && o.Start.Before(e.End) && e.Start.Before(o.End) }); i >= 0 {
			return candidates[i]
		}
		return nil
	}
	return x.boreholes.gather(ctx, s, pairing{surface, below, "the station has no usable borehole record of the event", boreholeRatio}, g, progress)
}

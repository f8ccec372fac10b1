package site

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// boreholePairing pairs each surface record with its station's borehole record of the same
// event and time.
func boreholePairing(s *study.Snapshot) pairing {
	var surface []*study.Entry
	boreholes := map[string][]*study.Entry{}
	for _, e := range s.Usable() {
		if e.Sensor == boreholeSensor {
			boreholes[e.Station.Code] = append(boreholes[e.Station.Code], e)
		} else {
			surface = append(surface, e)
		}
	}
	below := func(e *study.Entry) *study.Entry {
		for _, borehole := range boreholes[e.Station.Code] {
			overlap := borehole.Start.Before(e.End) && e.Start.Before(borehole.End)
			if borehole.Event == e.Event && overlap {
				return borehole
			}
		}
		return nil
	}
	return pairing{
		entries:      surface,
		partnerOf:    below,
		whyNoPartner: "the station has no usable borehole record of the event",
		divide:       boreholeRatio,
	}
}

// boreholeRatio divides the surface horizontals by the borehole's, both over the surface record's
// S window. The sensors' own windows follow their own picks, and a longer one holds more energy.
func boreholeRatio(surface, borehole *measure.Analysis, _ settings.Site) ratio {
	// slackS lets the borehole record be a few samples shorter.
	const slackS = 0.1
	// Each record counts its times from its own start.
	shiftS := borehole.Record.Offset(surface.Record.Start)
	window := seis.Span{FromS: surface.Window.FromS + shiftS, ToS: surface.Window.ToS + shiftS}
	segment := borehole.Measures.Segment
	outside := window.FromS < segment.FromS-slackS || window.ToS > segment.ToS+slackS
	if !surface.Measures.SWindow.OK || outside {
		return ratio{whyEmpty: "the two records do not both hold the S window"}
	}
	return ratio{
		curve:    spectrum.Ratio(horizontalMean(surface, surface.Window), horizontalMean(borehole, window)),
		whyEmpty: "the two records have no horizontal motion in a common band",
	}
}

// horizontalMean is the geometric mean of the horizontals' spectra over a window.
func horizontalMean(a *measure.Analysis, window seis.Span) seis.Curve {
	var horizontals []seis.Curve
	for i, component := range a.Measures.Components {
		if !component.Vertical && a.Signals[i].NoMotion == "" {
			horizontals = append(horizontals, resolvedSpectrum(a, i, window))
		}
	}
	return spectrum.LogMean(horizontals...)
}

// resolvedSpectrum is a component's smoothed spectrum, within the part of the record's band that
// the window resolves.
func resolvedSpectrum(a *measure.Analysis, component int, window seis.Span) seis.Curve {
	smoothed := a.Spectrum(component, window, a.Options.Processing.Smoothing)
	return spectrum.Within(smoothed, a.Resolved(window))
}

package spectrumfig

import (
	"math"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// FourierView is how Fourier spectra are taken and drawn.
type FourierView struct {
	Component  Component
	Window     Window
	Background Background
	// Motion is acceleration, velocity or displacement.
	Motion seis.Unit
	// These lay other smoothings over the study's own.
	Raw, Plain, Prewhitened, KonnoOhmachi bool
}

// Spans returns the windows of the signal and of its background. A missing one has no length.
func (v FourierView) Spans(a *measure.Analysis) (signal, background seis.Span) {
	signal, _ = v.Window.span(a)
	background, _ = v.Background.span(a)
	return signal, background
}

func (v FourierView) quantity() (integrations int, label string) {
	switch v.Motion {
	case seis.Velocity:
		return 1, "Fourier velocity, cm"
	case seis.Displacement:
		return 2, "Fourier displacement, cm·s"
	}
	return 0, "Fourier acceleration, cm/s"
}

// mean averages the members' spectra in log. It is empty if any of them is.
func (g group) mean(of func(component int) seis.Curve) seis.Curve {
	var curves []seis.Curve
	for _, i := range g.members {
		c := of(i)
		if len(c.FHz) == 0 || len(g.members) == 1 {
			return c
		}
		curves = append(curves, c)
	}
	return spectrum.LogMean(curves...)
}

func (g group) smoothed(a *measure.Analysis, window seis.Span, method settings.Smoothing) seis.Curve {
	return g.mean(func(i int) seis.Curve {
		if window == a.Window && method == a.Options.Processing.Smoothing {
			return a.Signals[i].Signal
		}
		return a.Spectrum(i, window, method)
	})
}

func (g group) background(a *measure.Analysis, own, like seis.Span) seis.Curve {
	if own.LengthS() <= 0 {
		return seis.Curve{}
	}
	return g.mean(func(i int) seis.Curve {
		if like == a.Window && own == a.Measures.Noise.V {
			return a.Signals[i].Noise
		}
		return a.Background(i, own, like)
	})
}

// Fourier draws a record's spectra over their ratio to the background, and marks the reliable band.
func Fourier(entry *study.Entry, a *measure.Analysis, view FourierView, others []Other) *figure.Figure {
	name, groups := string(entry.Key)+"-fourier-"+strings.ReplaceAll(string(view.Window), " ", "-"), view.Component.groups(a)
	window, missing := view.Window.span(a)
	if len(groups) == 0 {
		return figure.Empty(name, noMotion(a))
	} else if missing != "" {
		return figure.Empty(name, missing)
	}
	integrations, label := view.quantity()
	top := recordfig.BandPanel(entry, a)
	top.Y.Label, top.Y.Decades = label, 7+float64(integrations)
	draw := func(c seis.Curve, style figure.Style) {
		if len(c.FHz) > 0 {
			top.Add(figure.Curve(spectrum.Integrated(c, integrations), style))
		}
	}
	for _, g := range groups {
		for i := 0; view.Raw && i < len(g.members); i++ {
			draw(a.RawSpectrum(g.members[i], window), figure.Style{Color: figure.Muted, Faint: true, Label: "raw"})
		}
	}
	for i, other := range others {
		c := spectrum.Integrated(other.fourier, integrations)
		top.Add(other.line(c.FHz, c.Values, i, len(others))...)
	}
	own, leastRatio := view.Background.span(a)
	var ratios []figure.Line
	for _, g := range groups {
		signal, background := g.smoothed(a, window, a.Options.Processing.Smoothing), g.background(a, own, window)
		if len(others) == 0 {
			draw(background, figure.Style{Color: g.colour, Faint: true})
			draw(signal, figure.Style{Color: g.colour, Width: 1.8, Label: g.name})
		} else {
			draw(signal, figure.Style{Width: 2.2, Label: entry.Label() + ", " + g.name})
		}
		if len(signal.FHz) > 0 && len(background.FHz) > 0 {
			ratios = append(ratios, figure.Curve(spectrum.Ratio(signal, background), figure.Style{Color: g.colour}))
		}
	}
	for _, overlay := range view.smoothings() {
		for _, g := range groups {
			draw(g.smoothed(a, window, settings.Smoothing(overlay.Label)), overlay)
		}
	}
	if len(ratios) > 0 && len(others) == 0 {
		top.Add(figure.Line{Style: figure.Style{Faint: true, Label: string(view.Background)}})
	}
	bottom := ratioPanel(a, view.Background, ratios, leastRatio)
	bottom.X = top.X
	title := "Fourier spectrum (" + string(view.Window) + ", " + string(a.Options.Processing.Smoothing) + ") of " + recordfig.Title(entry)
	return &figure.Figure{Name: name + "-" + []string{"acc", "vel", "disp"}[integrations], Title: title, SharedX: true, Panels: []figure.Panel{top, bottom}, RowWeights: []float64{3, 1}}
}

// smoothings returns the styles of the overlaid smoothings, each labelled with its method.
func (v FourierView) smoothings() (styles []figure.Style) {
	add := func(wanted bool, method settings.Smoothing, colour figure.Color) {
		if wanted {
			styles = append(styles, figure.Style{Color: colour, Dashed: true, Width: 1.3, Label: string(method)})
		}
	}
	add(v.Plain, settings.Plain, figure.Purple)
	add(v.Prewhitened, settings.Prewhitened, figure.Olive)
	add(v.KonnoOhmachi, settings.KonnoOhmachi, figure.Orange)
	return styles
}

func noMotion(a *measure.Analysis) string {
	if a.Measures.Band.OK {
		return "This record has no ground motion on that component."
	}
	return "This record has no ground motion. " + a.Signals[0].NoMotion
}

func ratioPanel(a *measure.Analysis, background Background, ratios []figure.Line, least float64) figure.Panel {
	panel := figure.Panel{Y: figure.Axis{Label: "Ratio", Log: true}}
	if len(ratios) == 0 {
		panel.Message = "No ratio: the record has too little " + string(background) + "."
		panel.Y.Hidden = true
		panel.Add(figure.Line{}) // keeps the frequency axis
		return panel
	}
	var curves []seis.Curve
	for _, r := range ratios {
		curves = append(curves, seis.Curve{FHz: r.X, Values: r.Y})
		panel.Add(r)
	}
	panel.Title = "Signal over " + string(background)
	if band, ok := reliableBand(spectrum.LogMean(curves...), a.Measures.Band.V, least); ok {
		panel.Add(figure.Span{From: band.LowHz, To: band.HighHz, Style: figure.Style{Color: figure.Green, Label: "reliable, " + recordfig.BandText(band)}})
	} else {
		panel.Title += ": no reliable band"
	}
	panel.Add(figure.Marker{At: least, Horizontal: true, Text: recordfig.Number(least), Style: figure.Style{Dashed: true}})
	return panel
}

// reliableBand is the widest run, in octaves, within a band, in which a ratio is at least so high.
func reliableBand(ratio seis.Curve, within seis.Band, least float64) (band seis.Band, ok bool) {
	ratio = spectrum.Within(ratio, within)
	widest, from := 1.0, math.NaN()
	for i, f := range ratio.FHz {
		// The first and last points stand for the band's edges, which lie between points.
		if i == 0 {
			f = within.LowHz
		} else if i == len(ratio.FHz)-1 {
			f = within.HighHz
		}
		switch {
		case !(ratio.Values[i] >= least):
			from = math.NaN()
		case math.IsNaN(from):
			from = f
		case f/from > widest:
			widest, band, ok = f/from, seis.Band{LowHz: from, HighHz: f}, true
		}
	}
	return band, ok
}

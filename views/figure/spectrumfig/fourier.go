// Package spectrumfig draws the Fourier and response spectra of a record, with others laid over them.
package spectrumfig

import (
	"fmt"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// FourierView is how Fourier spectra are taken and drawn.
type FourierView struct {
	recordspectra.FourierOptions
	// These lay other smoothings over the study's own.
	Raw, Plain, Prewhitened, KonnoOhmachi bool
}

// motionAxis is how the spectra of one kind of motion are shown.
type motionAxis struct {
	label      string
	nameSuffix string
	// decades is the most that the axis spans. Each integration steepens the spectrum.
	decades float64
}

func axisOf(motion seis.Unit) motionAxis {
	switch motion {
	case seis.Velocity:
		return motionAxis{label: "Fourier velocity, cm", nameSuffix: "-vel", decades: 8}
	case seis.Displacement:
		return motionAxis{label: "Fourier displacement, cm·s", nameSuffix: "-disp", decades: 9}
	}
	return motionAxis{label: "Fourier acceleration, cm/s", nameSuffix: "-acc", decades: 7}
}

func colorOf(label recordspectra.Label) figure.Color {
	if label.Combined {
		return figure.Ink
	}
	return figure.ComponentColor(label.Name, label.Vertical)
}

// Fourier draws a record's spectra over their ratio to the background, and marks the reliable band.
func Fourier(entry *study.Entry, a *measure.Analysis, view FourierView, others []Other) *figure.Figure {
	a = view.Component.Analysis(a)
	name := string(entry.Key) + "-fourier-" + strings.ReplaceAll(string(view.Window), " ", "-")
	fourier := recordspectra.FourierOf(a, view.FourierOptions)
	if fourier.Missing != "" {
		return figure.Empty(name, fourier.Missing)
	}
	top := spectrumPanel(entry, a, view, fourier, others)
	top.X.Range.Min = max(top.X.Range.Min, lowestShownHz(top))
	bottom := ratioPanel(fourier)
	bottom.X = top.X
	smoothing := a.Options.Processing.Smoothing
	record := recordfig.Title(entry) + recordfig.RotationText(a.Rotation)
	return &figure.Figure{
		Name:       name + axisOf(view.Motion).nameSuffix + recordfig.RotatedSuffix(a),
		Title:      fmt.Sprintf("Fourier spectrum (%s, %s) of %s", view.Window, smoothing, record),
		Caption:    recordfig.RotationCaption(a),
		SharedX:    true,
		Panels:     []figure.Panel{top, bottom},
		RowWeights: []float64{3, 1},
	}
}

// lowestShownHz leaves room to drag f1 below the spectra, and no more: a short window resolves no low frequency.
func lowestShownHz(panel figure.Panel) float64 {
	const room = 2.5
	lowestHz := panel.X.Range.Max
	for _, layer := range panel.Layers {
		switch l := layer.(type) {
		case figure.Marker:
			lowestHz = min(lowestHz, l.At)
		case figure.Line:
			first := slices.IndexFunc(l.Y, func(v float64) bool { return v > 0 })
			if first >= 0 {
				lowestHz = min(lowestHz, l.X[first])
			}
		}
	}
	return lowestHz / room
}

// spectrumPanel has, from the back: the raw spectra, other records, this record, and other smoothings.
func spectrumPanel(
	entry *study.Entry, a *measure.Analysis, view FourierView, fourier recordspectra.Fourier, others []Other,
) figure.Panel {
	panel := recordfig.BandPanel(entry, a)
	axis := axisOf(view.Motion)
	panel.Y.Label = axis.label
	panel.Y.Decades = axis.decades
	draw := func(c seis.Curve, style figure.Style) {
		if len(c.FHz) > 0 {
			panel.Add(figure.Curve(c, style))
		}
	}
	drawOverlay := func(wanted bool, overlay recordspectra.Overlay, style figure.Style) {
		if !wanted {
			return
		}
		style.Label = string(overlay)
		for _, s := range overlay.Spectra(a, view.FourierOptions) {
			draw(s.Signal, style)
		}
	}
	dashed := func(color figure.Color) figure.Style { return figure.Style{Color: color, Dashed: true, Width: 1.3} }

	drawOverlay(view.Raw, recordspectra.Raw, figure.Style{Color: figure.Muted, Faint: true})
	for i, other := range others {
		c := other.spectra.Fourier(view.Motion)
		panel.Add(other.line(c.FHz, c.Values, i, len(others))...)
	}
	for _, s := range fourier.Spectra {
		if len(others) > 0 {
			draw(s.Signal, figure.Style{Width: 2.2, Label: entry.Label() + ", " + s.Name})
			continue
		}
		draw(s.Background, figure.Style{Color: colorOf(s.Label), Faint: true})
		draw(s.Signal, figure.Style{Color: colorOf(s.Label), Width: 1.8, Label: s.Name})
	}
	drawOverlay(view.Plain, recordspectra.Plain, dashed(figure.Purple))
	drawOverlay(view.Prewhitened, recordspectra.Prewhitened, dashed(figure.Olive))
	drawOverlay(view.KonnoOhmachi, recordspectra.KonnoOhmachi, dashed(figure.Orange))

	if len(others) == 0 && len(ratioLines(fourier)) > 0 {
		// A line without points gives the faint curves their entry in the legend.
		panel.Add(figure.Line{Style: figure.Style{Faint: true, Label: string(view.Background)}})
	}
	return panel
}

func ratioLines(fourier recordspectra.Fourier) []figure.Layer {
	var lines []figure.Layer
	for _, s := range fourier.Spectra {
		if len(s.Ratio.FHz) > 0 {
			lines = append(lines, figure.Curve(s.Ratio, figure.Style{Color: colorOf(s.Label)}))
		}
	}
	return lines
}

func ratioPanel(fourier recordspectra.Fourier) figure.Panel {
	panel := figure.Panel{Y: figure.Axis{Label: "Ratio", Log: true}}
	background := string(fourier.Options.Background)
	lines := ratioLines(fourier)
	if len(lines) == 0 {
		panel.Message = "No ratio: the record has too little " + background + "."
		panel.Y.Hidden = true
		panel.Add(figure.Line{}) // keeps the frequency axis
		return panel
	}
	panel.Add(lines...)
	panel.Title = "Signal over " + background
	if fourier.Reliable.OK {
		band := fourier.Reliable.V
		style := figure.Style{Color: figure.Green, Label: "reliable, " + recordfig.BandText(band)}
		panel.Add(figure.Span{From: band.LowHz, To: band.HighHz, Style: style})
	} else {
		panel.Title += ": no reliable band"
	}
	panel.Add(figure.Marker{
		At:         fourier.LeastRatio,
		Horizontal: true,
		Text:       recordfig.Number(fourier.LeastRatio),
		Style:      figure.Style{Dashed: true},
	})
	return panel
}

// Windows draws the record with the windows of the signal and of its background.
func Windows(entry *study.Entry, a *measure.Analysis, options recordspectra.FourierOptions) *figure.Figure {
	if a == nil || !a.Measures.Band.OK {
		return figure.Empty("windows", "")
	}
	a = options.Component.Analysis(a)
	signal, _ := options.Window.Span(a)
	return recordfig.Windows(entry, a, signal, options.Background.Span(a))
}

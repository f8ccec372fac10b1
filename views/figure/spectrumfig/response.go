package spectrumfig

import (
	"avacha/processing/measure"
	"avacha/processing/recordspectra"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// ResponseView is which response spectra are drawn.
type ResponseView struct {
	Component recordspectra.Component
	Quantity  recordspectra.Quantity
}

func (v ResponseView) axisLabel() string {
	switch v.Quantity {
	case recordspectra.PSV:
		return "Pseudo-velocity, cm/s"
	case recordspectra.SD:
		return "Spectral displacement, cm"
	}
	return "Pseudo-acceleration, cm/s²"
}

func percent(damping float64) string { return recordfig.Number(100*damping) + " %" }

// Response draws response spectra. With several dampings, those are told apart by colour if
// there is one curve to each, and else by the weight of the line. Others are at the first damping.
func Response(
	entry *study.Entry, a *measure.Analysis, responses []recordspectra.Responses, view ResponseView, others []Other,
) *figure.Figure {
	name := string(entry.Key) + "-" + string(view.Quantity) + recordfig.RotatedSuffix(a)
	missing := view.Component.Missing(a)
	if missing != "" {
		return figure.Empty(name, missing)
	}
	panel := figure.Panel{
		X: figure.Axis{Label: "Period, s", Log: true, Range: figure.Range{Min: 0.01, Max: 10}},
		Y: figure.Axis{Label: view.axisLabel(), Log: true},
	}
	periodsS := recordspectra.PeriodsS()
	for i, other := range others {
		values := view.Quantity.FromPSA(other.spectra.PSA)
		panel.Add(other.line(periodsS[:len(values)], values, i, len(others))...)
	}
	for nth, r := range responses {
		spectra := r.Spectra(a, view.Component)
		colorByDamping := len(responses) > 1 && len(spectra) <= 1 && len(others) == 0
		if nth == 0 && !colorByDamping {
			panel.Title = percent(r.Damping) + " damping"
		}
		for _, s := range spectra {
			withDamping := s.Name + ", " + percent(r.Damping)
			style := figure.Style{Color: colorOf(s.Label), Width: 1.8, Label: s.Name}
			switch {
			case colorByDamping:
				style = figure.Style{Color: figure.Category(nth), Width: 1.8, Label: withDamping}
			case nth > 0:
				// The further dampings are thin: dashed and solid in turn, and the last two faint.
				style.Width = 1
				style.Dashed = nth%2 == 1
				style.Faint = nth > 2
				style.Label = withDamping
			case len(others) > 0:
				style = figure.Style{Width: 2.2, Label: entry.Label() + ", " + s.Name}
			}
			values := view.Quantity.FromPSA(s.PSA)
			panel.Add(figure.Line{X: periodsS[:len(values)], Y: values, Style: style, Hint: withDamping + " damping"})
		}
	}
	for _, span := range recordfig.PeriodShading(a.Measures, panel.X.Range) {
		panel.Add(span)
	}
	f := figure.Single(name, "Response spectrum of "+recordfig.Title(entry)+recordfig.RotationText(a.Rotation), panel)
	f.Caption = recordfig.RotationCaption(a)
	return f
}

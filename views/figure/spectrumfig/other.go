package spectrumfig

import (
	"context"
	"math"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// Other is a record's spectra as they are laid over another's: one curve each, cut to what
// its band supports. A line's ID is the record's key.
type Other struct {
	key         seis.RecordKey
	label, hint string
	fourier     seis.Curve
	// psa is NaN at the periods that the band does not carry.
	psa []float64
}

// OtherOf reduces an analysis to an Other. The view's Component must not be Each.
func OtherOf(ctx context.Context, entry *study.Entry, a *measure.Analysis, view FourierView, damping float64) Other {
	o := Other{key: entry.Key, label: entry.Label(), hint: recordfig.Title(entry)}
	if m := entry.Event.Magnitude(); m.OK {
		o.label += " M" + recordfig.Number(m.V.Value)
	}
	groups := view.Component.groups(a)
	if len(groups) == 0 {
		return o
	}
	if window, missing := view.Window.span(a); missing == "" {
		o.fourier = spectrum.Within(groups[0].smoothed(a, window, a.Options.Processing.Smoothing), a.Measures.Band.V)
	}
	// Without RotD50, no single curve stands for two horizontals.
	if curves := Respond(ctx, a, damping).curves(a, view.Component); len(curves) == 1 {
		o.psa = slices.Clone(curves[0].psa)
		for i, periodS := range periodsS()[:len(o.psa)] {
			if !carried(a, periodS) {
				o.psa[i] = math.NaN()
			}
		}
	}
	return o
}

// Empty reports whether there is nothing to draw of the record.
func (o Other) Empty() bool { return len(o.fourier.FHz) == 0 && len(o.psa) == 0 }

// line names the record in the legend while the colours last; hovering always does.
func (o Other) line(x, y []float64, i, of int) []figure.Layer {
	const colours = 7
	style := figure.Style{Color: figure.Category(i), Width: 1.2, Label: o.label}
	if of > colours {
		style = figure.Style{Color: figure.Blue, Faint: true, Label: "other records"}
	}
	if len(x) == 0 {
		return nil
	}
	return []figure.Layer{figure.Line{X: x, Y: y, Style: style, ID: string(o.key), Hint: o.hint}}
}

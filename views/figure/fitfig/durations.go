package fitfig

import (
	"fmt"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Pairs sets the vertical's Trms against the horizontals', with their correlation. pairs are from regress.Paired.
func Pairs(y string, pairs []regress.Point, o Options) *figure.Figure {
	name := "pairs_" + y
	if len(pairs) < 3 {
		return figure.Empty(name, "Fewer than three records have Trms on both the horizontals and the vertical.")
	}
	p := figure.Panel{
		X: figure.Axis{Label: o.label(y, "of the horizontals"), Log: true},
		Y: figure.Axis{Label: o.label(y, "of the vertical"), Log: true},
	}
	var horizontalsS []float64
	for _, pair := range pairs {
		horizontalsS = append(horizontalsS, pow10(pair.Value))
	}
	ends := []float64{slices.Min(horizontalsS), slices.Max(horizontalsS)}
	p.Add(figure.Line{X: ends, Y: ends, Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "equal"}})
	p.Add(o.scatter(&regress.Result{Points: pairs}, shading{}, func(pair regress.Point) (x, y float64) {
		return pow10(pair.Value), pow10(pair.X)
	})...)
	correlation := regress.Correlation(pairs)
	if correlation.OK {
		text := fmt.Sprintf("Correlation of the logarithms %.2f, over %d records", correlation.V, len(pairs))
		p.Add(figure.Note{Text: text})
	}
	return figure.Single(name, "Rms duration of the vertical against the horizontals", p)
}

// Windows shows mean Trms against K, the window's length in S-P times, by distance. k is the one in use.
func Windows(y string, trials []study.WindowTrial, k float64) *figure.Figure {
	const name = "trms_against_k"
	if len(trials) == 0 {
		return figure.Empty(name, "No usable record has onsets and an envelope in this band.")
	}
	p := figure.Panel{
		X: figure.Axis{Label: "K, the window's length in S-P times"},
		Y: figure.Axis{Label: "Mean " + Options{}.label(y, "")},
	}
	p.Add(figure.Marker{At: k, Text: "in use", Style: figure.Style{Color: figure.Muted, Dashed: true}})
	ends := figure.Points{Glyph: figure.Cross, Style: figure.Style{Label: "segments end"}}
	for i, trial := range trials {
		count := fmt.Sprint(trial.Count)
		if trial.Short > 0 {
			count = fmt.Sprintf("%d of %d", trial.Count, trial.Count+trial.Short)
		}
		label := fmt.Sprintf("%g-%g km (%s)", trial.FromKm, trial.ToKm, count)
		p.Add(figure.Line{X: trial.K, Y: trial.TrmsS, Style: categoryStyle(i, label)})
		last := len(trial.K) - 1
		if trial.Cut() && last >= 0 {
			hint := label + ": most segments end before the next window does"
			ends.Points = append(ends.Points, figure.Point{X: trial.K[last], Y: trial.TrmsS[last], Hint: hint})
		}
	}
	if len(ends.Points) > 0 {
		p.Add(ends)
	}
	f := figure.Single(name, "Rms duration against the window's length", p)
	f.Caption = []string{
		"The numbers of horizontal components are in brackets. Those whose segment ends before the curve are left out.",
	}
	return f
}

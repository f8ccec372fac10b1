package fitfig

import (
	"fmt"

	"avacha/processing/study"
	"avacha/views/figure"
)

// Windows shows mean Trms against K, the window's length in S-P times, by distance. k is the one in use.
func Windows(y string, trials []study.WindowTrial, k float64) *figure.Figure {
	if len(trials) == 0 {
		return figure.Empty("trms_against_k", "No usable record has onsets and an envelope in this band.")
	}
	p := figure.Panel{X: figure.Axis{Label: "K, the window's length in S-P times"}, Y: figure.Axis{Label: "Mean " + Options{}.label(y, "")}}
	p.Add(figure.Marker{At: k, Text: "in use", Style: figure.Style{Color: figure.Muted, Dashed: true}})
	for i, t := range trials {
		p.Add(figure.Line{X: t.K, Y: t.TrmsS, Style: figure.Style{Color: figure.Category(i), Width: 1.8,
			Label: fmt.Sprintf("%g-%g km (%d)", t.FromKm, t.ToKm, t.Count)}})
	}
	f := figure.Single("trms_against_k", "Rms duration against the window's length", p)
	f.Caption = []string{"The numbers of horizontal components are in brackets."}
	return f
}

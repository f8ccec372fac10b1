package envelopefig

import (
	"math"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
)

// T100 shows the rms duration at 100 km against frequency, with one standard error, beside the published one.
func T100(s *study.Snapshot) *figure.Figure {
	p := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: "T100, s"}}
	published, flatfile := regress.PublishedTable("kamchatka2003_duration"), s.Flatfile()
	octaves := regress.Duration.DefaultY(flatfile)[:5]
	theirs := figure.Line{Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "Kamchatka (2003)"}}
	for i, y := range octaves {
		theirs.X = append(theirs.X, (&regress.Result{Y: y}).FrequencyHz())
		theirs.Y = append(theirs.Y, published.Cell(i, table.Index(published, "t100_s")).Number.V)
	}
	p.Add(theirs)
	for _, vertical := range []bool{false, true} {
		request := regress.Request{Model: regress.Duration, Options: s.Settings.Fit}
		points := figure.Points{Style: figure.Style{Color: figure.ComponentColor("N", vertical), Label: "horizontal"}}
		if request.Options.Component = settings.Both; vertical {
			request.Options.Component, points.Glyph, points.Style.Label = settings.Vertical, figure.Triangle, "vertical"
		}
		for i, y := range octaves {
			request.Y = y
			if r, err := regress.Fit(flatfile, request); err == nil {
				t := r.Term("log_t100")
				points.Points = append(points.Points, figure.Point{X: theirs.X[i], Y: math.Pow(10, t.Estimate), Low: math.Pow(10, t.Estimate-t.SE), High: math.Pow(10, t.Estimate+t.SE)})
			}
		}
		p.Add(points)
	}
	return figure.Single("t100", "Rms duration at 100 km", p)
}

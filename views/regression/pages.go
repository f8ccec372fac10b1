package regression

import (
	"context"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
)

// page is one of the things that the middle of the screen can show.
type page int

const (
	pageFit page = iota
	pageResiduals
	pageCoverage
	pageCoefficients
	pageSpectra
	pageSource
	pageVertical
	pageWindow
	pageTable
	pageLeftOut
)

func pageTitles() []string {
	return []string{"Fit", "Residuals", "Coverage", "Coefficients", "Spectra", "Source", "Vertical", "Window", "Table", "Left out"}
}

// pages lists those that mean something for the selection.
func (s selection) pages() []page {
	var own []page
	switch {
	case s.model == regress.FSA:
		own = []page{pageCoefficients, pageSpectra, pageSource}
	case s.model == regress.Duration && s.source == thisStudy:
		own = []page{pageCoefficients, pageVertical, pageWindow}
	case s.model == regress.Duration:
		own = []page{pageCoefficients, pageVertical}
	case family(s.y) != "":
		own = []page{pageCoefficients}
	}
	return slices.Concat([]page{pageFit, pageResiduals, pageCoverage}, own, []page{pageTable, pageLeftOut})
}

// family is the prefix that a column shares with those of other frequencies or periods, or "".
func family(column string) string {
	if kind, _, _ := strings.Cut(column, "_"); kind == "psa" || kind == "fsa" || kind == "trms" {
		return kind + "_"
	}
	return ""
}

func (p page) hints(from source) string {
	const toggle = "right click or x: leave out, put back · wheel: zoom · ↑ ↓: column"
	switch scatter := p <= pageCoverage || p == pageVertical; {
	case scatter && from == thisStudy:
		return "click: open the record · " + toggle
	case scatter:
		return toggle
	case p == pageLeftOut && from == thisStudy:
		return "click: put back what was taken out by hand, or open the record"
	case p == pageLeftOut:
		return "click: put back what was taken out by hand"
	case p == pageSpectra:
		return "The magnitude, distance and site are those of the prediction, on the right."
	}
	return "Ctrl+E: export"
}

// draw makes the page's figure or table.
func (j job) draw(ctx context.Context, o *outcome) {
	r := o.result
	switch o.page {
	case pageFit:
		if o.figure = fitfig.Fit(r, o.options); len(o.figure.Panels[0].Layers) == 0 {
			o.figure = figure.Empty("", o.problem)
		}
	case pageResiduals:
		o.figure = fitfig.Residuals(r, o.options)
	case pageCoverage:
		o.figure = fitfig.Coverage(r, o.options)
	case pageCoefficients:
		o.figure = fitfig.Coefficients(o.results, o.options)
	case pageSpectra:
		o.figure = fitfig.Spectra(o.results, o.options)
	case pageSource:
		o.figure = fitfig.Source(o.results, o.options)
	case pageVertical:
		o.figure = fitfig.Pairs(r.Y, regress.Paired(j.table, j.request(r.Y)), o.options)
	case pageWindow:
		// The flatfile has a trms column for each band, in their order.
		band := min(slices.Index(o.ys, r.Y), measure.NumBands-1)
		if trials, err := j.study.WindowTrials(ctx, j.trials, band, nil); err == nil {
			o.figure = fitfig.Windows(r.Y, trials, j.settings.Processing.WindowK)
		}
	case pageTable:
		if o.rows = regress.Coefficients(o.results); j.published {
			o.rows = regress.Comparison(o.results)
		}
	case pageLeftOut:
		if o.figure = figure.Empty("", "No row is left out of this fit."); len(r.Excluded) > 0 {
			o.rows = leftOut(r)
		}
	}
}

func leftOut(r *regress.Result) table.Source {
	t := table.New("why", "station", "component", "magnitude", "rhyp_km", "event")
	for _, p := range r.Excluded {
		t.Add(table.Text(p.Why), table.Text(p.Station), table.Text(p.Component), table.Number(p.Magnitude), table.Number(p.DistanceKm), table.Text(p.Event))
	}
	return t
}

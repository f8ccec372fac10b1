package regression

import (
	"context"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/words"
)

// page is one of the things that the middle of the screen can show.
type page int

const (
	pageFit page = iota
	pageResiduals
	pageTerms
	pageCoverage
	pageCoefficients
	pageSpectra
	pagePredictions
	pageSource
	pageVertical
	pageWindow
	pageForms
	pageTable
	pageLeftOut
)

func pageTitles() []string {
	return []string{
		pageFit:          "Fit",
		pageResiduals:    "Residuals",
		pageCoverage:     "Coverage",
		pageCoefficients: "Coefficients",
		pageSpectra:      "Spectra",
		pagePredictions:  "Predictions",
		pageSource:       "Source",
		pageVertical:     "Vertical",
		pageWindow:       "Window",
		pageTerms:        "Terms",
		pageForms:        "Forms",
		pageTable:        "Table",
		pageLeftOut:      "Left out",
	}
}

// availablePages lists those that mean something for the selection, which has its columns by now.
func (o outcome) availablePages() []page {
	s := o.selection
	definition := s.model.Definition()
	pages := []page{pageFit, pageResiduals}
	method := o.job.choices.Options.Method
	if method == settings.Mixed || method == settings.Crossed {
		pages = append(pages, pageTerms)
	}
	pages = append(pages, pageCoverage)
	hasPeriods := slices.ContainsFunc(o.ys, func(y string) bool {
		return fitfig.Family(y) == "psa" && o.job.isRelated(y, s.y)
	})
	if definition.Spectral || definition.RmsDuration || fitfig.Family(s.y) != "" || hasPeriods {
		pages = append(pages, pageCoefficients)
	}
	if definition.Spectral {
		pages = append(pages, pageSpectra, pagePredictions, pageSource)
	} else if hasPeriods {
		pages = append(pages, pageSpectra)
	}
	if definition.Typed {
		pages = append(pages, pageForms)
	}
	if definition.RmsDuration {
		pages = append(pages, pageVertical)
	}
	// Other windows can be tried only on the records' samples, which a table does not have.
	if definition.RmsDuration && s.dataset == thisStudy {
		pages = append(pages, pageWindow)
	}
	return append(pages, pageTable, pageLeftOut)
}

func (p page) hints(from dataset) string {
	const toggle = "right click or x: leave out, put back · wheel: zoom · ↑ ↓: measure"
	switch p {
	case pageFit, pageResiduals, pageTerms, pageCoverage, pageVertical:
		if from == thisStudy {
			return "click: open the record · " + toggle
		}
		return toggle
	case pageLeftOut:
		if from == thisStudy {
			return "click: put back what was taken out by hand, or open the record"
		}
		return "click: put back what was taken out by hand"
	case pageSpectra:
		return "The scenario is that of the prediction, on the right."
	}
	return "Ctrl+E: export"
}

// waitingFor says what a quick outcome lacks for its page, or is "".
func (o outcome) waitingFor() string {
	switch {
	case o.page == pageWindow:
		return "Measuring the records with windows of several lengths…"
	case o.page == pageForms:
		return "Fitting the forms…"
	case o.partial && slices.Contains([]page{pageCoefficients, pageSpectra, pageTable}, o.page):
		return "Fitting the other measures…"
	}
	return ""
}

// draw makes the page's figure or table.
func (j job) draw(ctx context.Context, o *outcome) {
	r := o.result
	if j.quick && o.waitingFor() != "" {
		o.hint = o.waitingFor()
		o.figure = figure.Empty("", o.hint)
		o.partial, o.pending = true, true
		return
	}
	switch o.page {
	case pageFit:
		o.figure = fitfig.Fit(r, o.options)
		if len(o.figure.Panels[0].Layers) == 0 {
			o.figure = figure.Empty("", o.problem)
		}
	case pageResiduals:
		o.figure = fitfig.Residuals(r, o.options)
	case pageTerms:
		o.figure = fitfig.Terms(r, o.options)
	case pageForms:
		j.drawForms(ctx, o)
	case pageCoverage:
		o.figure = fitfig.Coverage(r, o.options)
	case pageCoefficients:
		o.figure = fitfig.Coefficients(o.results, o.options)
	case pageSpectra:
		j.drawSpectra(o)
	case pagePredictions:
		j.drawPredictions(o)
	case pageSource:
		j.drawSource(o)
	case pageVertical:
		request := j.request(r.Y)
		o.figure = fitfig.Pairs(r.Y, regress.Paired(j.table, request), o.options)
		pairs := regress.PairTable(j.table, request, []*regress.Result{r})
		o.pageTables = []table.Named{{Name: "vertical", Table: pairs}}
	case pageWindow:
		j.drawWindows(ctx, o)
	case pageTable:
		o.rows = regress.Coefficients(o.results)
		if j.published {
			o.rows = regress.Comparison(o.results)
		}
		o.rows = words.Estimates(o.rows)
	case pageLeftOut:
		o.figure = figure.Empty("", "No row is left out of this fit.")
		if len(r.Excluded) > 0 {
			o.rows = leftOut(r, o.options.Events)
		}
	}
}

func (j job) drawSpectra(o *outcome) {
	if j.model.Definition().Spectral {
		o.figure = fitfig.Spectra(o.results, o.options)
		return
	}
	o.figure = fitfig.ResponseSpectra(o.results, o.options)
	o.pageTables = []table.Named{{Name: "records_nearby", Table: regress.NearTable(o.results, o.options.Case)}}
}

func (j job) drawSource(o *outcome) {
	o.figure = fitfig.Source(o.results, o.options)
	model, err := regress.NewSpectralModel(o.results)
	if err == nil {
		o.pageTables = []table.Named{{Name: "source_spectrum", Table: model.SourceTable(j.settings.Source.DensityKgM3)}}
	}
}

// drawWindows leaves the outcome without a figure if ctx is cancelled, as it is then not shown.
func (j job) drawWindows(ctx context.Context, o *outcome) {
	// The flatfile has a trms column for each band, in their order.
	band := min(slices.Index(o.ys, o.y), measure.NumBands-1)
	trials, err := j.study.WindowTrials(ctx, j.trials, band, nil)
	if err != nil {
		return
	}
	allBands, err := j.study.WindowTable(ctx, j.trials, nil)
	if err != nil {
		return
	}
	o.figure = fitfig.Windows(o.y, trials, j.settings.Processing.WindowK)
	o.pageTables = []table.Named{{Name: "trms_against_k", Table: allBands}}
}

func leftOut(r *regress.Result, events *words.Events) table.Source {
	t := table.New("why", "station", "event", "magnitude", r.DistanceColumn())
	for _, p := range r.Excluded {
		channel := strings.TrimSpace(p.Station + " " + p.Component)
		t.Add(table.Text(p.Why), table.Text(channel), table.Text(p.Event),
			table.Number(p.Magnitude), table.Number(p.DistanceKm))
	}
	return words.Column(words.Column(t, "why", words.Reason), "event", events.When)
}

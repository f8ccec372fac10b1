package published

import (
	"cmp"
	"slices"

	"avacha/processing/gmm"
	"avacha/processing/residual"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/gmmfig"
	"avacha/views/words"
)

// page is one of the things that the middle of the pane can show.
type page int

const (
	pageResiduals page = iota
	pageTerms
	pagePeriods
	pageData
	pageModels
	pageTable
	pageLeftOut
)

func pageTitles() []string {
	return []string{
		pageResiduals: "Residuals",
		pageTerms:     "Terms",
		pagePeriods:   "Periods",
		pageData:      "Over the data",
		pageModels:    "Models",
		pageTable:     "Ranking",
		pageLeftOut:   "Left out",
	}
}

func (p page) needsAllColumns() bool { return p == pagePeriods || p == pageTable }

func (p page) hasScenario() bool { return p == pageData || p == pageModels }

func (p page) hints(ofStudy bool) string {
	const keys = "↑ ↓: measure · m: model · Ctrl+E: export"
	record := "row"
	if ofStudy {
		record = "record"
	}
	switch p {
	case pageResiduals:
		return "click: open the " + record + " · right click or x: leave out, put back · " + keys
	case pageTerms:
		return "click: open the event, the station or the " + record + " · " + keys
	case pagePeriods:
		return "click a line: open its event or station · m: model · Ctrl+E: export"
	case pageData:
		return "dashed: outside a model's ranges · band: ±σ · click: open the " + record + " · " + keys
	case pageModels:
		return "dashed: outside a model's ranges · band: ±σ · " + keys
	case pageTable:
		return "Lower LLH is better · click: show those residuals · Ctrl+E: export"
	}
	return "click: put back what was taken out by hand, or open the " + record
}

// draw makes the page's figure or table.
func (o *outcome) draw() {
	c, r := o.comparison, o.result
	switch {
	case o.page == pageModels:
		o.figure = gmmfig.Models(o.y, o.shown, o.options)
	case o.page == pagePeriods && c != nil:
		o.figure = gmmfig.Periods(o.all, o.shown, o.data.Events)
		o.figure.SharedX = true // the screen has less room than a page
	case o.page == pageTable && len(o.ranked()) > 0:
		o.rows = o.rankingTable()
	case r == nil:
		o.figure = figure.Empty("", o.problem)
	case o.page == pageResiduals:
		o.figure = gmmfig.Residuals(c, r, o.options)
	case o.page == pageTerms:
		o.figure = gmmfig.Terms(c, r, o.options)
	case o.page == pageData:
		o.figure = gmmfig.Data(c, r, o.options)
	case len(r.Excluded) == 0:
		o.figure = figure.Empty("", "No record is left out.")
	default:
		why := func(p residual.Point) table.Cell { return table.Text(p.Why) }
		o.rows = words.Column(o.recordTable(r, r.Excluded, "why", why), "why", words.Reason)
	}
}

// byRank lists a comparison's results, the best first.
func byRank(c *residual.Comparison) []*residual.Result {
	last := len(c.Results) + 1
	return slices.SortedStableFunc(slices.Values(c.Results), func(a, b *residual.Result) int {
		return cmp.Or(c.Rank(a), last) - cmp.Or(c.Rank(b), last)
	})
}

// ranked lists the results of the ranking's rows.
func (o *outcome) ranked() []*residual.Result {
	var all []*residual.Result
	for _, c := range o.all {
		all = append(all, byRank(c)...)
	}
	return all
}

func (o *outcome) rankingTable() table.Source {
	t := table.New("y", "model", "LLH", "bias", "τ", "φS2S", "φSS", "σ", "records")
	for _, r := range o.ranked() {
		t.Add(table.Text(words.Measure(r.Y)), table.Text(words.Model(r.Name)), rounded(r.LLH), rounded(r.Bias),
			rounded(r.Tau), rounded(r.PhiS2S), rounded(r.PhiSS), rounded(r.Sigma),
			table.Number(float64(len(r.Points))))
	}
	return t
}

// exports returns the figures and tables of the shown model and column, and of all columns if the page has them.
func (o *outcome) exports() (figures []*figure.Figure, tables []table.Named) {
	c, r := o.comparison, o.result
	if r != nil {
		figures = append(figures,
			gmmfig.Residuals(c, r, o.options), gmmfig.Terms(c, r, o.options), gmmfig.Data(c, r, o.options))
	}
	if len(o.all) > 1 {
		figures = append(figures, gmmfig.Periods(o.all, o.shown, o.data.Events))
	}
	if c != nil && len(o.ranked()) > 0 {
		tables = residual.Tables(o.all)
	}
	if len(o.options.Models) == 0 {
		return figures, tables
	}
	figures = append(figures, gmmfig.Models(o.y, o.shown, o.options))
	tables = append(tables, table.Named{Name: "curves", Table: gmmfig.CurveTable(o.y, o.options)})
	if len(o.cases) > 0 {
		tables = append(tables, table.Named{Name: "predictions", Table: gmm.PredictionTable(o.cases)})
	}
	return figures, tables
}

package regression

import (
	"context"
	"errors"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/words"
)

// job is all that a refit needs. It shares nothing that the UI goroutine changes.
type job struct {
	selection
	study    *study.Snapshot
	table    table.Source
	choices  choices
	settings settings.Settings
	current  string
	trials   *study.WindowCache
	cache    *fitCache
	// quick leaves out what is slow: the other columns, and the pages that need them.
	quick bool
}

// outcome is a refit, ready to be shown. Its selection has y and page as they turned out.
type outcome struct {
	selection
	job job
	// partial says that a quick job has left something out, and pending that this includes the page.
	partial, pending bool
	ys               []string
	pages            []page
	options          fitfig.Options
	// results are the fits of y and its related columns; result is y's own, or nil if the table cannot give one.
	results []*regress.Result
	result  *regress.Result
	// problem says why there is no fit, or is "".
	problem string
	// counterpart is the published model, if there is one and it is wanted.
	counterpart regress.Relation
	// rows, if it is not nil, is shown in place of figure.
	figure *figure.Figure
	rows   table.Source
	// pageTables hold the numbers of the page's figure, where the fits' own tables do not.
	pageTables []table.Named
	// hint, if it is not "", takes the place of the page's usual hints.
	hint string
	// grid is what the table of predictions is for.
	grid regress.Grid
	// commonQ0 is the Q0 from all frequencies, if the fits give one. q0Remark gives it in words, or says why not.
	commonQ0 seis.Opt[regress.CommonQ0]
	q0Remark string
	// forms are those of the rows of the Forms page.
	forms []regress.Form
}

func (j job) request(y string) regress.Request {
	return regress.Request{
		Model:     j.model,
		Y:         y,
		Options:   j.choices.Options,
		LeftOut:   j.choices.LeftOut,
		SiteTerms: j.choices.SiteTerms,
	}
}

func (j job) run(ctx context.Context) outcome {
	o := outcome{selection: j.selection, job: j, ys: columnsFor(j.model, j.table)}
	if !slices.Contains(o.ys, o.y) && len(o.ys) > 0 {
		o.y = o.ys[0]
	}
	o.pages = o.availablePages()
	if !slices.Contains(o.pages, o.page) {
		o.page = pageFit
	}
	err := j.fit(ctx, &o)
	if err != nil {
		o.problem = sentence(err)
	}
	if o.result == nil {
		o.figure = figure.Empty("", o.problem)
		return o
	}
	o.options = fitfig.Options{
		Current:      j.current,
		Events:       j.events(),
		ForeignUnits: j.dataset.foreignUnits(j.table),
		Published:    j.published,
		Theoretical:  j.theoretical,
		Medium:       j.settings.Source,
		Case:         j.scenario.caseFor(o.result),
	}
	addOverlays(&o.options, j.study.Documents)
	if j.published {
		published, found := regress.Published(o.result)
		if found {
			o.counterpart = published
		}
	}
	o.findCommonQ0()
	j.draw(ctx, &o)
	return o
}

func (o *outcome) findCommonQ0() {
	model, err := regress.NewSpectralModel(o.results)
	if err != nil {
		return // these are not spectra
	}
	q, err := model.CommonQ0()
	if err != nil {
		o.q0Remark = "No Q0 is given from all frequencies: " + err.Error() + "."
		return
	}
	o.commonQ0 = seis.Some(q)
	o.q0Remark = fitfig.CommonQ0(q)
}

// fit fills in the outcome's result and results, and returns the error of y's own fit.
func (j job) fit(ctx context.Context, o *outcome) (err error) {
	switch {
	case j.dataset == thisStudy && len(j.study.Entries) == 0:
		return errors.New("there are no records yet. " +
			"Drop waveform files on this window, or choose a built-in study or a table at the top left")
	case len(o.ys) == 0:
		return errors.New("the table has no column that the " + string(j.model) + " model can be fitted to")
	}
	o.result, err = j.cache.fit(j, o.y)
	if o.result != nil {
		j.fitRelated(ctx, o)
	}
	return err
}

// isRelated reports whether a column is fitted along with the chosen one: as another frequency or period
// of the same measure, or, where there are none, as one of the model's default columns.
func (j job) isRelated(y, chosen string) bool {
	defaults := j.model.DefaultY(j.table)
	if j.model.Definition().Typed && slices.Contains(defaults, chosen) {
		return slices.Contains(defaults, y) // a model for a code has the peaks and all periods
	}
	family := fitfig.Family(chosen)
	if fitfig.Family(y) != family {
		return false
	}
	return family != "" || slices.Contains(defaults, y)
}

// events names the study's events. Another table may have the same ids for others.
func (j job) events() *words.Events {
	if j.dataset != thisStudy {
		return nil
	}
	return words.EventsOf(j.study)
}

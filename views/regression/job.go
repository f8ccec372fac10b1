package regression

import (
	"context"
	"errors"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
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
}

// outcome is a refit, ready to be shown. Its selection has y and page as they turned out.
type outcome struct {
	selection
	ys      []string
	pages   []page
	options fitfig.Options
	// results are the fits of y and its kin; result is y's own, or nil if the table cannot give one.
	results []*regress.Result
	result  *regress.Result
	// problem says why there is no fit, or is "".
	problem string
	// beside is the published model, if there is one and it is wanted.
	beside regress.Relation
	// rows, if it is not nil, is shown in place of figure.
	figure *figure.Figure
	rows   table.Source
}

func (j job) request(y string) regress.Request {
	return regress.Request{Model: j.model, Y: y, Options: j.choices.Options, LeftOut: j.choices.LeftOut}
}

func (j job) run(ctx context.Context) outcome {
	o := outcome{selection: j.selection, ys: columnsFor(j.model, j.table)}
	if !slices.Contains(o.ys, o.y) && len(o.ys) > 0 {
		o.y = o.ys[0]
	}
	if o.pages = o.selection.pages(); !slices.Contains(o.pages, o.page) {
		o.page = pageFit
	}
	if err := j.fit(&o); err != nil {
		o.problem = sentence(err)
	}
	if o.result == nil {
		o.figure = figure.Empty("", o.problem)
		return o
	}
	o.options = fitfig.Options{Current: j.current, ForeignUnits: j.source.foreignUnits(j.table), Published: j.published,
		Theoretical: j.theoretical, Medium: j.settings.Source, Case: j.scenario.caseFor(o.result)}
	addOverlays(&o.options, j.study.Documents)
	if published, ok := regress.Published(o.result); ok && j.published {
		o.beside = published
	}
	j.draw(ctx, &o)
	return o
}

func (j job) fit(o *outcome) (err error) {
	switch {
	case j.source == thisStudy && len(j.study.Entries) == 0:
		return errors.New("there are no records yet. Drop waveform files on this window, or choose a built-in study or a table under Data")
	case len(o.ys) == 0:
		return errors.New("the table has no column that the " + string(j.model) + " model can be fitted to")
	}
	if o.result, err = regress.Fit(j.table, j.request(o.y)); o.result == nil {
		return err
	}
	for _, y := range o.ys {
		if y == o.y {
			o.results = append(o.results, o.result)
		} else if family(y) == family(o.y) && (family(y) != "" || slices.Contains(j.model.DefaultY(j.table), y)) {
			// Its trouble is told when that column is chosen.
			kin, _ := regress.FitEach(j.table, j.request(y), []string{y})
			o.results = append(o.results, kin...)
		}
	}
	return err
}

// columnsFor lists the columns that a model can be fitted to, its usual ones first.
func columnsFor(model regress.Model, t table.Source) []string {
	ys := model.DefaultY(t)
	for column, name := range t.Columns() {
		fits := model == regress.Scaling && (name == "stress_drop_mpa" || name == "f0_hz") || model == regress.Peak && isMeasure(t, column)
		if fits && !slices.Contains(ys, name) {
			ys = append(ys, name)
		}
	}
	return ys
}

// isMeasure reports whether a column holds numbers that are not about where, when or how a record was taken.
func isMeasure(t table.Source, column int) bool {
	name := t.Columns()[column]
	about := []string{"event", "station", "record", "sensor", "component", "network", "date", "time", "start", "p", "s", "s_end", "f1_hz", "f2_hz", "left_out"}
	if slices.Contains(about, name) || slices.Contains(regress.MagnitudeColumns(t), name) || strings.HasSuffix(name, "_km") ||
		strings.HasSuffix(name, "lat") || strings.HasSuffix(name, "lon") {
		return false
	}
	_, own := t.(*study.Table)
	if _, unit := fitfig.Quantity(name); unit != "" || own {
		return unit != ""
	}
	for row := range t.Len() {
		if v, err := table.NumberAt(t, row, column); v.OK || err != nil {
			return err == nil
		}
	}
	return false
}

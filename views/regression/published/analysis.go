package published

import (
	"context"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"avacha/processing/gmm"
	"avacha/processing/regress"
	"avacha/processing/residual"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/gmmfig"
	"avacha/views/words"
)

// analysis holds one table against one set of models, and keeps each column's comparison, so that turning
// a page does not split the residuals again. Only the work in the background uses it.
type analysis struct {
	data        Data
	request     residual.Request
	bench       *residual.Bench
	comparisons map[string]*residual.Comparison
	// slow is the Pane's.
	slow *atomic.Bool
}

func newAnalysis(data Data, names []string, slow *atomic.Bool) *analysis {
	request := residual.Request{Options: data.Settings.Fit, LeftOut: data.LeftOut}
	if data.OfStudy {
		request.Damping = data.Settings.Processing.Damping
	}
	for _, m := range gmm.Models() {
		if slices.Contains(names, m.Name) {
			request.Published = append(request.Published, m)
		}
	}
	if slices.Contains(names, ownFit) {
		request.Fitted = []residual.Fitted{{Name: ownFit, Of: fittedOnce(data)}}
	}
	return &analysis{data: data, request: request, comparisons: map[string]*residual.Comparison{}, slow: slow}
}

// fittedOnce fits each column when it is first asked for, on whichever goroutine.
func fittedOnce(data Data) func(y string) *regress.Result {
	fits := map[string]func() *regress.Result{}
	for _, y := range residual.MotionColumns(data.Table) {
		fits[y] = sync.OnceValue(func() *regress.Result { return data.Fit(y) })
	}
	return func(y string) *regress.Result {
		if fits[y] == nil {
			return nil
		}
		return fits[y]()
	}
}

// outcome is what the pane shows. Its selection is as it turned out.
type outcome struct {
	selection
	data Data
	ys   []string
	// problem says why there are no residuals to draw, or is "".
	problem string
	// comparison is that of y, and result that of the shown model. Either may be nil.
	comparison *residual.Comparison
	result     *residual.Result
	// all are the comparisons of every column if the page needs them, and else that of y.
	all     []*residual.Comparison
	options gmmfig.Options
	// cases are the scenario as each published model takes it.
	cases []gmm.Case
	// rows, if it is not nil, is shown in place of figure.
	figure *figure.Figure
	rows   table.Source
}

// outcome is incomplete if ctx is cancelled, as it is then not shown.
func (a *analysis) outcome(ctx context.Context, chosen selection) outcome {
	o := outcome{selection: chosen, data: a.data}
	var err error
	if a.bench == nil {
		a.bench, err = residual.NewBench(a.data.Table, a.request)
	}
	switch {
	case err != nil:
		o.problem = sentence(err)
	case len(chosen.models) == 0:
		o.problem = "Tick a model on the left."
	}
	if o.problem != "" {
		o.figure = figure.Empty("", o.problem)
		return o
	}
	a.chooseColumn(&o)
	a.compare(ctx, &o)
	a.placeScenario(&o)
	o.draw()
	return o
}

func (a *analysis) hasMotion() bool {
	return a.data.Table.Len() > 0 && len(residual.MotionColumns(a.data.Table)) > 0
}

// chooseColumn offers the table's columns or, without any, the models' own.
func (a *analysis) chooseColumn(o *outcome) {
	o.ys = residual.MotionColumns(a.data.Table)
	if len(o.ys) == 0 {
		o.ys = gmm.Models()[0].Columns()
	}
	if !slices.Contains(o.ys, o.y) {
		o.y = o.ys[0]
	}
	if !slices.Contains(o.models, o.shown) {
		o.shown = o.models[0]
	}
}

func (a *analysis) comparison(y string) (*residual.Comparison, error) {
	if a.comparisons[y] != nil {
		return a.comparisons[y], nil
	}
	c, err := a.bench.Compare(y)
	a.comparisons[y] = c
	return c, err
}

func (a *analysis) compare(ctx context.Context, o *outcome) {
	const drop = "Drop waveform files on this window, or choose a table at the top left. The page Models needs neither."
	if !a.hasMotion() {
		o.problem = "The table has no column pga, pgv or psa_1 and the like. The page Models needs none."
		if a.data.OfStudy {
			o.problem = "There are no measured records yet. " + drop
		}
		return
	}
	var err error
	o.comparison, err = a.comparison(o.y)
	if err != nil {
		o.problem = sentence(err)
		return
	}
	o.all = []*residual.Comparison{o.comparison}
	o.result = o.comparison.Result(o.shown)
	if o.result == nil {
		o.problem = strings.Join(skipped(o.comparison), " ")
	}
	if !o.page.needsAllColumns() {
		return
	}
	a.slow.Store(true)
	defer a.slow.Store(false)
	o.all = nil
	for _, y := range o.ys {
		if ctx.Err() != nil {
			return
		}
		c, err := a.comparison(y)
		if err != nil {
			o.problem = sentence(err)
			continue
		}
		o.all = append(o.all, c)
	}
}

func (a *analysis) placeScenario(o *outcome) {
	middleOf := o.result
	if middleOf == nil {
		middleOf = &residual.Result{Distance: gmm.Rhyp}
		for _, m := range a.request.Published {
			if m.Name == o.shown {
				middleOf.Distance = m.Distance
			}
		}
	}
	s := o.scenario.over(middleOf.Middle(), middleOf.Distance)
	o.options = gmmfig.NewOptions(a.bench, o.y, s, middleOf.Distance)
	o.options.Current = a.data.Current
	o.options.Events = a.data.Events
	o.cases = a.bench.Cases(s)
}

// skipped says in sentences why some models are not in a comparison.
func skipped(c *residual.Comparison) []string {
	var sentences []string
	for _, why := range c.Skipped {
		sentences = append(sentences, sentence(why))
	}
	return sentences
}

// sentence gives an error in words, with a capital letter and a full stop.
func sentence(err error) string { return words.Sentence(words.Plain(err.Error())) }

package regression

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/table"
	"avacha/views/figure/fitfig"
	"avacha/views/ui"
	"avacha/views/words"
)

// results is the column on the right: the terms, the warnings, and a prediction.
type results struct {
	content                     fyne.CanvasObject
	title, formula, q0          *widget.Label
	names, estimates, published *widget.Label
	warnings                    *ui.Warnings
	remarks                     *widget.Label
	prediction                  *prediction
	save, simulate              *widget.Button
}

func newResults(s *Screen) *results {
	r := &results{
		title:      ui.Line(""),
		formula:    ui.Paragraph(""),
		q0:         ui.Paragraph(""),
		names:      widget.NewLabel(""),
		estimates:  widget.NewLabel(""),
		published:  widget.NewLabel(""),
		warnings:   ui.NewWarnings(),
		remarks:    ui.Paragraph(""),
		prediction: newPrediction(s),
		save:       widget.NewButton("Save model…", s.saveModel),
		simulate:   widget.NewButton("Use in simulation", s.useInSimulation),
	}
	r.title.TextStyle.Bold = true
	terms := container.NewHBox(r.names, r.estimates, r.published)
	// The warnings come before the terms, of which there may be hundreds.
	scroll := container.NewVScroll(container.NewVBox(r.title, r.formula, r.q0, r.warnings, terms, r.remarks))
	scroll.SetMinSize(fyne.NewSize(290, 0))
	buttons := container.NewPadded(container.NewHBox(r.save, r.simulate))
	foot := container.NewVBox(widget.NewSeparator(), r.prediction.content, buttons)
	body := container.NewBorder(nil, foot, nil, nil, scroll)
	r.content = container.NewBorder(nil, nil, widget.NewSeparator(), nil, body)
	return r
}

// resultTexts are the lines of the labels in results.
type resultTexts struct {
	title, formula              string
	warnings, remarks           []string
	names, estimates, published []string
}

func (r *results) show(o outcome) {
	texts := textsOf(o)
	ui.SetLines(r.title, texts.title)
	ui.SetLines(r.formula, texts.formula)
	ui.SetLines(r.q0, o.q0Remark)
	r.warnings.Set(texts.warnings...)
	ui.SetLines(r.remarks, texts.remarks...)
	ui.SetLines(r.names, texts.names...)
	ui.SetLines(r.estimates, texts.estimates...)
	ui.SetLines(r.published, texts.published...)
	fitted := o.result != nil && o.result.Fitted()
	ui.SetVisible(r.save, fitted)
	ui.SetVisible(r.simulate, fitted && o.result.Definition().Spectral)
	ui.SetVisible(r.prediction.content, fitted)
	if fitted {
		r.prediction.show(o)
	}
	r.content.Refresh()
}

func textsOf(o outcome) resultTexts {
	fit := o.result
	if fit == nil {
		return resultTexts{}
	}
	texts := resultTexts{
		title:    fitfig.Title(fit),
		formula:  fitfig.Formula(fit),
		warnings: fit.Warnings,
		remarks:  remarksOn(o),
	}
	if fit.Formula != nil {
		texts.formula = "" // the editor has it
	}
	if fit.Fitted() {
		texts.addTerms(o)
	} else {
		texts.warnings = append([]string{o.problem}, fit.Warnings...)
	}
	return texts
}

func remarksOn(o outcome) []string {
	fit := o.result
	// Remarks begins with the warnings, which have a label of their own.
	remarks := fitfig.Remarks(fit)[len(fit.Warnings):]
	if len(fit.Records) > fit.Count && fit.Fitted() {
		const averaged = "%d records, averaged by event, make the %d points."
		remarks = append(remarks, fmt.Sprintf(averaged, len(fit.Records), fit.Count))
	}
	if o.published && o.counterpart.Result == nil {
		remarks = append(remarks, "The papers print no model for this measure and component.")
	} else if o.published && o.options.ForeignUnits {
		_, unit := words.Quantity(o.y)
		remarks = append(remarks, "The published model is in "+unit+"; the table may not be.")
	}
	credit := o.dataset.credit()
	if credit != "" {
		remarks = append(remarks, credit)
	}
	return remarks
}

// addTerms fills the three columns of terms: a heading, and then a line to a term.
func (texts *resultTexts) addTerms(o outcome) {
	fits := []*regress.Result{o.result}
	compared := o.counterpart.Result != nil
	t := regress.Coefficients(fits)
	texts.names = []string{""}
	texts.estimates = []string{"This fit"}
	if compared {
		t = regress.Comparison(fits)
		texts.published = []string{o.counterpart.Name}
	}
	// There may be hundreds of given site terms, which must not push σ out of view.
	var rows, givenRows []int
	for row := range t.Len() {
		_, fixed := o.result.Fixed[t.Cell(row, table.Index(t, "term")).Text]
		if fixed && o.result.SiteTerms != "" {
			givenRows = append(givenRows, row)
		} else {
			rows = append(rows, row)
		}
	}
	for _, row := range append(rows, givenRows...) {
		cell := func(column string) table.Cell { return t.Cell(row, table.Index(t, column)) }
		name := cell("term").Text
		estimate := withError(cell("estimate"), cell("se"))
		if name == "aic" {
			estimate = fmt.Sprintf("%.1f", cell("estimate").Number.V) // only its differences mean anything
		}
		_, fixed := o.result.Fixed[name]
		if fixed {
			estimate += ", fixed"
		}
		texts.names = append(texts.names, fitfig.Symbol(o.result, name))
		texts.estimates = append(texts.estimates, estimate)
		if compared {
			texts.published = append(texts.published, withError(cell("published"), cell("published_se")))
		}
	}
}

// withError rounds an estimate to the second digit of its error.
func withError(estimate, se table.Cell) string {
	const negligible = 1e-9
	value := estimate.Number.V
	spread := se.Number.V
	switch {
	case !estimate.Number.OK:
		return ""
	case value == math.Round(value) && spread == 0:
		return fmt.Sprintf("%.0f", value)
	case spread < negligible && math.Abs(value) >= 1:
		return fmt.Sprintf("%.4g", value)
	case spread < negligible:
		return fmt.Sprintf("%.3g", value)
	}
	decimals := max(1-int(math.Floor(math.Log10(spread))), 0)
	if math.Abs(value) < math.Pow(10, -float64(decimals))/2 {
		value = 0 // rather than -0.000
	}
	return fmt.Sprintf("%.*f ± %.*f", decimals, value, decimals, spread)
}

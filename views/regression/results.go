package regression

import (
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/table"
	"avacha/views/figure/fitfig"
	"avacha/views/ui"
)

// results is the column on the right: the terms, what to beware of, and a prediction.
type results struct {
	content                  fyne.CanvasObject
	title, formula           *widget.Label
	names, estimates, theirs *widget.Label
	warnings, remarks        *widget.Label
	prediction               *prediction
	save, simulate           *widget.Button
}

func newResults(s *Screen) *results {
	r := &results{title: ui.Line(""), formula: ui.Paragraph(""), names: widget.NewLabel(""), estimates: widget.NewLabel(""), theirs: widget.NewLabel(""),
		warnings: ui.Paragraph(""), remarks: ui.Paragraph(""), prediction: newPrediction(s),
		save: widget.NewButton("Save model…", s.saveModel), simulate: widget.NewButton("Use in simulation", s.useInSimulation)}
	r.title.TextStyle.Bold, r.warnings.Importance = true, widget.WarningImportance
	// The warnings come before the terms, of which there may be hundreds.
	scroll := container.NewVScroll(container.NewVBox(r.title, r.formula, r.warnings, container.NewHBox(r.names, r.estimates, r.theirs), r.remarks))
	scroll.SetMinSize(fyne.NewSize(290, 0))
	foot := container.NewVBox(widget.NewSeparator(), r.prediction.content, container.NewPadded(container.NewHBox(r.save, r.simulate)))
	r.content = container.NewBorder(nil, nil, widget.NewSeparator(), nil, container.NewBorder(nil, foot, nil, nil, scroll))
	return r
}

func (r *results) show(o outcome) {
	var title, formula string
	var warnings, remarks []string
	var columns [3]string
	fit := o.result
	fitted := fit != nil && fit.Fitted()
	if fit != nil {
		title, formula, warnings = fitfig.Title(fit), fitfig.Formula(fit), fit.Warnings
		remarks = append(fitfig.Remarks(fit)[len(warnings):], remarksOn(o)...)
	}
	if fitted {
		columns = termColumns(o)
	} else if fit != nil {
		warnings = append([]string{o.problem}, warnings...)
	}
	for label, text := range map[*widget.Label]string{
		r.title: title, r.formula: formula, r.warnings: strings.Join(warnings, "\n"), r.remarks: strings.Join(remarks, "\n"),
		r.names: columns[0], r.estimates: columns[1], r.theirs: columns[2],
	} {
		ui.SetText(label, text)
		ui.SetVisible(label, text != "")
	}
	ui.SetVisible(r.save, fitted)
	ui.SetVisible(r.simulate, fitted && fit.Model == regress.FSA)
	ui.SetVisible(r.prediction.content, fitted)
	if fitted {
		r.prediction.show(o)
	}
	r.content.Refresh()
}

func remarksOn(o outcome) []string {
	var remarks []string
	if fit := o.result; len(fit.Records) > fit.Count && fit.Fitted() {
		remarks = append(remarks, fmt.Sprintf("%d records, averaged by event, make the %d points.", len(fit.Records), fit.Count))
	}
	if o.published && o.beside.Result == nil {
		remarks = append(remarks, "The papers print no model for this column and component.")
	} else if o.published && o.options.ForeignUnits {
		_, unit := fitfig.Quantity(o.y)
		remarks = append(remarks, "The published model is in "+unit+"; the table may not be.")
	}
	if credit := o.source.credit(); credit != "" {
		remarks = append(remarks, credit)
	}
	return remarks
}

// termColumns returns the terms' names, their estimates and the published ones, a line to a term.
func termColumns(o outcome) (columns [3]string) {
	columns[1] = "This fit"
	t := regress.Coefficients([]*regress.Result{o.result})
	if o.beside.Result != nil {
		t, columns[2] = regress.Comparison([]*regress.Result{o.result}), o.beside.Name
	}
	symbols := strings.NewReplacer("beta", "β", "kappa", "κ", "sigma", "σ", "tau", "τ", "phi", "φ", "log_t100", "log T100", "t100", "T100, s", "count", "points")
	for row := range t.Len() {
		name, estimate := t.Cell(row, 1).Text, withError(t.Cell(row, 2), t.Cell(row, 3))
		if _, fixed := o.result.Fixed[name]; fixed {
			estimate += ", fixed"
		}
		columns[0] += "\n" + symbols.Replace(name)
		if columns[1] += "\n" + estimate; columns[2] != "" {
			columns[2] += "\n" + withError(t.Cell(row, 4), t.Cell(row, 5))
		}
	}
	return columns
}

// withError rounds an estimate to the second digit of its error.
func withError(estimate, se table.Cell) string {
	v, e := estimate.Number.V, se.Number.V
	switch {
	case !estimate.Number.OK:
		return ""
	case v == math.Round(v) && e == 0:
		return fmt.Sprintf("%.0f", v)
	case e < 1e-9 && math.Abs(v) >= 1:
		return fmt.Sprintf("%.4g", v)
	case e < 1e-9:
		return fmt.Sprintf("%.3g", v)
	}
	decimals := max(1-int(math.Floor(math.Log10(e))), 0)
	return fmt.Sprintf("%.*f ± %.*f", decimals, v, decimals, e)
}

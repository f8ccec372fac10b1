package published

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/gmm"
	"avacha/processing/residual"
	"avacha/views/figure/gmmfig"
	"avacha/views/ui"
	"avacha/views/words"
)

// results is the column on the right: the shown model, the ranking, what was assumed, and the defaults.
type results struct {
	content             fyne.CanvasObject
	shown               *ui.Choice
	about, scores       *widget.Label
	names, llhs, biases *widget.Label
	warnings            *ui.Warnings
	remarks             *widget.Label
	// counts say how many records took each default.
	counts map[gmm.Input]*widget.Label
}

func newResults(p *Pane, bound *ui.Settings) *results {
	r := &results{
		about:    ui.Paragraph(""),
		scores:   ui.Paragraph(""),
		names:    widget.NewLabel(""),
		llhs:     &widget.Label{Alignment: fyne.TextAlignTrailing},
		biases:   &widget.Label{Alignment: fyne.TextAlignTrailing},
		warnings: ui.NewWarnings(),
		remarks:  ui.Paragraph(""),
		counts:   map[gmm.Input]*widget.Label{},
	}
	r.shown = ui.NewWordedChoice(words.Model, func(name string) {
		p.shown = name
		p.refresh()
	})
	r.about.SizeName = theme.SizeNameCaptionText
	ranking := container.NewHBox(r.names, r.llhs, r.biases)
	scroll := container.NewVScroll(container.NewVBox(r.scores, ranking, r.warnings, r.remarks, r.about))
	scroll.SetMinSize(fyne.NewSize(290, 0))
	foot := container.NewVBox(widget.NewSeparator(), r.defaults(bound))
	body := container.NewBorder(container.NewPadded(r.shown), foot, nil, nil, scroll)
	r.content = container.NewBorder(nil, nil, widget.NewSeparator(), nil, body)
	return r
}

func (r *results) defaults(bound *ui.Settings) fyne.CanvasObject {
	const controlWidth = 112
	form := ui.Form(ui.Heading("If unknown"), &widget.Label{Text: "records", Alignment: fyne.TextAlignTrailing})
	for _, row := range []struct {
		input      gmm.Input
		label, key string
	}{
		{gmm.Vs30, "Vs30, m/s", "default_vs30_ms"},
		{gmm.Depth, "Depth, km", "default_depth_km"},
		{gmm.Mechanism, "Mechanism", "default_mechanism"},
		{gmm.Backarc, "Back-arc", "default_backarc"},
	} {
		count := &widget.Label{Alignment: fyne.TextAlignTrailing}
		r.counts[row.input] = count
		form.Add(bound.Label(row.label, row.key))
		form.Add(container.NewBorder(nil, nil, ui.Wide(controlWidth, bound.Control(row.key)), nil, count))
	}
	leaveOut := bound.Control("gmm_complete_only").(*widget.Check)
	leaveOut.Text = "Leave such records out"
	return container.NewVBox(form, leaveOut)
}

func (r *results) show(o outcome) {
	ui.SetChoice(r.shown, o.models, o.shown)
	ui.SetLines(r.about, about(o.shown))
	var scores []string
	comparison := o.comparison
	warnings, remarks := remarksOn(o)
	switch {
	case o.page == pageModels:
		comparison, warnings, remarks = nil, nil, bulleted(o.options.Remarks)
	case o.result != nil:
		scores = append([]string{gmmfig.Title(o.result)}, gmmfig.Summary(o.result)...)
	}
	ui.SetLines(r.scores, scores...)
	r.warnings.Set(warnings...)
	ui.SetLines(r.remarks, remarks...)
	r.showRanking(comparison)
	r.showCounts(o.result)
	r.content.Refresh()
}

// remarksOn returns the lines on what may spoil the residuals, and those that only tell how they came about.
func remarksOn(o outcome) (warnings, remarks []string) {
	if o.comparison != nil {
		warnings = slices.Concat(skipped(o.comparison), o.comparison.Warnings)
	}
	if o.result == nil {
		return warnings, nil
	}
	if o.problem != "" {
		warnings = append(warnings, o.problem)
	}
	// Those on the result come first, as only the first is seen while they are folded.
	warnings = slices.Concat(o.result.Warnings, warnings, o.result.Tally.Sentences("records"))
	if len(o.result.Excluded) > 0 {
		remarks = append(remarks, gmmfig.LeftOut(o.result))
	}
	if o.page == pageData {
		for _, remark := range o.options.Remarks {
			warnings = append(warnings, "For the curves: "+remark)
		}
	}
	return warnings, remarks
}

func bulleted(sentences []string) []string {
	lines := make([]string, len(sentences))
	for i, sentence := range sentences {
		lines[i] = "• " + words.Plain(sentence)
	}
	return lines
}

// about credits a published model, and states its ranges.
func about(name string) string {
	if name == ownFit {
		return "The formula that is chosen under Your fit, or else the peak model, with its settings."
	}
	models, err := gmm.Named(name)
	if err != nil {
		return ""
	}
	return models[0].Authors + ". " + models[0].Summary() + "."
}

func (r *results) showRanking(c *residual.Comparison) {
	var names, llhs, biases []string
	if c != nil && len(c.Results) > 1 {
		names, llhs, biases = []string{"The best first"}, []string{"LLH"}, []string{"Bias"}
		for _, result := range byRank(c) {
			names = append(names, words.Model(result.Name))
			llhs = append(llhs, "none")
			biases = append(biases, "")
			if result.LLH.OK {
				llhs[len(llhs)-1] = fmt.Sprintf("%.3f", result.LLH.V)
				biases[len(biases)-1] = fmt.Sprintf("%+.3f", result.Bias.V)
			}
		}
	}
	ui.SetLines(r.names, names...)
	ui.SetLines(r.llhs, llhs...)
	ui.SetLines(r.biases, biases...)
}

// showCounts leaves a count empty if the shown model does not take that input.
func (r *results) showCounts(result *residual.Result) {
	for input, label := range r.counts {
		text := ""
		if result != nil && result.Published != nil {
			took := result.Tally.TookDefault(input)
			text = "unused"
			if took > 0 || result.Published.Uses(input) {
				text = fmt.Sprint(took)
			}
		}
		ui.SetText(label, text)
	}
}

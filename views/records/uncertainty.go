package records

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/views/edit"
)

// askUncertainties opens the dialog for the uncertainties of P and S.
func (s *Screen) askUncertainties() {
	r, ok := s.editor.record()
	if !ok {
		return
	}
	p, sField := newField(s.host, "none"), newField(s.host, "none")
	p.SetText(spell(r.Decision.P.V.UncertaintyS))
	sField.SetText(spell(r.Decision.S.V.UncertaintyS))
	status := newLine(lineStyle{small: true, ink: quietInk})
	status.set("A proposal that is given an uncertainty becomes your pick.")
	form := widget.NewForm(widget.NewFormItem("P ± (s)", p), widget.NewFormItem("S ± (s)", sField))
	box := dialog.NewCustomWithoutButtons("Uncertainty of the picks", container.NewVBox(form, status), s.host.Window())
	apply := func() {
		d, err := withUncertainties(r, p.Text, sField.Text)
		if err != nil {
			status.setInked(err.Error(), theme.ColorNameError)
			return
		}
		box.Hide()
		s.host.Decide("Set the picks' uncertainty", map[seis.RecordKey]seis.Decision{r.Info.Key: d})
	}
	p.onEnter, sField.onEnter, p.onEscape, sField.onEscape = apply, apply, box.Hide, box.Hide
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", box.Hide), &widget.Button{Text: "Set", OnTapped: apply, Importance: widget.HighImportance}})
	box.Resize(fyne.NewSize(460, 0))
	box.Show()
	if s.editor.active == edit.S {
		sField.edit()
	} else {
		p.edit()
	}
}

func withUncertainties(r edit.Record, p, s string) (seis.Decision, error) {
	for i, text := range []string{p, s} {
		m := []edit.Mark{edit.P, edit.S}[i]
		seconds, err := parseNumber("the uncertainty of "+string(m), text)
		if err != nil {
			return r.Decision, err
		}
		if r.Decision, err = r.SetUncertainty(m, seconds); err != nil {
			return r.Decision, err
		}
	}
	return r.Decision, nil
}

// spell writes a number for a field, so that reading it back gives the same number.
func spell(v seis.Opt[float64]) string {
	if !v.OK {
		return ""
	}
	return strconv.FormatFloat(v.V, 'f', -1, 64)
}

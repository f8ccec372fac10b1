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
	"avacha/views/ui"
)

// askUncertainties opens the dialog for the uncertainties of P and S.
func (s *Screen) askUncertainties() {
	r, ok := s.editor.record()
	if !ok {
		return
	}
	pField, sField := newField(s.host, "none"), newField(s.host, "none")
	pField.SetText(spell(r.Decision.P.V.UncertaintyS))
	sField.SetText(spell(r.Decision.S.V.UncertaintyS))
	status := newLine(lineStyle{small: true, ink: quietInk})
	status.set("A proposal that is given an uncertainty becomes your pick.")
	form := widget.NewForm(widget.NewFormItem("P ± (s)", pField), widget.NewFormItem("S ± (s)", sField))
	box := dialog.NewCustomWithoutButtons("Uncertainty of the picks", container.NewVBox(form, status), s.host.Window())
	apply := func() {
		d, err := withUncertainties(r, pField.Text, sField.Text)
		if err != nil {
			status.setInked(err.Error(), theme.ColorNameError)
			return
		}
		box.Hide()
		s.host.Decide("Set the picks' uncertainty", map[seis.RecordKey]seis.Decision{r.Info.Key: d})
	}
	for _, f := range []*field{pField, sField} {
		f.onEnter = apply
		f.onEscape = box.Hide
	}
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", box.Hide), ui.MainButton("Set", apply)})
	box.Resize(fyne.NewSize(460, 0))
	box.Show()
	if s.editor.active == edit.S {
		sField.edit()
	} else {
		pField.edit()
	}
}

// withUncertainties returns the record's decision with the typed uncertainties of P and S.
func withUncertainties(r edit.Record, pText, sText string) (seis.Decision, error) {
	d, err := withUncertainty(r, edit.P, pText)
	if err != nil {
		return d, err
	}
	r.Decision = d
	return withUncertainty(r, edit.S, sText)
}

func withUncertainty(r edit.Record, m edit.Mark, text string) (seis.Decision, error) {
	seconds, err := parseNumber("the uncertainty of "+string(m), text)
	if err != nil {
		return r.Decision, err
	}
	return r.SetUncertainty(m, seconds)
}

// spell writes a number for a field, so that reading it back gives the same number.
func spell(v seis.Opt[float64]) string {
	if !v.OK {
		return ""
	}
	return strconv.FormatFloat(v.V, 'f', -1, 64)
}

package mapscreen

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/mend"
	"avacha/views/ui"
	"avacha/views/words"
)

const notRead = "not read"

// preview is the dialog that shows what a block would do, before it is taken as one edit.
type preview struct {
	screen *Screen
	block  *study.Block
	// label names the edit.
	label   string
	account study.BlockAccount

	dialog *dialog.CustomDialog
	rows   *grid[*study.BlockRow]
	status *widget.Label
	take   *widget.Button
}

func (s *Screen) paste() {
	text := fyne.CurrentApp().Clipboard().Content()
	block, err := study.PasteBlock(s.kind, text, s.state.Study.Settings.Import.Tables)
	if err != nil {
		s.host.Fail(err)
		return
	}
	newPreview(s, block, "Paste "+string(block.Kind)+"s")
}

func (s *Screen) readFile() {
	ui.OpenFile(s.host.Window(), func(path string) {
		kind, options := s.kind, s.state.Study.Settings.Import.Tables
		var block *study.Block
		s.host.Run("Reading the table", func(context.Context, study.Progress) (err error) {
			block, err = study.ReadBlock(kind, path, options)
			return err
		}, func() { newPreview(s, block, "Take "+string(block.Kind)+"s from "+filepath.Base(path)) })
	})
}

func newPreview(s *Screen, block *study.Block, label string) *preview {
	p := &preview{screen: s, block: block, label: label, status: ui.Paragraph("")}
	p.rows = newGrid(previewColumns(), func(*study.BlockRow) {}, func(*study.BlockRow) {})
	p.take = ui.MainButton("", p.store)
	p.update()
	about := "Check what each column is taken to hold. An empty cell leaves a value as it is."
	if block.Guessed {
		about = "There are no headings, so the columns are guessed. " + about
	}
	top := container.NewVBox(ui.Line(about), container.NewHScroll(p.columnChoices()))
	if block.Exported {
		top = container.NewVBox(ui.Line("This table was exported from Avacha. Values that are the files' stay theirs."))
	}
	window := s.host.Window()
	body := container.NewBorder(top, p.status, nil, nil, p.rows.content())
	p.dialog = dialog.NewCustomWithoutButtons(label, body, window)
	p.dialog.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", p.dialog.Hide), p.take})
	p.dialog.Resize(window.Canvas().Size().SubtractWidthHeight(60, 60).Min(fyne.NewSize(1160, 760)))
	p.dialog.Show()
	return p
}

// columnChoices shows each column's heading and first cell, with what it is taken to hold.
func (p *preview) columnChoices() fyne.CanvasObject {
	const width = 132
	options, keys := []string{notRead}, []string{""}
	for _, field := range p.block.Choices() {
		options = append(options, field.Label)
		keys = append(keys, field.Key)
	}
	box := container.NewHBox()
	for i := range p.block.Columns {
		c := &p.block.Columns[i]
		choice := ui.NewChoice(options, func(option string) {
			c.Key = keys[slices.Index(options, option)]
			p.update()
		})
		choice.Selected = options[max(slices.Index(keys, c.Key), 0)]
		heading := ui.Line(c.Heading)
		heading.TextStyle.Bold = true
		example := ui.Line(strings.Join(c.Examples[:min(len(c.Examples), 1)], ""))
		example.Importance = widget.LowImportance
		box.Add(ui.Wide(width, container.NewVBox(heading, example, choice)))
	}
	return container.NewPadded(box)
}

func previewColumns() []column[*study.BlockRow] {
	return []column[*study.BlockRow]{
		{"Line", 48, true, func(row *study.BlockRow) cell {
			return numberCell(seis.Opt[float64]{V: float64(row.Line), OK: row.Line > 0}, 0)
		}},
		{"Outcome", 80, false, func(row *study.BlockRow) cell {
			return cell{text: string(row.Outcome), warning: row.Outcome == study.RowRefused}
		}},
		{"Of", 160, false, func(row *study.BlockRow) cell { return cell{text: row.Name} }},
		{"Values", 1400, false, func(row *study.BlockRow) cell {
			if row.Outcome == study.RowRefused {
				return cell{text: row.Why, warning: true}
			}
			return cell{text: mend.Changes(row.Before, row.After)}
		}},
	}
}

// update lists the refused rows first, so that none is overlooked in a long block.
func (p *preview) update() {
	var err error
	p.account, err = p.screen.register.Take(p.block)
	var refused, others []*study.BlockRow
	for i := range p.account.Rows {
		row := &p.account.Rows[i]
		if row.Outcome == study.RowRefused {
			refused = append(refused, row)
		} else {
			others = append(others, row)
		}
	}
	p.rows.setRows(append(refused, others...), nil)
	remarks := p.remarks()
	if err != nil {
		remarks = []string{err.Error()}
	}
	p.status.SetText(strings.Join(remarks, ". ") + ".")
	taken := p.account.Count(study.RowAdded) + p.account.Count(study.RowChanged)
	p.take.SetText("Take " + words.Count(taken, "row"))
	// An exported table may bring only merges.
	ui.SetEnabled(p.take, taken > 0 || err == nil && p.block.Exported)
}

func (p *preview) remarks() []string {
	const most = 5
	remarks := []string{p.account.Summary()}
	for _, c := range p.block.Columns {
		if c.Key == "" && c.Why != "" {
			remarks = append(remarks, fmt.Sprintf("%s is not read: %s", c.Heading, c.Why))
		}
	}
	remarks = append(remarks, p.account.Remarks...)
	return remarks[:min(len(remarks), most)]
}

func (p *preview) store() {
	s := p.screen
	if !s.host.Amend(p.label, p.account.Edits, nil) {
		return
	}
	p.dialog.Hide()
	s.host.Notify(p.label + ": " + p.account.Summary() + ". Ctrl+Z takes it all back.")
	for _, row := range p.account.Rows {
		if row.Outcome == study.RowAdded || row.Outcome == study.RowChanged {
			views.AfterEdit(s.host, func() { s.goTo(s.present(row.After)) })
			return
		}
	}
}

package records

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure/recordfig"
)

// remarks puts the sentences about a record's flags under the plots. They take the room that
// they need, up to a quarter of it, and scroll beyond that.
type remarks struct {
	content *fyne.Container
	text    *widget.RichText
	shown   []string
}

func newRemarks(plots fyne.CanvasObject) *remarks {
	r := &remarks{text: widget.NewRichText()}
	r.text.Wrapping = fyne.TextWrapWord
	r.content = container.New(r, plots, container.NewVScroll(r.text))
	return r
}

func (r *remarks) show(entry *study.Entry, a *measure.Analysis) {
	var flags, notes []string
	if a != nil {
		// The entry's measures are the fuller ones while an edit is worked through.
		m := entry.Measures
		if m == nil {
			m = a.Measures
		}
		flags, notes = recordfig.Remarks(m)
		notes = slices.Concat(notes, standing(entry))
	}
	all := slices.Concat(flags, notes)
	if slices.Equal(all, r.shown) {
		return
	}
	r.shown, r.text.Segments = all, nil
	for i, sentence := range all {
		style := widget.RichTextStyle{SizeName: theme.SizeNameCaptionText, ColorName: theme.ColorNameForeground}
		if i < len(flags) {
			style.ColorName = theme.ColorNameWarning
		}
		r.text.Segments = append(r.text.Segments, &widget.TextSegment{Text: sentence, Style: style})
	}
	r.text.Refresh()
	r.Layout(r.content.Objects, r.content.Size())
}

// standing says why a record that is not rejected is missing from the regressions.
func standing(entry *study.Entry) []string {
	switch {
	case entry.Decision.LeftOut:
		return []string{"Left out of the regressions; l puts it back."}
	case entry.Measures != nil && entry.Decision.Verdict == seis.Unreviewed && !entry.Usable():
		return []string{"Its flags keep this record out of the regressions unless it is accepted."}
	}
	return nil
}

func (r *remarks) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	plots, scroll := objects[0], objects[1]
	var height float32
	if len(r.shown) > 0 {
		r.text.Resize(fyne.NewSize(size.Width, r.text.Size().Height))
		height = min(r.text.MinSize().Height, size.Height/4)
	}
	plots.Resize(size.SubtractWidthHeight(0, height))
	scroll.Move(fyne.NewPos(0, size.Height-height))
	scroll.Resize(fyne.NewSize(size.Width, height))
}

func (r *remarks) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

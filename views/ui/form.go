package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Form returns rows of a label and a control, given in turn.
func Form(labelsAndControls ...fyne.CanvasObject) *fyne.Container {
	return container.New(&formLayout{rows: layout.NewFormLayout()}, labelsAndControls...)
}

// formLayout is Fyne's, with a least width for the labels.
type formLayout struct {
	rows       fyne.Layout
	labelWidth float32
}

func (f *formLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return f.rows.MinSize(f.widened(objects))
}

func (f *formLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	f.rows.Layout(f.widened(objects), size)
}

func (f *formLayout) widened(objects []fyne.CanvasObject) []fyne.CanvasObject {
	objects = slices.Clone(objects)
	for i := 0; i < len(objects); i += 2 {
		objects[i] = wideLabel{CanvasObject: objects[i], width: f.labelWidth}
	}
	return objects
}

type wideLabel struct {
	fyne.CanvasObject
	width float32
}

func (l wideLabel) MinSize() fyne.Size { return l.CanvasObject.MinSize().Max(fyne.NewSize(l.width, 0)) }

// alignForms makes the controls of a column's forms start at one edge, but for those after longer labels.
func alignForms(column []fyne.CanvasObject) {
	const labelWidth = 82
	for _, object := range column {
		group, isGroup := object.(*fyne.Container)
		if !isGroup {
			continue
		}
		form, isForm := group.Layout.(*formLayout)
		if isForm {
			form.labelWidth = labelWidth
		}
		alignForms(group.Objects)
	}
}

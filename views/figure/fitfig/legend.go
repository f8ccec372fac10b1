package fitfig

import (
	"slices"

	"avacha/views/figure"
)

// categoryStyle is that of the i-th of several curves of one kind.
func categoryStyle(i int, label string) figure.Style {
	return figure.Style{Color: figure.Category(i), Width: 1.8, Label: label}
}

// unlabelled returns a panel without its legend.
func unlabelled(p figure.Panel) figure.Panel {
	p.Layers = slices.Clone(p.Layers)
	for i, layer := range p.Layers {
		switch l := layer.(type) {
		case figure.Points:
			l.Style.Label = ""
			p.Layers[i] = l
		case figure.Line:
			l.Style.Label = ""
			p.Layers[i] = l
		}
	}
	return p
}

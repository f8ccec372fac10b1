package fitfig

import (
	"slices"

	"avacha/views/figure"
)

// categoryStyle is that of the i-th of several curves of one kind.
func categoryStyle(i int, label string) figure.Style {
	return figure.Style{Color: figure.Category(i), Width: 1.8, Label: label}
}

// withOneLegend leaves the legend to the first panel.
func withOneLegend(f *figure.Figure) *figure.Figure {
	for i := 1; i < len(f.Panels); i++ {
		f.Panels[i] = unlabelled(f.Panels[i])
	}
	return f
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

// Package recordspectra takes a record's spectra in more detail than the flatfile has them:
// Fourier spectra of the P waves, the S waves and the coda, with the band in which they are
// reliable, and PSA, PSV and SD at any damping. The Spectra screen and the command spectra both
// go through it.
package recordspectra

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// Component chooses among a record's components, whatever they are called.
type Component string

// The choices of component. Horizontals are averaged in log for Fourier spectra, and are
// RotD50 for response spectra.
const (
	Each             Component = "each"
	Horizontals      Component = "horizontals"
	FirstHorizontal  Component = "first horizontal"
	SecondHorizontal Component = "second horizontal"
	Vertical         Component = "vertical"
	// These rotate the record first. EachRotated is the radial, the transverse and the vertical.
	EachRotated Component = "each, rotated"
	Radial      Component = "radial"
	Transverse  Component = "transverse"
)

// Components lists every choice.
func Components() []Component {
	return []Component{Each, Horizontals, FirstHorizontal, SecondHorizontal, Vertical, EachRotated, Radial, Transverse}
}

// Label says what one curve is of.
type Label struct {
	// Name is the component's, "mean of the horizontals" or "RotD50".
	Name     string
	Vertical bool
	// Combined says that the curve stands for the horizontals together.
	Combined bool
}

func labelOf(a *measure.Analysis, component int) Label {
	values := &a.Measures.Components[component]
	return Label{Name: values.Component, Vertical: values.Vertical}
}

// indices returns the positions of the chosen components in a record, less those without ground motion.
func (c Component) indices(a *measure.Analysis) []int {
	if c.Rotates() && a.Rotation == nil {
		return nil
	}
	var chosen []int
	horizontals := 0
	for i, component := range a.Measures.Components {
		if !component.Vertical {
			horizontals++
		}
		if a.Signals[i].NoMotion == "" && c.takes(component.Vertical, horizontals) {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

// takes reports whether the choice includes a component, which is the vertical or else the nth horizontal.
func (c Component) takes(vertical bool, nth int) bool {
	switch c {
	case Each, EachRotated:
		return true
	case Vertical:
		return vertical
	case Horizontals:
		return !vertical
	case FirstHorizontal, Radial:
		return !vertical && nth == 1
	case SecondHorizontal, Transverse:
		return !vertical && nth == 2
	}
	return false
}

// Missing says in a sentence why a record has no spectra for this choice, or is "".
func (c Component) Missing(a *measure.Analysis) string {
	a, refusal := c.analysis(a)
	switch {
	case len(c.indices(a)) > 0:
		return ""
	case !a.Measures.Band.OK:
		return "This record has no ground motion. " + a.Signals[0].NoMotion
	case refusal != "":
		return refusal
	}
	return "This record has no ground motion on that component."
}

// group is the components behind one Fourier spectrum.
type group struct {
	Label
	indices []int
}

// groups has one group for Horizontals, and else one for each chosen component.
func (c Component) groups(a *measure.Analysis) []group {
	indices := c.indices(a)
	if c == Horizontals && len(indices) > 0 {
		label := Label{Name: "mean of the horizontals", Combined: true}
		if len(indices) == 1 {
			label.Name = labelOf(a, indices[0]).Name
		}
		return []group{{Label: label, indices: indices}}
	}
	var groups []group
	for _, i := range indices {
		groups = append(groups, group{Label: labelOf(a, i), indices: []int{i}})
	}
	return groups
}

// mean averages the components' spectra in log. It is empty if any of them is.
func (g group) mean(spectrumOf func(component int) seis.Curve) seis.Curve {
	if len(g.indices) == 1 {
		return spectrumOf(g.indices[0])
	}
	var curves []seis.Curve
	for _, i := range g.indices {
		curve := spectrumOf(i)
		if len(curve.FHz) == 0 {
			return seis.Curve{}
		}
		curves = append(curves, curve)
	}
	return spectrum.LogMean(curves...)
}

// Package spectrumfig builds the Fourier and response spectra of a record, with others laid over them.
package spectrumfig

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/views/figure"
)

// Component says which of a record's components are drawn. It applies to any record,
// whatever its components are called.
type Component string

// The choices of component. Horizontals are averaged in log for Fourier spectra, and are
// RotD50 for response spectra.
const (
	Each             Component = "each"
	Horizontals      Component = "horizontals"
	FirstHorizontal  Component = "first horizontal"
	SecondHorizontal Component = "second horizontal"
	Vertical         Component = "vertical"
)

// Components lists every choice.
func Components() []Component {
	return []Component{Each, Horizontals, FirstHorizontal, SecondHorizontal, Vertical}
}

// group is the components behind one curve.
type group struct {
	name    string
	colour  figure.Color
	members []int
}

// groups leaves out components without ground motion.
func (c Component) groups(a *measure.Analysis) (groups []group) {
	mean, horizontals := group{colour: figure.Ink}, 0
	for i, v := range a.Measures.Components {
		if !v.Vertical {
			horizontals++
		}
		switch {
		case a.Signals[i].NoMotion != "":
		case c == Horizontals && !v.Vertical:
			mean.members = append(mean.members, i)
		case c == Each, c == Vertical && v.Vertical,
			!v.Vertical && (c == FirstHorizontal && horizontals == 1 || c == SecondHorizontal && horizontals == 2):
			groups = append(groups, group{v.Component, figure.ComponentColor(v.Component, v.Vertical), []int{i}})
		}
	}
	if mean.name = "mean of the horizontals"; len(mean.members) == 1 {
		mean.name = a.Measures.Components[mean.members[0]].Component
	}
	if len(mean.members) > 0 {
		groups = append(groups, mean)
	}
	return groups
}

// Window is the stretch that a Fourier spectrum is of.
type Window string

// The windows.
const (
	SWindow    Window = "S waves"
	PWindow    Window = "P waves"
	CodaWindow Window = "coda"
	Segment    Window = "whole segment"
)

// Windows lists every window.
func Windows() []Window { return []Window{SWindow, PWindow, CodaWindow, Segment} }

// span returns the window in a record, or no length and why.
func (w Window) span(a *measure.Analysis) (span seis.Span, missing string) {
	m := a.Measures
	switch w {
	case Segment:
		return m.Segment, ""
	case PWindow:
		if span, ok := a.PWindow(); ok {
			return span, ""
		}
		return seis.Span{}, "The P window needs P and S, and a segment that reaches between them."
	case CodaWindow:
		return coda(a)
	}
	if !m.SWindow.OK {
		return seis.Span{}, "The segment holds no S window. Choose the P waves or the whole segment."
	}
	return m.SWindow.V, ""
}

// coda starts at twice the S travel time, or after the S window if that is later.
func coda(a *measure.Analysis) (span seis.Span, missing string) {
	const longestS, shortestS = 60, 5
	m, origin := a.Measures, a.OriginS()
	if !m.S.OK || !origin.OK {
		return span, "The coda window needs S and an origin time or a distance."
	}
	from := max(2*m.S.V.TimeS-origin.V, m.SWindow.V.ToS, m.Segment.FromS)
	if m.Segment.ToS-from < shortestS {
		return span, "The segment ends before the coda, which starts at twice the S travel time and after the S window."
	}
	return seis.Span{FromS: from, ToS: min(from+longestS, m.Segment.ToS)}, ""
}

// Background is what a spectrum must stand above.
type Background string

// The backgrounds.
const (
	Noise Background = "noise before P"
	PCoda Background = "P coda"
)

// span returns the background's window, or no length, and the ratio that is asked of the signal.
func (b Background) span(a *measure.Analysis) (span seis.Span, leastRatio float64) {
	// Mahdavian and Sasatani (1996) ask this much more than the P coda.
	const overPCoda = 4
	if b != PCoda {
		return a.Measures.Noise.Or(seis.Span{}), a.Options.Processing.LeastSNR
	}
	if window, ok := a.PCodaWindow(); ok {
		span = window
	}
	return span, overPCoda
}

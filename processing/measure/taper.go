package measure

import (
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// tapered is a window with the lengths of the half cosines at its ends.
type tapered struct {
	seis.Span
	leadS, tailS float64
}

// withTapers gives a window its tapers. The whole segment has had its own. The leading taper
// of the S or the P window lies before it, since one that starts at the onset erases the
// direct pulse; before S it is at most half of S-P long. That is ours: the papers taper within the
// window, as window_lead=within does.
func (a *Analysis) withTapers(window seis.Span) tapered {
	m, p := a.Measures, a.Options.Processing
	if window == m.Segment {
		return tapered{Span: window}
	}
	lengthS := p.WindowTaper * window.LengthS()
	out := tapered{Span: window, leadS: lengthS, tailS: lengthS}
	fromP := m.P.OK && window.FromS == m.P.V.TimeS
	startsAtOnset := window == a.Window || fromP
	if p.WindowLead == settings.LeadWithin || !startsAtOnset {
		return out
	}
	if m.P.OK && m.P.V.TimeS < window.FromS {
		out.leadS = min(out.leadS, (window.FromS-m.P.V.TimeS)/2)
	}
	out.FromS -= out.leadS
	return out
}

// within cuts a window down to what a component has of it, and shortens its tapers alike.
func (t tapered) within(own seis.Span) tapered {
	share := own.LengthS() / t.LengthS()
	if own.FromS > t.FromS+t.leadS {
		t.FromS = own.FromS
		t.leadS *= share
	}
	t.ToS = own.ToS
	t.tailS *= share
	return t
}

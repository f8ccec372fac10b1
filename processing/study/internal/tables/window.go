package tables

import "avacha/processing/seis"

// windowColumns describe the window of Trms, which starts at S and lasts k times S-P: how long it
// is within the segment, and how much the segment's end has taken off it.
func windowColumns(k float64) []Column {
	lengthsS := func(r *Record) (withinS, cutS float64, ok bool) {
		c := r.Choices()
		wholeS := k * (c.S.V.TimeS - c.P.V.TimeS)
		withinS = max(min(wholeS, c.Segment.ToS-c.S.V.TimeS), 0)
		return withinS, wholeS - withinS, c.P.OK && c.S.OK && wholeS > 0
	}
	return []Column{
		numberColumn("sp_window_s", func(r *Record) seis.Opt[float64] {
			withinS, _, ok := lengthsS(r)
			return numberIf(ok, withinS)
		}),
		numberColumn("sp_window_cut_s", func(r *Record) seis.Opt[float64] {
			_, cutS, ok := lengthsS(r)
			return numberIf(ok, cutS)
		}),
	}
}

package recordfig

import (
	"avacha/processing/measure"
	"avacha/processing/recordspectra"
	"avacha/views/figure"
)

// CarriedPeriodsS are the periods, in s, at which a record's response spectrum is not affected by its band's edges.
func CarriedPeriodsS(m *measure.Measures) figure.Range {
	shortestS, longestS := recordspectra.CarriedPeriodsS(m)
	return figure.Range{Min: shortestS, Max: longestS}
}

// PeriodShading shades those of the plotted periods that lie outside CarriedPeriodsS.
func PeriodShading(m *measure.Measures, plottedS figure.Range) []figure.Span {
	carried := CarriedPeriodsS(m)
	var spans []figure.Span
	if carried.Min > plottedS.Min {
		style := figure.Style{Color: figure.Muted, Label: "under 1.25/f2"}
		spans = append(spans, figure.Span{From: plottedS.Min, To: carried.Min, Style: style})
	}
	if carried.Max < plottedS.Max {
		style := figure.Style{Color: figure.Muted, Label: "beyond 0.8/f1"}
		spans = append(spans, figure.Span{From: carried.Max, To: plottedS.Max, Style: style})
	}
	return spans
}

package envelopefig

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/envelope"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/words"
)

// backdrop draws what an average was made from, but for the current record's curves.
type backdrop func(members []study.Stretched, average envelope.Average, current seis.RecordKey) []figure.Layer

func memberCurve(m study.Stretched, style figure.Style) figure.Line {
	curve := line(m.Power, style)
	curve.ID = string(m.Entry.Key)
	curve.Hint = fmt.Sprintf("%s %s, %s, %.0f km",
		m.Entry.Label(), m.Component, words.Event(m.Entry.Event), m.Entry.DistanceKm().V)
	return curve
}

// oneByOne draws a faint curve for each envelope, and their standard deviation.
func oneByOne(members []study.Stretched, average envelope.Average, current seis.RecordKey) []figure.Layer {
	// More curves than this only blacken the plot; all are in the average.
	const mostDrawn = 300
	every := len(members)/mostDrawn + 1
	// The more curves there are, the finer they are drawn, so that together they stay a backdrop.
	const fullWidthCount, finest = 8, 0.25
	width := max(min(math.Sqrt(fullWidthCount/float64(len(members))), 1), finest)
	var layers []figure.Layer
	for i, m := range members {
		if m.Entry.Key != current && i%every == 0 {
			layers = append(layers, memberCurve(m, figure.Style{Color: figure.Muted, Faint: true, Width: width}))
		}
	}
	return append(layers, around(average.Mean, average.Deviation, figure.Sky, "± scatter"))
}

// summedUp draws many envelopes as their spread, and as curves only those that an analyst would look into first.
func summedUp(members []study.Stretched, average envelope.Average, current seis.RecordKey) []figure.Layer {
	const outliers = 3
	if len(members) <= figure.FewCurves {
		return oneByOne(members, average, current)
	}
	curves := make([][]float64, len(members))
	misfits := make([]float64, len(members))
	for i, m := range members {
		curves[i] = m.Power.Values
		shared := min(len(curves[i]), len(average.Mean.Values))
		misfits[i] = floats.Distance(curves[i][:shared], average.Mean.Values[:shared], 2)
	}
	spread, _ := figure.Spread(times(average.Mean), curves, "horizontals")
	layers := []figure.Layer{spread}
	byMisfit := make([]int, len(members))
	floats.Argsort(misfits, byMisfit)
	style := figure.Style{Color: figure.Muted, Faint: true, Label: fmt.Sprintf("the %d farthest off", outliers)}
	for _, i := range byMisfit[len(members)-outliers:] {
		if members[i].Entry.Key != current {
			layers = append(layers, memberCurve(members[i], style))
		}
	}
	return layers
}

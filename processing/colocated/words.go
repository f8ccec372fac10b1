package colocated

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"avacha/processing/seis"
)

// slopeClause recognises a ratio that goes as f or 1/f, or returns "".
func slopeClause(points []Point) string {
	const nearOne = 0.15
	var ratio seis.Curve
	for _, p := range points {
		ratio.FHz = append(ratio.FHz, p.FHz)
		ratio.Values = append(ratio.Values, p.Ratio)
	}
	slope := logSlope(ratio)
	if math.Abs(math.Abs(slope)-1) > nearOne {
		return ""
	}
	return fmt.Sprintf(" with a slope of %.2f, as when velocity and acceleration are confused", slope)
}

// twoDigits rounds to two significant digits, and writes 850 where %.2g would write 8.5e+02.
func twoDigits(v float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.2g", v), 64) // it was just printed
	return strconv.FormatFloat(rounded, 'g', -1, 64)
}

func ratioRange(points []Point) string {
	logs := logRatios(points)
	return twoDigits(math.Pow(10, slices.Min(logs))) + " to " + twoDigits(math.Pow(10, slices.Max(logs)))
}

func bandText(band seis.Band) string {
	return twoDigits(band.LowHz) + "-" + twoDigits(band.HighHz) + " Hz"
}

// turnText spells an angle that is positive clockwise.
func turnText(turnDeg float64) string {
	if math.Round(turnDeg) < 0 {
		return fmt.Sprintf("%.0f° anticlockwise", -turnDeg)
	}
	return fmt.Sprintf("%.0f° clockwise", math.Abs(turnDeg))
}

// gainText gives the gain to the first digit of its error, within three to five digits of its own.
func (c *Component) gainText() string {
	const fewestDigits, mostDigits = 3, 5
	placeOf := func(v float64) float64 { return -math.Floor(math.Log10(v)) }
	first := placeOf(c.Gain.V)
	places := min(max(placeOf(c.GainError.V), first+fewestDigits-1), first+mostDigits-1)
	decimals := int(max(places, 0))
	return fmt.Sprintf("%.*f ± %.*f", decimals, c.Gain.V, decimals, c.GainError.V)
}

package witness

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

func unitText(u seis.Unit) string {
	if u == seis.Acceleration {
		return "cm/s²"
	}
	return string(u)
}

// number writes three significant digits, without an exponent where that is readable.
func number(v float64) string {
	size := math.Abs(v)
	if size >= 1000 && size < 1e10 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return fmt.Sprintf("%.3g", v)
}

// times words a ratio, which is inverted if it is under 1.
func times(ratio float64) string {
	ratio = max(ratio, 1/ratio)
	if ratio >= 10 {
		return number(math.Round(ratio)) + " times"
	}
	return fmt.Sprintf("%.1f times", ratio)
}

func andMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more like it)", count)
}

// siUnit spells a unit of ground motion in metres: m/s2 for cm/s2.
func siUnit(senses seis.Unit) string { return strings.TrimPrefix(string(senses), "c") }

package figure

import (
	"math"
	"strconv"
	"strings"
)

// Scale maps an axis onto pixels.
type Scale struct {
	Range Range
	Log   bool
	// From and To are the pixels of the range's ends.
	From, To float64
}

func (s Scale) warp(v float64) float64 {
	if s.Log {
		return math.Log10(v)
	}
	return v
}

// Pixel is where a value lies. It is not finite for a value that the axis cannot show.
func (s Scale) Pixel(v float64) float64 { return s.mapper()(v) }

func (s Scale) mapper() func(float64) float64 {
	low := s.warp(s.Range.Min)
	factor := (s.To - s.From) / (s.warp(s.Range.Max) - low)
	return func(v float64) float64 { return s.From + (s.warp(v)-low)*factor }
}

// Value is what lies at a pixel.
func (s Scale) Value(pixel float64) float64 {
	low := s.warp(s.Range.Min)
	v := low + (pixel-s.From)/(s.To-s.From)*(s.warp(s.Range.Max)-low)
	if s.Log {
		return math.Pow(10, v)
	}
	return v
}

// Zoomed returns the range stretched by a factor about a pixel, and then moved by some pixels.
// At the limits of the numbers it returns the range as it is.
func (s Scale) Zoomed(about, factor, shift float64) Range {
	r := Range{s.Value(about + (s.From-about)*factor - shift), s.Value(about + (s.To-about)*factor - shift)}
	if size := max(math.Abs(r.Min), math.Abs(r.Max)); !(r.Max-r.Min > 1e-9*size) || size > 1e60 || s.Log && r.Min < 1e-60 {
		return s.Range
	}
	return r
}

// extent gathers the values that an axis must hold.
type extent struct {
	log, any  bool
	low, high float64
	// tight says that the data fill the axis from end to end, as a trace does.
	tight bool
}

func (e *extent) hold(v float64) {
	if !finite(v) || e.log && v <= 0 {
		return
	}
	// Beyond these limits the margins and ticks would overflow. A curve's tail may well underflow.
	const limit = 1e50
	if v = min(max(v, -limit), limit); e.log {
		v = max(v, 1/limit)
	}
	if !e.any {
		e.any, e.low, e.high = true, v, v
	}
	e.low, e.high = min(e.low, v), max(e.high, v)
}

func finite(v float64) bool { return v-v == 0 }

// fit returns the axis's range: its own, or the extent with a margin.
func (e extent) fit(a Axis) Range {
	switch {
	case a.Range.Set() && (!a.Log || a.Range.Min > 0):
		return a.Range
	case !e.any:
		return Range{1, 10}
	case a.Log:
		if a.Decades > 0 {
			e.low = max(e.low, e.high/math.Pow(10, a.Decades))
		}
		margin := max(math.Pow(e.high/e.low, 0.04), math.Sqrt(3*e.low/e.high))
		return Range{e.low / margin, e.high * margin}
	case a.Symmetric:
		e.high = max(e.high, -e.low)
		e.low = -e.high
	}
	middle, half := (e.low+e.high)/2, (e.high-e.low)/2
	if !(half > 1e-9*math.Abs(middle)+1e-200) {
		half = max(0.1*math.Abs(middle), 0.5)
	} else if !e.tight {
		half *= 1.1
	}
	if a.Gain > 0 {
		half /= a.Gain
	}
	return Range{middle - half, middle + half}
}

// tick is a mark on an axis. A minor one has no label; exponent is written raised after it.
type tick struct {
	value           float64
	label, exponent string
}

// ticks places labels at least spacing pixels apart.
func (s Scale) ticks(spacing float64, degrees bool) []tick {
	length := math.Abs(s.To - s.From)
	if s.Log && s.Range.Max/s.Range.Min >= 6 {
		// One number alone would give no scale, so crowding is the lesser evil.
		for room := max(length/spacing, 0.5); ; room *= 1.5 {
			if ticks := s.logTicks(room); labels(ticks) >= 2 || room > 1000 {
				return ticks
			}
		}
	}
	rough := (s.Range.Max - s.Range.Min) / max(length/spacing, 2)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{2, 2.5, 2} {
		// One number alone would give no scale.
		if next := step * factor; step >= 0.8*rough || math.Floor(s.Range.Max/next) <= math.Ceil(s.Range.Min/next) {
			break
		}
		step *= factor
	}
	var ticks []tick
	size := max(math.Abs(s.Range.Min), math.Abs(s.Range.Max))
	for k := math.Ceil(s.Range.Min / step); k*step <= s.Range.Max+step*1e-9 && len(ticks) < 100; k++ {
		v := k*step + 0 // never -0
		t := tick{value: v}
		if degrees {
			v = math.Remainder(v, 360)
		}
		t.label = strconv.FormatFloat(v, 'f', max(int(-math.Floor(math.Log10(step)+1e-9)), 0), 64)
		if k == 0 {
			t.label = "0"
		} else if size >= 1e6 || size < 1e-3 {
			digits := max(int(math.Log10(size))-int(math.Floor(math.Log10(step))), 0)
			mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', digits, 64), "e")
			power, _ := strconv.Atoi(exponent)
			if strings.Contains(mantissa, ".") {
				mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
			}
			t.label, t.exponent = mantissa+"·10", minus(strconv.Itoa(power))
		}
		t.label = minus(t.label)
		ticks = append(ticks, t)
	}
	return ticks
}

func labels(ticks []tick) (count int) {
	for _, t := range ticks {
		if t.label != "" {
			count++
		}
	}
	return count
}

func minus(number string) string { return strings.Replace(number, "-", "−", 1) }

// logTicks labels decades, every second or third if they are crowded, and 2 and 5 if there is room.
func (s Scale) logTicks(room float64) []tick {
	low, high := math.Log10(s.Range.Min), math.Log10(s.Range.Max)
	perDecade := room / (high - low)
	every := int(math.Ceil(0.6 / max(perDecade, 1e-3)))
	plain := low > -3.7 && high < 4.7
	var ticks []tick
	for power := int(math.Floor(low)); float64(power) <= high; power++ {
		for digit := 1; digit <= 9 && (digit == 1 || perDecade > 0.7 || high-low < 1.5); digit++ {
			t := tick{value: float64(digit) * math.Pow10(power)}
			labelled := digit == 1 && power%every == 0 || (digit == 2 || digit == 5) && (perDecade > 2 || high-low < 1.5)
			switch {
			case t.value < s.Range.Min*(1-1e-9) || t.value > s.Range.Max*(1+1e-9):
				continue
			case !labelled:
			case plain:
				t.label = strconv.FormatFloat(t.value, 'f', max(-power, 0), 64)
			default:
				t.label, t.exponent = strings.TrimPrefix(strconv.Itoa(digit)+"·10", "1·"), minus(strconv.Itoa(power))
			}
			ticks = append(ticks, t)
		}
	}
	return ticks
}

package figure

import "math"

// Scale maps an axis onto pixels.
type Scale struct {
	Range Range
	Log   bool
	// Mercator is as in Axis.
	Mercator bool
	// From and To are the pixels of the range's ends.
	From, To float64
}

// linear is the quantity that is linear in pixels: the value, its logarithm, or a latitude's northing.
func (s Scale) linear(v float64) float64 {
	switch {
	case s.Log:
		return math.Log10(v)
	case s.Mercator:
		return northing(v)
	}
	return v
}

// linearSpan is the length of the range in that quantity.
func (s Scale) linearSpan() float64 { return s.linear(s.Range.Max) - s.linear(s.Range.Min) }

// Pixel is where a value lies. It is not finite for a value that the axis cannot show.
func (s Scale) Pixel(v float64) float64 { return s.mapper()(v) }

// mapper returns Pixel as a function that is quicker over many values.
func (s Scale) mapper() func(float64) float64 {
	low := s.linear(s.Range.Min)
	factor := (s.To - s.From) / (s.linear(s.Range.Max) - low)
	return func(v float64) float64 { return s.From + (s.linear(v)-low)*factor }
}

// Value is what lies at a pixel.
func (s Scale) Value(pixel float64) float64 {
	low := s.linear(s.Range.Min)
	v := low + (pixel-s.From)/(s.To-s.From)*(s.linear(s.Range.Max)-low)
	switch {
	case s.Log:
		return math.Pow(10, v)
	case s.Mercator:
		return latitudeOf(v)
	}
	return v
}

// Zoomed returns the range stretched by a factor about a pixel, and then moved by some pixels.
// At the limits of the numbers it returns the range as it is.
func (s Scale) Zoomed(about, factor, shift float64) Range {
	r := Range{
		Min: s.Value(about + (s.From-about)*factor - shift),
		Max: s.Value(about + (s.To-about)*factor - shift),
	}
	size := max(math.Abs(r.Min), math.Abs(r.Max))
	tooNarrow := !(r.Max-r.Min > 1e-9*size)
	tooWide := size > 1e60 || s.Log && r.Min < 1e-60
	if tooNarrow || tooWide {
		return s.Range
	}
	return r
}

// extent gathers the values that an axis must hold.
type extent struct {
	log bool
	// low and high mean something once hasValues is set.
	hasValues bool
	low, high float64
	// tight says that the data fill the axis from end to end, as a trace does.
	tight bool
	// reach is how far points that stand aside may lie. While it is unset, they may lie anywhere.
	reach Range
}

// gather extends the extent by each layer, and last by the points that stand aside, wherever they are drawn.
func (e *extent) gather(layers []Layer, extend func(Layer, *extent)) {
	var aside []Layer
	for _, layer := range layers {
		points, isPoints := layer.(Points)
		if isPoints && points.Aside {
			aside = append(aside, layer)
		} else {
			extend(layer, e)
		}
	}
	// They get a quarter of the extent's length beyond each of its ends.
	const share = 0.25
	if e.high > e.low {
		along := Scale{Range: Range{e.low, e.high}, Log: e.log, To: 1}
		e.reach = Range{along.Value(-share), along.Value(1 + share)}
	}
	for _, layer := range aside {
		extend(layer, e)
	}
}

// include passes over a value that the axis cannot show.
func (e *extent) include(v float64) {
	if !finite(v) || e.log && v <= 0 {
		return
	}
	// Beyond these limits the margins and ticks would overflow. A curve's tail may well underflow.
	const limit = 1e50
	v = min(max(v, -limit), limit)
	if e.log {
		v = max(v, 1/limit)
	}
	if !e.hasValues {
		e.hasValues = true
		e.low, e.high = v, v
	}
	e.low = min(e.low, v)
	e.high = max(e.high, v)
}

// isNear reports whether a point that stands aside counts.
func (e *extent) isNear(v float64) bool { return !e.reach.Set() || e.reach.Holds(v) }

// fit returns the axis's range: its own, or the extent with a margin.
func (e extent) fit(a Axis) Range {
	switch {
	case a.Range.Set() && (!a.Log || a.Range.Min > 0):
		return a.Range
	case !e.hasValues:
		return Range{1, 10}
	case a.Log:
		return e.fitLog(a)
	}
	return e.fitLinear(a)
}

// fitLog adds 4 % at each end, or what it takes for the range to span a factor of 3.
func (e extent) fitLog(a Axis) Range {
	if a.Decades > 0 {
		e.low = max(e.low, e.high/math.Pow(10, a.Decades))
	}
	margin := max(math.Pow(e.high/e.low, 0.04), math.Sqrt(3*e.low/e.high))
	return Range{e.low / margin, e.high * margin}
}

// fitLinear adds 5 % at each end, unless the extent is tight.
func (e extent) fitLinear(a Axis) Range {
	if a.Symmetric {
		e.high = max(e.high, -e.low)
		e.low = -e.high
	}
	middle := (e.low + e.high) / 2
	half := (e.high - e.low) / 2
	allEqual := !(half > 1e-9*math.Abs(middle)+1e-200)
	if allEqual {
		half = max(0.1*math.Abs(middle), 0.5)
	} else if !e.tight {
		half *= 1.1
	}
	if a.Gain > 0 {
		half /= a.Gain
	}
	return Range{middle - half, middle + half}
}

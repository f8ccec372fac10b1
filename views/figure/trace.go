package figure

import (
	"cmp"
	"image/color"
	"math"

	"avacha/processing/seis"
)

// visible returns the samples in view, with one more at each end.
func (t Trace) visible(view Range) (from, to int) {
	s := t.Series
	if !(s.StepS > 0) || !finite(s.StartS+s.StepS) {
		return 0, 0
	}
	return s.Index(view.Min - s.StepS), s.Index(view.Max + 2*s.StepS)
}

func (t Trace) level(v float64) float64 { return t.Offset + cmp.Or(t.Scale, 1)*v }

func (t Trace) reach(x, y *extent, view Range) {
	if n := len(t.Series.Values); x != nil && n > 0 {
		x.hold(t.Series.StartS)
		x.hold(t.Series.TimeS(n - 1))
		x.tight = true
	} else if y != nil {
		low, high := t.extremes(t.visible(view))
		y.hold(t.level(low))
		y.hold(t.level(high))
	}
}

// draw keeps only the extremes of each column of the surface, so that no peak is lost.
func (t Trace) draw(p *painter) {
	start, end := t.visible(p.scale.Range)
	if start >= end {
		return
	}
	s := seis.Series{StartS: t.Series.TimeS(start), StepS: t.Series.StepS, Values: t.Series.Values[start:end]}
	spacing := p.x(s.StartS+s.StepS) - p.x(s.StartS)
	if spacing >= p.grain()/2 || p.scale.Log {
		points := make([]point, len(s.Values))
		for i, v := range s.Values {
			points[i] = point{p.x(s.TimeS(i)), p.y(t.level(v))}
		}
		p.line(points, t.Style)
		for i := 0; spacing > 7 && !t.Undotted && !p.scale.Log && i < len(points); i++ {
			if p.area.holds(points[i]) {
				p.glyph(Dot, points[i], 2, t.Style)
			}
		}
		return
	}
	first, grain := p.x(s.StartS), p.grain()
	// A trace far narrower than a column still gets one.
	spacing = max(spacing, 1e-12)
	bars := make([]bar, 0, int((p.area.right-p.area.left)/grain)+1)
	for column := math.Floor(max(first, p.area.left) / grain); column*grain < p.area.right; column++ {
		from := max(int((column*grain-first)/spacing), 0)
		if from >= len(s.Values) {
			break
		}
		// Neighbours share a sample, which joins them.
		low, high := t.extremes(start+from, start+min(int(((column+1)*grain-first)/spacing)+1, len(s.Values)))
		a, b := p.y(t.level(low)), p.y(t.level(high))
		if top, bottom := max(min(a, b), p.area.top), min(max(a, b), p.area.bottom); low <= high && top <= bottom {
			bars = append(bars, bar{column * grain, top, bottom})
		}
	}
	p.bars(bars, p.inkOf(t.Style), cmp.Or(t.Style.Width, 1))
}

// bar is the reach of a trace within one column.
type bar struct{ x, top, bottom float64 }

func (p *painter) bars(bars []bar, c color.NRGBA, width float64) {
	if r, ok := p.surface.(*raster); ok {
		r.bars(bars, c, width)
		return
	}
	outline := make([]point, 2*len(bars))
	for i, b := range bars {
		outline[i], outline[len(outline)-1-i] = point{b.x, b.top}, point{b.x, b.bottom}
	}
	if len(bars) > 1 {
		p.fill(outline, c)
		p.stroke(outline, c, 0.6*width)
	}
}

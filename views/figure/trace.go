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

// level is the y at which a sample is drawn.
func (t Trace) level(v float64) float64 { return t.Offset + cmp.Or(t.Scale, 1)*v }

func (t Trace) extendX(x *extent) {
	count := len(t.Series.Values)
	if count > 0 {
		x.include(t.Series.StartS)
		x.include(t.Series.TimeS(count - 1))
		x.tight = true
	}
}

func (t Trace) extendY(y *extent, view Range) {
	low, high := t.extremes(t.visible(view))
	y.include(t.level(low))
	y.include(t.level(high))
}

// draw joins the samples where the surface can tell them apart, and else draws their extremes.
func (t Trace) draw(p *painter) {
	start, end := t.visible(p.xScale.Range)
	if start >= end {
		return
	}
	shown := seis.Series{StartS: t.Series.TimeS(start), StepS: t.Series.StepS, Values: t.Series.Values[start:end]}
	spacing := p.x(shown.StartS+shown.StepS) - p.x(shown.StartS) // in pixels
	if spacing >= p.grain()/2 || p.xScale.Log {
		t.drawSamples(p, shown, spacing)
	} else {
		t.drawExtremes(p, start, end, spacing)
	}
}

func (t Trace) drawSamples(p *painter, shown seis.Series, spacing float64) {
	const (
		dottedSpacing = 7
		dotRadius     = 2
	)
	points := make([]point, len(shown.Values))
	for i, v := range shown.Values {
		points[i] = point{p.x(shown.TimeS(i)), p.y(t.level(v))}
	}
	p.line(points, t.Style)
	dotted := spacing > dottedSpacing && !t.Undotted && !p.xScale.Log
	if !dotted {
		return
	}
	for _, at := range points {
		if p.area.holds(at) {
			p.glyph(Dot, at, dotRadius, t.Style)
		}
	}
}

// drawExtremes draws a bar from the least to the greatest sample in each column of the surface,
// so that no peak is lost.
func (t Trace) drawExtremes(p *painter, start, end int, spacing float64) {
	spacing = max(spacing, 1e-12) // a trace far narrower than a column still gets one
	firstX := p.x(t.Series.TimeS(start))
	grain := p.grain()
	count := end - start
	bars := make([]bar, 0, int(p.area.width()/grain)+1)
	for column := math.Floor(max(firstX, p.area.left) / grain); column*grain < p.area.right; column++ {
		from := max(int((column*grain-firstX)/spacing), 0)
		if from >= count {
			break
		}
		// Neighbouring columns share a sample, which joins their bars.
		to := min(int(((column+1)*grain-firstX)/spacing)+1, count)
		low, high := t.extremes(start+from, start+to)
		yLow, yHigh := p.y(t.level(low)), p.y(t.level(high))
		top := max(min(yLow, yHigh), p.area.top)
		bottom := min(max(yLow, yHigh), p.area.bottom)
		if low <= high && top <= bottom {
			bars = append(bars, bar{x: column * grain, top: top, bottom: bottom})
		}
	}
	p.bars(bars, p.colorOf(t.Style), cmp.Or(t.Style.Width, 1))
}

// barWidth is how thick a bar is drawn, in a layout's pixels.
const barWidth = 0.6

// bar is the range of a trace within one column.
type bar struct{ x, top, bottom float64 }

// bars draws each bar in an image, and the outline of them all on any other surface.
func (p *painter) bars(bars []bar, c color.NRGBA, width float64) {
	r, isRaster := p.surface.(*raster)
	if isRaster {
		r.bars(bars, c, width)
		return
	}
	outline := make([]point, 2*len(bars))
	for i, b := range bars {
		outline[i] = point{b.x, b.top}
		outline[len(outline)-1-i] = point{b.x, b.bottom}
	}
	if len(bars) > 1 {
		p.fill(outline, c)
		p.stroke(outline, c, barWidth*width)
	}
}

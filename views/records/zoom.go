package records

import (
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

func (t *tracePanel) width() float64 {
	r := t.plot.XRange()
	return r.Max - r.Min
}

func (t *tracePanel) setView(r figure.Range) {
	t.plot.SetXRange(r)
	t.viewChanged()
}

func (t *tracePanel) centre(atS, widthS float64) {
	t.setView(figure.Range{Min: atS - widthS/2, Max: atS + widthS/2})
}

func (t *tracePanel) wholeRecord() {
	t.closeUp = ""
	t.plot.Reset()
	t.viewChanged()
}

func (t *tracePanel) firstView() {
	if t.analysis != nil {
		t.closeUp = ""
		t.plot.Reset()
		t.setView(recordfig.FirstView(t.analysis))
	}
}

// zoom stretches the view about the pointer or, if that is elsewhere, about its middle.
func (t *tracePanel) zoom(factor float64) {
	r := t.plot.XRange()
	about := (r.Min + r.Max) / 2
	hit, inside := t.plot.Pointer()
	if inside {
		about = hit.X
	}
	t.setView(figure.Range{Min: about + (r.Min-about)*factor, Max: about + (r.Max-about)*factor})
}

func (t *tracePanel) pan(share float64) {
	r := t.plot.XRange()
	by := share * t.width()
	t.setView(figure.Range{Min: r.Min + by, Max: r.Max + by})
}

func (t *tracePanel) amplify(factor float64) {
	t.plot.SetGain(t.plot.Gain() * factor)
	t.viewChanged()
}

// nextCloseUp goes round from the first view to P, to S and back, handing the onset to the arrow keys.
func (t *tracePanel) nextCloseUp() {
	r, ok := t.editor.record()
	if !ok {
		return
	}
	p, s := r.At(edit.P), r.At(edit.S)
	switch {
	case t.closeUp == "" && p.OK:
		t.closeUp = edit.P
	case t.closeUp != edit.S && s.OK:
		t.closeUp = edit.S
	default:
		t.firstView()
		return
	}
	// Half of S-P on either side keeps the other, often far stronger, phase off the scale.
	const usualWidthS, mostWidthS, leastSamples = 8.0, 20, 100
	widthS := usualWidthS
	if p.OK && s.OK {
		widthS = min(s.V-p.V, mostWidthS)
	}
	t.editor.activate(t.closeUp)
	t.centre(r.At(t.closeUp).V, max(widthS, leastSamples/r.Info.RateHz))
}

// keepInView pans to a time that a nudge has taken off the screen.
func (t *tracePanel) keepInView(atS float64) {
	r := t.plot.XRange()
	if atS < r.Min || atS > r.Max {
		t.centre(atS, t.width())
	}
}

package records

import (
	"fmt"

	"avacha/views/edit"
	"avacha/views/ui"
)

// placeAtPointer puts a mark at the pointer. If that is off the plot, as it is after a choice
// from the menu, the next click on the plot does.
func (s *Screen) placeAtPointer(plot *ui.Plot, m edit.Mark) {
	hit, inside := plot.Pointer()
	if inside {
		s.editor.place(m, hit.X)
		return
	}
	where := "traces"
	if m.Frequency() {
		where = "spectrum"
	}
	_, ok := s.editor.record()
	if ok {
		s.editor.armed = m
		s.host.Notify(fmt.Sprintf("Click on the %s to place %s.", where, m))
	}
}

// marker returns the mark that the keys act on: the one placed, clicked or zoomed to last,
// unless the pointer has since been moved onto another.
func (s *Screen) marker() (edit.Mark, bool) {
	if s.editor.pointed != "" {
		s.editor.activate(s.editor.pointed)
	}
	if s.editor.active == "" {
		s.host.Notify("Point at a marker first, or press z for P and S.")
	}
	return s.editor.active, s.editor.active != ""
}

func (s *Screen) nudge(steps int) {
	m, ok := s.marker()
	if !ok {
		return
	}
	s.editor.nudge(m, steps)
	r, seen := s.editor.seen()
	if seen && !m.Frequency() && r.At(m).OK {
		s.traces.keepInView(r.At(m).V)
	}
}

func (s *Screen) releaseMarker() {
	m, ok := s.marker()
	if ok {
		s.editor.release(string(m), m)
	}
}

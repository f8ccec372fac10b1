package spectra

import (
	"avacha/processing/seis"
	"avacha/views"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/ui"
)

func (s *Screen) wire() {
	for plot, units := range map[*ui.Plot][2]string{s.fourier: {"f", "Hz"}, s.windows: {"t", "s"}, s.response: {"T", "s"}} {
		plot.OnDrag = func(handle string, x float64, done bool) {
			if s.held = s.fourier.XRange(); done || plot != s.fourier {
				s.held = figure.Range{}
			}
			plot.HoldAt(s.gesture.Move(s.host, edit.Seen(s.state.Current, s.state.Analysis), edit.Mark(handle), x, done))
			if done {
				s.showDoubts()
			}
		}
		plot.OnTap = func(hit figure.Hit) {
			if hit.ID != "" {
				s.host.Select(seis.RecordKey(hit.ID))
			}
		}
		plot.OnPointer = func(hit figure.Hit, inside bool) {
			text := ""
			if inside {
				text = units[0] + " = " + recordfig.Number(hit.X) + " " + units[1] + "   value " + recordfig.Number(hit.Y)
			}
			ui.SetText(s.readout, text)
		}
	}
}

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Spectra"
	return []views.Command{
		{Menu: menu, Label: "Pin this record for comparison, or unpin it", Keys: []string{"k"}, Run: s.togglePin},
		{Menu: menu, Label: "Unpin all records", Run: s.unpinAll},
		{Menu: menu, Label: "Next component", Keys: []string{"c"}, Run: func() { ui.SelectNext(s.controls.component) }},
		{Menu: menu, Label: "Next motion", Keys: []string{"v"}, Run: func() { ui.SelectNext(s.controls.motion) }},
		{Label: "f1 at the pointer", Keys: []string{"1"}, Run: func() { s.place(s.fourier, edit.F1) }},
		{Label: "f2 at the pointer", Keys: []string{"2"}, Run: func() { s.place(s.fourier, edit.F2) }},
		{Label: "End of the S window at the pointer", Keys: []string{"e"}, Run: func() { s.place(s.windows, edit.WindowEnd) }},
		{Menu: menu, Label: "End the S window by its rule again", Keys: []string{"BackSpace"}, Run: s.releaseWindow},
		{Label: "Move an edge of the band or of the window", Keys: []string{"drag it"}},
		{Label: "Go to an overlaid record", Keys: []string{"click its curve"}},
	}
}

func (s *Screen) place(plot *ui.Plot, m edit.Mark) {
	hit, inside := plot.Pointer()
	r := edit.Seen(s.state.Current, s.state.Analysis)
	if !inside || r.Info == nil {
		s.host.Notify("Point at where " + string(m) + " should go.")
		return
	}
	d, err := r.Place(m, hit.X)
	if err != nil {
		s.host.Notify(edit.Refusal(err))
		return
	}
	s.host.Decide("Place "+string(m), map[seis.RecordKey]seis.Decision{r.Info.Key: d})
}

func (s *Screen) releaseWindow() {
	if r := edit.Seen(s.state.Current, s.state.Analysis); r.Info != nil {
		s.host.Decide("Return the S window's end to automatic", map[seis.RecordKey]seis.Decision{r.Info.Key: r.Release(edit.WindowEnd)})
	}
}

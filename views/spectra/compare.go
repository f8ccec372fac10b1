package spectra

import (
	"context"
	"fmt"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure/spectrumfig"
)

// company is which records are laid over the current one.
type company string

// Those of an event or a station are the ones that regressions use.
const (
	pinned      company = "pinned"
	sameEvent   company = "this event's"
	sameStation company = "this station's"
)

// comparison is the overlaid records.
type comparison struct {
	company company
	pins    map[seis.RecordKey]bool
	// entries and variant are what others is made of, or is being made of.
	entries []*study.Entry
	variant string
	others  []spectrumfig.Other
	reading bool

	digests study.Digests[spectrumfig.Other]
}

func (c *comparison) includes(e, current *study.Entry) bool {
	switch {
	case e.Key == current.Key:
		return false
	case c.company == sameEvent:
		return e.Usable() && e.Event != nil && current.Event != nil && e.Event.ID == current.Event.ID
	case c.company == sameStation:
		return e.Usable() && e.Station.Code == current.Station.Code && e.Station.Network == current.Station.Network
	}
	return c.pins[e.Key]
}

func (c *comparison) status() string {
	switch n := len(c.entries); {
	case n == 0:
		return "No other record is drawn."
	case c.reading:
		return fmt.Sprintf("Reading %d…", n)
	case len(c.others) < n:
		return fmt.Sprintf("%d drawn; %d without this spectrum.", len(c.others), n-len(c.others))
	default:
		return fmt.Sprintf("%d drawn, each within its band.", n)
	}
}

// gatherOthers starts on the overlaid records, if they or their spectra have changed.
func (s *Screen) gatherOthers() {
	c, snapshot := &s.compare, s.state.Study
	var entries []*study.Entry
	for i := 0; s.state.Current != nil && i < len(snapshot.Entries); i++ {
		if e := snapshot.Entries[i]; c.includes(e, s.state.Current) {
			entries = append(entries, e)
		}
	}
	same := slices.EqualFunc(entries, c.entries, func(a, b *study.Entry) bool { return a.Key == b.Key && a.Signature == b.Signature })
	if c.entries = entries; same && len(entries) == 0 {
		return
	}
	view, damping := s.shownView(), s.shownDampings()[0]
	variant := fmt.Sprint(view.Component, view.Window, damping)
	if same && variant == c.variant {
		return
	}
	c.variant, c.others, c.reading = variant, nil, true
	s.controls.show()
	s.work.others.Instead(func(ctx context.Context) func() {
		// A cancelled reduction would be kept half done, so each one runs to its end.
		reduce := func(e *study.Entry, a *measure.Analysis) spectrumfig.Other {
			return spectrumfig.OtherOf(context.WithoutCancel(ctx), e, a, view, damping)
		}
		digests, err := c.digests.Gather(ctx, snapshot, study.Job[spectrumfig.Other]{Entries: entries, Depth: measure.Quick, Variant: variant, Reduce: reduce})
		if err != nil {
			return nil
		}
		return func() { s.showOthers(digests) }
	})
}

func (s *Screen) showOthers(digests []study.Digest[spectrumfig.Other]) {
	s.compare.others, s.compare.reading = nil, false
	for _, d := range digests {
		if d.Err == nil && !d.Value.Empty() {
			s.compare.others = append(s.compare.others, d.Value)
		}
	}
	s.controls.show()
	s.draw()
}

func (s *Screen) togglePin() {
	entry := s.state.Current
	if entry == nil {
		return
	}
	if s.compare.pins == nil {
		s.compare.pins = map[seis.RecordKey]bool{}
	}
	if s.compare.pins[entry.Key] = !s.compare.pins[entry.Key]; s.compare.pins[entry.Key] {
		s.host.Notify(entry.Label() + " is pinned: it is drawn over the records that you go to next.")
	}
	s.controls.company.SetSelected(string(pinned))
	s.controls.show()
}

func (s *Screen) unpinAll() {
	clear(s.compare.pins)
	s.changed()
}

package sourcesite

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/sourcestudy"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

// answer presses a button of the dialog that is open, and returns what the dialog says.
func answer(t *testing.T, h *viewtest.Host, button string) string {
	t.Helper()
	overlay := h.Window().Canvas().Overlays().Top()
	if overlay == nil {
		t.Fatal("no dialog is open")
	}
	text := ""
	var pressed *widget.Button
	for _, object := range test.LaidOutObjects(overlay) {
		label, isLabel := object.(*widget.Label)
		if isLabel {
			text += label.Text
		}
		candidate, isButton := object.(*widget.Button)
		if isButton && candidate.Text == button {
			pressed = candidate
		}
	}
	if pressed == nil {
		t.Fatalf("the dialog %q has no button %s", text, button)
	}
	test.Tap(pressed)
	return text
}

func set(t *testing.T, s *Screen, pairs ...string) {
	t.Helper()
	err := s.settings.Set("set", pairs...)
	if err != nil {
		t.Fatal(err)
	}
}

func TestThePageSaysWhatTheLimitsLeaveOut(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("v")
	if s.events.notes.Visible() {
		t.Errorf("without limits it says %q", s.events.notes.Text)
	}
	set(t, s, "sources_within_km=50")
	if !strings.Contains(s.events.notes.Text, "2 of 4 records: 2 beyond 50 km") {
		t.Errorf("it says %q", s.events.notes.Text)
	}
	set(t, s, "sources_within_km=10")
	message := s.events.plot.Figure().Panels[0].Message
	named := strings.Contains(s.events.notes.Text, "No record is left for first, second")
	if !named || !strings.Contains(message, "limits") {
		t.Errorf("it says %q and %q", s.events.notes.Text, message)
	}
	s.events.list.OnRow(1)
	if h.State.Current.Event.ID != "second" {
		t.Errorf("an event without a record leads to one of %s", h.State.Current.Event.ID)
	}
}

func TestWithAPathsQTheRecordSaysSoAndTheFittedLawIsRefused(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	set(t, s, "path_q0=250")
	title := s.record.spectrum.Figure().Panels[0].Title
	if !strings.Contains(s.record.notes.Text, "Q = 250 f^0.8") || title != "path divided out" {
		t.Errorf("it says %q and %q", s.record.notes.Text, title)
	}
	for _, e := range h.State.Study.Usable() {
		e.Measures.Components[0].KappaS = seis.Some(0.02 + 0.0003*e.DistanceKm().V)
	}
	h.Press("Use the fitted κ(R) as the law")
	text := answer(t, h, "Close")
	if len(h.Edits) != 1 || !strings.Contains(text, "removed twice") {
		t.Errorf("it says %q, and the edits are %v", text, h.Edits)
	}
}

func TestADraggedPairLeadsBackToItsTwoCornerModel(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	// Dividing this out gives FAR's white spectra a second, higher level.
	set(t, s, "site_terms=FAR=1:1 8:0.1")
	key := h.State.Study.Entries[1].Key
	decision := seis.Decision{Corners: seis.Some(seis.Band{LowHz: 0.2, HighHz: 8})}
	h.Decide("corners", map[seis.RecordKey]seis.Decision{key: decision})
	h.Press("v", "m", "m", "m")
	figures, tables := s.Exports()
	if len(figures[0].Panels) != 1 || tables[byCornerPair].Table.Len() < 2 {
		t.Fatalf("%d panels, and the notes %q", len(figures[0].Panels), s.events.cornerNotes.Text)
	}
	s.events.list.OnRow(0)
	if s.record.key != key || sourcestudy.Methods()[s.record.method.Selected] != sourcestudy.TwoCorners {
		t.Errorf("the event's row leads to %s, and method %d", s.record.key, s.record.method.Selected)
	}
}

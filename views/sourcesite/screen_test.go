package sourcesite

import (
	"math"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/sourcestudy"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func open(t *testing.T, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	s.record.work = viewtest.AtOnce{}
	s.events.work = viewtest.AtOnce{}
	s.events.corners.work = viewtest.AtOnce{}
	s.sites.work = viewtest.AtOnce{}
	s.inversion.work = viewtest.AtOnce{}
	s.sites.traceWork = viewtest.AtOnce{}
	host.Attach(s)
	return s, host
}

func TestDraggingTheKappaBand(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	before := s.record.readings[0].KappaBand
	viewtest.Drag(s.record.kappa, before.LowHz, 8, 6)
	if h.Previews != 2 || len(h.Edits) > 0 {
		t.Errorf("during the drag: %d previews and the edits %v", h.Previews, h.Edits)
	}
	s.record.kappa.DragEnd()
	band := h.State.Current.Decision.KappaBand.V
	if len(h.Edits) != 1 || !(math.Abs(band.LowHz-6) <= 0.1) || band.HighHz != before.HighHz {
		t.Errorf("after it: the band %+v and the edits %v", band, h.Edits)
	}
	viewtest.Drag(s.record.kappa, before.HighHz, 2)
	s.record.kappa.DragEnd()
	band = h.State.Current.Decision.KappaBand.V
	if !(band.HighHz > band.LowHz) || !strings.Contains(s.record.doubts.Text, "must reach 12 Hz") {
		t.Errorf("one edge pushed past the other gives %+v and says %q", band, s.record.doubts.Text)
	}
	h.Press("BackSpace")
	if h.State.Current.Decision.KappaBand.OK || s.record.readings[0].KappaBand != before {
		t.Error("the band did not return to automatic")
	}
}

func TestDraggingACorner(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("m", "m")
	decision := seis.Decision{Corners: seis.Some(seis.Band{LowHz: 0.5, HighHz: 5})}
	h.Decide("corners", map[seis.RecordKey]seis.Decision{h.State.Current.Key: decision})
	viewtest.Drag(s.record.spectrum, 5, 3)
	s.record.spectrum.DragEnd()
	corners := sourcestudy.Corners(s.record.readings)
	stored := h.State.Current.Decision.Corners.V
	if corners.LowHz != 0.5 || !(math.Abs(corners.HighHz-3) <= 0.05) || corners != stored {
		t.Errorf("the corners are %+v", corners)
	}
	figures, tables := s.Exports()
	if len(figures) != 2 || tables[0].Table.Len() != 8 {
		t.Errorf("%d figures and %d rows", len(figures), tables[0].Table.Len())
	}
}

func TestAPointOrARowLeadsToItsRecord(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	entries := h.State.Study.Entries
	h.Press("v", "m")
	s.events.list.OnRow(2)
	if h.State.Current != entries[2] || s.record.key != entries[2].Key || s.tabs.SelectedIndex() != recordTab {
		t.Errorf("the third row leads to %s", h.State.Current.Label())
	}
	h.Press("v")
	s.events.plot.OnTap(figure.Hit{ID: string(entries[1].Key)})
	if s.record.key != entries[1].Key {
		t.Errorf("a point leads to %s", h.State.Current.Label())
	}
}

func TestCodaCorrectionsReachTheRegression(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	const use = "Use the coda corrections in the peak regression"
	h.Press("v", "v", "m", use)
	if len(h.Edits) > 0 || !strings.Contains(s.sites.notes.Text, "ends before") {
		t.Fatalf("records that are too short give the edits %v and the notes %q", h.Edits, s.sites.notes.Text)
	}
	event := quakes.Event("a", 1, 5)
	near := quakes.Record{Station: "NEAR", Event: event, Km: 20, DurationS: 60, RateHz: 50, Unit: seis.Acceleration}
	far := near
	far.Station = "FAR"
	far.Km = 25
	s, h = open(t, quakes.Study(t, near, far))
	h.Press("v", "v", "m")
	s.sites.set("window", "coda_delay_s=5", "coda_length_s=10", "reference_station=NEAR")
	h.Press(use)
	pga, _ := s.sites.result.Find("FAR").Corrections()
	terms, _ := settings.StationTerms(h.State.Study.Settings.Fit.FixedPGA)
	if !pga.OK || !(math.Abs(terms["FAR"]-pga.V) <= 1e-3) {
		t.Errorf("the terms are %v, and the correction %+v", terms, pga)
	}
	h.Press("Take the fixed terms out of the peak regression")
	if h.State.Study.Settings.Fit.FixedPGA != "" {
		t.Error("the terms stay")
	}
}

func TestTheFittedKappaBecomesTheLaw(t *testing.T) {
	snapshot := quakes.Small(t)
	for _, e := range snapshot.Usable() {
		for i := range e.Measures.Components[:2] {
			e.Measures.Components[i].KappaS = seis.Some(0.02 + 0.0003*e.DistanceKm().V)
		}
	}
	_, h := open(t, snapshot)
	// Five records are few for two terms, so it asks.
	h.Press("Use the fitted κ(R) as the law")
	text := answer(t, h, "Cancel")
	if len(h.Edits) > 0 || !strings.Contains(text, "κ0 = 0.02 ± ") || !strings.Contains(text, "only 5 points") {
		t.Errorf("it says %q, and makes the edits %v", text, h.Edits)
	}
	h.Press("Use the fitted κ(R) as the law")
	answer(t, h, "Use it all the same")
	got := h.State.Study.Settings.Source
	if got.Kappa != settings.KappaLaw || got.Kappa0S != 0.02 || got.KappaSlopeSKm != 0.0003 {
		t.Errorf("the settings are %+v", got)
	}
	if got.SedimentKappa0S != settings.Default().Source.SedimentKappa0S {
		t.Errorf("without a station on sediment its κ0 became %g s", got.SedimentKappa0S)
	}
}

func TestNothingToShow(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Select(h.State.Study.Entries[4].Key)
	if s.record.spectrum.Figure().Message == "" {
		t.Error("a record without a response does not say so")
	}
	s.Show(views.State{Study: &study.Snapshot{Settings: h.State.Study.Settings}})
	for range 3 {
		h.Press("m", "m", "m", "m", "BackSpace")
		h.Press("Use the fitted κ(R) as the law", "Use the coda corrections in the peak regression")
		s.Exports()
		h.Press("v")
	}
	if len(h.Edits) > 0 {
		t.Errorf("an empty study gives the edits %v", h.Edits)
	}
}

package sourcesite

import (
	"math"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

func open(t *testing.T, snapshot *study.Snapshot) (*Screen, *viewtest.Host) {
	host := viewtest.New(t, snapshot)
	s := New(host)
	s.record.work, s.events.work, s.sites.work = viewtest.AtOnce{}, viewtest.AtOnce{}, viewtest.AtOnce{}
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
	if band := h.State.Current.Decision.KappaBand; len(h.Edits) != 1 || math.Abs(band.V.LowHz-6) > 0.1 || band.V.HighHz != before.HighHz {
		t.Errorf("after it: the band %+v and the edits %v", band, h.Edits)
	}
	viewtest.Drag(s.record.kappa, before.HighHz, 2)
	s.record.kappa.DragEnd()
	band := h.State.Current.Decision.KappaBand.V
	if band.HighHz <= band.LowHz || !strings.Contains(s.record.doubts.Text, "must reach 12 Hz") {
		t.Errorf("one edge pushed past the other gives %+v and says %q", band, s.record.doubts.Text)
	}
	if h.Press("BackSpace"); h.State.Current.Decision.KappaBand.OK || s.record.readings[0].KappaBand != before {
		t.Error("the band did not return to automatic")
	}
}

func TestDraggingACorner(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("m", "m")
	h.Decide("corners", map[seis.RecordKey]seis.Decision{h.State.Current.Key: {Corners: seis.Some(seis.Band{LowHz: 0.5, HighHz: 5})}})
	viewtest.Drag(s.record.spectrum, 5, 3)
	s.record.spectrum.DragEnd()
	if corners := sourcefig.Corners(s.record.readings); corners.LowHz != 0.5 || math.Abs(corners.HighHz-3) > 0.05 || corners != h.State.Current.Decision.Corners.V {
		t.Errorf("the corners are %+v", corners)
	}
	if figures, tables := s.Exports(); len(figures) != 2 || tables[0].Table.Len() != 8 {
		t.Errorf("%d figures and %d rows", len(figures), tables[0].Table.Len())
	}
}

func TestAPointOrARowLeadsToItsRecord(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	entries := h.State.Study.Entries
	h.Press("v", "m")
	if s.events.list.OnRow(2); h.State.Current != entries[2] || s.record.key != entries[2].Key || s.tabs.SelectedIndex() != 0 {
		t.Errorf("the third row leads to %s", h.State.Current.Label())
	}
	h.Press("v")
	if s.events.plot.OnTap(figure.Hit{ID: string(entries[1].Key)}); s.record.key != entries[1].Key {
		t.Errorf("a point leads to %s", h.State.Current.Label())
	}
}

func TestCodaCorrectionsReachTheRegression(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	const use = "Use the coda corrections in the peak regression"
	if h.Press("v", "v", "m", use); len(h.Edits) > 0 || !strings.Contains(s.sites.notes.Text, "ends before") {
		t.Fatalf("records that are too short give the edits %v and the notes %q", h.Edits, s.sites.notes.Text)
	}
	near := quakes.Record{Station: "NEAR", Event: quakes.Event("a", 1, 5), Km: 20, DurationS: 60, RateHz: 50, Unit: seis.Acceleration}
	far := near
	far.Station, far.Km = "FAR", 25
	s, h = open(t, quakes.Study(t, near, far))
	h.Press("v", "v", "m")
	s.sites.set("window", "coda_delay_s=5", "coda_length_s=10", "reference_station=NEAR")
	h.Press(use)
	pga, _ := s.sites.result.Find("FAR").Corrections()
	if terms, _ := settings.StationTerms(h.State.Study.Settings.Fit.FixedPGA); !pga.OK || math.Abs(terms["FAR"]-pga.V) > 1e-3 {
		t.Errorf("the terms are %v, and the correction %+v", terms, pga)
	}
	if h.Press("Take the fixed terms out of the peak regression"); h.State.Study.Settings.Fit.FixedPGA != "" {
		t.Error("the terms stay")
	}
}

func TestNothingToShow(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	if h.Select(h.State.Study.Entries[4].Key); s.record.spectrum.Figure().Message == "" {
		t.Error("a record without a response does not say so")
	}
	s.Show(views.State{Study: &study.Snapshot{Settings: h.State.Study.Settings}})
	for range 3 {
		h.Press("m", "m", "m", "m", "BackSpace", "Use the fitted κ(R) as the law", "Use the coda corrections in the peak regression")
		s.Exports()
		h.Press("v")
	}
	if len(h.Edits) > 0 {
		t.Errorf("an empty study gives the edits %v", h.Edits)
	}
}

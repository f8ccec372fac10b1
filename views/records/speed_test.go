package records

import (
	"os"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/ui"
	"avacha/views/viewtest"
	"avacha/views/viewtest/quakes"
)

// The benchmarks run up to the plots' finished images in a window of 1600 by 900.
// They leave out the upload to the graphics card. RECORDS may name a folder to use in place of synthetic records.

// strongMotionS gives three components of 39,000 samples.
const strongMotionS = 390

func largeStudy(b *testing.B, durationS float64) *study.Snapshot {
	folder := os.Getenv("RECORDS")
	if folder != "" && durationS == strongMotionS {
		s, notices, err := study.Open(b.Context(), []string{folder}, study.Options{Settings: settings.Default()})
		if err != nil || len(s.Entries) == 0 {
			b.Fatal(notices, err)
		}
		return s
	}
	at := func(station string, km float64) quakes.Record {
		return quakes.Record{
			Station: station, Event: quakes.Event("main", 4, 7), Km: km,
			DurationS: durationS, RateHz: 100, Unit: seis.Acceleration,
		}
	}
	return quakes.Study(b, at("ONE", 35), at("TWO", 50))
}

func openLarge(b *testing.B, durationS float64) (*Screen, *viewtest.Host) {
	measured, err := largeStudy(b, durationS).MeasureAll(b.Context(), nil)
	if err != nil {
		b.Fatal(err)
	}
	s, h := open(b, measured)
	h.Window().Resize(fyne.NewSize(1600, 900))
	return s, h
}

func render(plots ...*ui.Plot) {
	for _, plot := range plots {
		raster := test.WidgetRenderer(plot).Objects()[0].(*canvas.Raster)
		raster.Generator(int(plot.Size().Width), int(plot.Size().Height))
	}
}

func BenchmarkPanOrZoomFrame(b *testing.B) {
	for _, c := range []struct {
		name      string
		durationS float64
		keys      []string
	}{
		{"first view", strongMotionS, nil},
		{"whole record", strongMotionS, []string{"w"}},
		{"bands", strongMotionS, []string{"c"}},
		{"close-up", strongMotionS, []string{"z"}},
		{"whole hour", 3600, []string{"w"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			s, h := openLarge(b, c.durationS)
			h.Press(c.keys...)
			for factor := 0.9; b.Loop(); factor = 1 / factor {
				s.traces.zoom(factor)
				render(s.traces.plot, s.traces.overview)
			}
		})
	}
}

// present analyses a record as the session first does, and draws it.
func present(b *testing.B, s *Screen, snapshot *study.Snapshot, entry *study.Entry, chain *measure.Chain) {
	a, err := chain.Analyse(b.Context(), entry.Decision, measure.OptionsOf(snapshot.Settings), measure.Quick)
	if err != nil {
		b.Fatal(err)
	}
	settled{s}.Show(views.State{Study: snapshot, Current: entry, Analysis: a})
	render(s.traces.plot, s.traces.overview, s.spectrum.plot)
}

func BenchmarkBandEdit(b *testing.B) {
	for _, edge := range []string{"f1", "f2"} {
		b.Run(edge, func(b *testing.B) {
			s, h := openLarge(b, strongMotionS)
			chain := measure.NewChain(h.State.Analysis.Record)
			for i := 0; b.Loop(); i++ {
				entry := *h.State.Current
				step := float64(i % 20)
				if edge == "f1" {
					entry.Decision.F1Hz = seis.Some(0.1 + 0.01*step)
				} else {
					entry.Decision.F2Hz = seis.Some(15 + step)
				}
				present(b, s, h.State.Study, &entry, chain)
			}
		})
	}
}

func BenchmarkNextRecord(b *testing.B) {
	s, h := openLarge(b, strongMotionS)
	entries := h.State.Study.Entries
	var unread *study.Snapshot
	for i := 0; b.Loop(); i++ {
		// A study that was just opened has no file in its cache.
		if i%len(entries) == 0 {
			b.StopTimer()
			unread = largeStudy(b, strongMotionS)
			b.StartTimer()
		}
		entry := entries[(i+1)%len(entries)]
		record, err := unread.Load(entry)
		if err != nil {
			b.Fatal(err)
		}
		present(b, s, h.State.Study, entry, measure.NewChain(record))
	}
}

package session_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// largeProject returns one with that many records, as a window leaves it. If reviewed, each record has a verdict and
// two picks. If PROJECTS names a folder, the project is kept there for the next run.
func largeProject(b *testing.B, records int, reviewed bool) string {
	name := fmt.Sprint(records)
	if reviewed {
		name += "-reviewed"
	}
	path := filepath.Join(cmp.Or(os.Getenv("PROJECTS"), b.TempDir()), name+project.Extension)
	_, err := os.Stat(path)
	if err == nil {
		return path
	}
	writeLargeProject(b, path, records)
	s := openLarge(path)
	if reviewed {
		check(s.Decide("Accept", acceptedWithPicks(s.View().Study.Entries)))
		// The files are not there to be measured again under those picks.
		var entries []*study.Entry
		measures := must(s.Project().Measures())
		for _, entry := range s.View().Study.Entries {
			measured := *entry
			measured.Measures = measures[entry.Key].Measures
			entries = append(entries, &measured)
		}
		check(s.Project().PutMeasures(entries))
	}
	check(s.Close())
	return path
}

func acceptedWithPicks(entries []*study.Entry) decisions {
	accepted := decisions{}
	for _, entry := range entries {
		pick := func(atS float64) seis.Opt[seis.Pick] {
			return seis.Some(seis.Pick{Time: seis.After(entry.Start, atS), Source: seis.FromAnalyst})
		}
		accepted[entry.Key] = seis.Decision{Verdict: seis.Accepted, P: pick(12), S: pick(17)}
	}
	return accepted
}

func openLarge(path string) *session.Session {
	return must(session.Start(must(project.Open(path)), session.Listener{}))
}

// heapMB is the memory that is in use.
func heapMB() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

func BenchmarkOpen(b *testing.B) {
	b.Run("10000", func(b *testing.B) { benchmarkOpen(b, 10_000, false) })
	b.Run("100000", func(b *testing.B) { benchmarkOpen(b, 100_000, false) })
	b.Run("100000 reviewed", func(b *testing.B) { benchmarkOpen(b, 100_000, true) })
}

func benchmarkOpen(b *testing.B, records int, reviewed bool) {
	path := largeProject(b, records, reviewed)
	// The memory that a new program must first get from the system is part of the cost.
	debug.FreeOSMemory()
	for b.Loop() {
		s := openLarge(path)
		b.StopTimer()
		view := s.View()
		unmeasured := func(e *study.Entry) bool { return e.Measures == nil || e.Stale }
		if len(view.Study.Entries) != records || slices.ContainsFunc(view.Study.Entries, unmeasured) {
			b.Fatalf("%d records, %d of them not measured", len(view.Study.Entries), view.Pending)
		}
		check(s.Close())
		b.ReportMetric(heapMB(), "heap-MB")
		runtime.KeepAlive(s)
		debug.FreeOSMemory()
		b.StartTimer()
	}
}

// BenchmarkAmong100000 times what the window waits for.
func BenchmarkAmong100000(b *testing.B) {
	s := openLarge(largeProject(b, 100_000, false))
	defer func() { check(s.Close()) }()
	check(s.SaveAs(s.Project().Path() + ".edited"))
	entries := measuredStudy(s).Entries
	last := entries[len(entries)-1].Key
	// All records but the last have a decision, as at the end of a review.
	reviewed := decisions{}
	for _, entry := range entries[:len(entries)-1] {
		reviewed[entry.Key] = seis.Decision{Verdict: seis.Accepted}
	}
	check(s.Decide("Accept", reviewed))
	measuredStudy(s)
	b.Run("next record", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			s.Select(entries[len(entries)-1-i%1000].Key)
		}
	})
	s.Select(last)
	b.Run("step of a drag", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			s.Preview(last, seis.Decision{F1Hz: seis.Some(0.01 + 0.001*float64(i%10))})
		}
	})
	b.Run("verdict", func(b *testing.B) {
		verdicts := []seis.Verdict{seis.Rejected, seis.Unreviewed}
		for i := 0; b.Loop(); i++ {
			check(s.Decide("Verdict", decisions{last: {Verdict: verdicts[i%2]}}))
		}
	})
}

// BenchmarkLongEdits100000 times the edits that the window makes behind a box.
func BenchmarkLongEdits100000(b *testing.B) {
	s := openLarge(largeProject(b, 100_000, false))
	defer func() { check(s.Close()) }()
	check(s.SaveAs(s.Project().Path() + ".edited"))
	measuredStudy(s)
	b.Run("magnitude", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			register := s.View().Study.Register()
			draft := register.Draft()
			must(draft.Set(register.Events[0], study.FieldValues{"mw": fmt.Sprint(5 + i%2)}))
			check(s.Submit(s.AmendRequest("Mw", draft.Edits(), nil)))
		}
	})
	b.Run("accepting all", func(b *testing.B) {
		for b.Loop() {
			check(s.Decide("Accept", acceptedWithPicks(s.View().Study.Entries)))
			b.StopTimer()
			must(s.Undo())
			b.StartTimer()
		}
	})
}

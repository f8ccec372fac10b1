package recordlist

import (
	"slices"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/study"
)

func doubtful() *List {
	quake := event("one", 4, 0)
	flagged := func(key, station string, flags ...seis.Flag) *study.Entry {
		e := entry(key, station, quake, 30, seis.Unreviewed, flags...)
		for _, flag := range flags {
			e.Measures.Doubts = append(e.Measures.Doubts, seis.Doubt{Flag: flag})
		}
		return e
	}
	weak := func(e *study.Entry) *study.Entry {
		e.StudyDoubts = []seis.Doubt{{Flag: seis.FlagStationGain}}
		return e
	}
	unreadable, unmeasured := flagged("h", "PET"), flagged("i", "PET")
	unreadable.Problem, unreadable.Measures, unmeasured.Measures = "missing", nil, nil
	r := &List{}
	r.SetEntries([]*study.Entry{
		flagged("a", "PET", seis.FlagNoNoise),
		flagged("b", "PET", seis.FlagDrift),
		flagged("c", "PET", seis.FlagGap, seis.FlagSpike),
		weak(flagged("d", "DST", seis.FlagClipped)),
		flagged("e", "KBG", seis.FlagSpike),
		weak(flagged("f", "DST")),
		flagged("g", "PET", seis.FlagSpike),
		unreadable, unmeasured,
	})
	r.SetView(View{Order: ByDoubt})
	return r
}

func TestByDoubtPutsTheWorstFirstAndLikeWithLike(t *testing.T) {
	r := doubtful()
	got, heading := picture(r), r.Row(0).Group.Title
	if got != "|ecg|df|b|h|i|a" || heading != "Serious: spike" {
		t.Errorf("%s, under %q", got, heading)
	}
	want := Progress{Total: 9, Shown: 9, Unmeasured: 1, Doubted: 7, ShownDoubted: 7, ShownUndoubted: 1}
	if r.Progress() != want || keyOf(r.FirstDoubted()) != "e" {
		t.Errorf("progress %+v, starting at %s", r.Progress(), keyOf(r.FirstDoubted()))
	}
}

func TestOnlyTheFlagsThatOccurAreOffered(t *testing.T) {
	want := []seis.Flag{
		seis.FlagClipped, seis.FlagSpike, seis.FlagStationGain, seis.FlagGap, seis.FlagDrift, seis.FlagNoNoise,
	}
	got := doubtful().Flags()
	if !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

func TestAMendedRecordKeepsItsPlaceUntilItIsLeft(t *testing.T) {
	r := doubtful()
	entries := slices.Clone(r.entries)
	r.SetCurrent(entries[4])
	mended := entry("e", "KBG", entries[4].Event, 30, seis.Unreviewed)
	mended.Decision.Spikes = seis.BridgeSpikes
	entries[4] = mended
	r.SetEntries(entries)
	r.SetCurrent(mended)
	if picture(r) != "|ecg|df|b|h|i|a" || r.Progress().Doubted != 6 {
		t.Errorf("while it is open: %s, %+v", picture(r), r.Progress())
	}
	changed := r.SetCurrent(entries[2])
	if !changed || picture(r) != "|cg|df|b|h|i|ae" {
		t.Errorf("after it: %s, changed %v", picture(r), changed)
	}
}

package edit

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

func TestAcceptUndoubtedTakesOnlyWhatNeedsNoLook(t *testing.T) {
	r := proposed()
	var entries []*study.Entry
	add := func(key seis.RecordKey, change func(*study.Entry)) {
		e := &study.Entry{RecordInfo: *r.Info, Measures: &measure.Measures{Choices: r.Choices}}
		e.Key = key
		change(e)
		entries = append(entries, e)
	}
	add("plain", func(*study.Entry) {})
	add("agency", func(e *study.Entry) { e.Measures.AsIs = true })
	add("remark", func(e *study.Entry) { e.Measures.Flags = []seis.Flag{seis.FlagNoNoise} })
	add("caution", func(e *study.Entry) { e.Measures.Flags = []seis.Flag{seis.FlagDrift} })
	add("station", func(e *study.Entry) { e.StudyDoubts = []seis.Doubt{{Flag: seis.FlagStationGain}} })
	add("rejected", func(e *study.Entry) { e.Decision.Verdict = seis.Rejected })
	add("accepted", func(e *study.Entry) { e.Decision.Verdict = seis.Accepted })
	add("stale", func(e *study.Entry) { e.Stale = true })
	add("unmeasured", func(e *study.Entry) { e.Measures = nil })
	add("unreadable", func(e *study.Entry) { e.Problem = "a.mseed is missing" })

	decisions := AcceptUndoubted(entries)
	keys := slices.Sorted(maps.Keys(decisions))
	if !slices.Equal(keys, []seis.RecordKey{"agency", "plain", "remark"}) {
		t.Fatalf("accepted %v", keys)
	}
	plain, agency := decisions["plain"], decisions["agency"]
	if !plain.Equal(r.Accept(false)) || !plain.F1Hz.OK || plain.SpanEnd.OK || plain.SEnd.OK {
		t.Errorf("a plain record gets %+v", plain)
	}
	if !agency.P.OK || !agency.S.OK || agency.F1Hz.OK || agency.F2Hz.OK {
		t.Errorf("an agency's record gets %+v", agency)
	}
}

func TestSStopsAtTheAnalystsEndOfTheSpan(t *testing.T) {
	r := proposed()
	r.Decision, _ = r.Place(SpanEnd, 40)
	_, err := r.Place(S, 45)
	if !near(r.Own(SpanEnd), 40) || err == nil || !strings.Contains(err.Error(), "span's end") {
		t.Errorf("the span ends at %v, and S beyond it gives %v", r.Own(SpanEnd), err)
	}
}

func TestARemedyDoesNotOverruleTheAnalyst(t *testing.T) {
	r := proposed()
	r.Decision, _ = r.Place(S, 45)
	d, err := r.Remedy(seis.Remedy{Choices: seis.Decision{SpanEnd: seis.Some(r.Info.At(40))}})
	if err == nil || !d.Equal(r.Decision) {
		t.Errorf("a span that ends before the analyst's S gives %+v, %v", d, err)
	}
}

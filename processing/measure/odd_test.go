package measure_test

import (
	"encoding/json"
	"math"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

var notANumber = regexp.MustCompile(`NaN|Inf\b|%!`)

// However a record is spoiled and whatever the analyst chooses, the numbers are numbers, the
// span lies in the segment, and every remedy is a decision that can be made.
func TestAnyRecordGivesSoundMeasuresAndPossibleRemedies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		timeS := func(name string) float64 { return float64(rapid.IntRange(0, 999).Draw(t, name)) / 10 }
		names := rapid.SampledFrom([]string{"N", "Z", "NE", "NEZ"})
		r := field(1)
		for range rapid.IntRange(0, 3).Draw(t, "faults") {
			fromS, lengthS := timeS("from"), rapid.SampledFrom([]float64{0.01, 0.1, 3, 100}).Draw(t, "length")
			held := samples(names.Draw(t, "held"), func(at, v, _ float64) float64 {
				if at > fromS && at < fromS+lengthS {
					return 0
				}
				return v
			})
			faults := []spoiler{
				held, added(names.Draw(t, "added"), fromS, fromS+lengthS, 2), echoed(fromS-30, 1),
				scaled(names.Draw(t, "scaled"), 0), saturated(0.3, 0), withoutEvent,
			}
			faults[rapid.IntRange(0, len(faults)-1).Draw(t, "fault")](r)
		}
		if rapid.Bool().Draw(t, "cut") {
			fromS := timeS("start") / 2
			cut(fromS, math.Min(fromS+0.5+timeS("kept"), 100))(r)
		}
		r.Components = r.Components[rapid.IntRange(0, 2).Draw(t, "first"):]
		r.Components[0].Trace.Header.Corrected = rapid.Bool().Draw(t, "corrected")

		var d seis.Decision
		pick := func(name string) seis.Opt[seis.Pick] {
			return seis.Some(seis.Pick{Time: at(timeS(name)).V, Source: seis.FromAnalyst})
		}
		for range rapid.IntRange(0, 3).Draw(t, "choices") {
			next := d
			switch rapid.IntRange(0, 6).Draw(t, "choice") {
			case 0:
				next.P = pick("P")
			case 1:
				next.S = pick("S")
			case 2:
				next.SEnd = at(timeS("window"))
			case 3:
				next.SpanEnd = at(timeS("span"))
			case 4:
				next.SegmentStart = at(timeS("segment's start"))
			case 5:
				next.SegmentEnd = at(timeS("segment's end"))
			case 6:
				next.F2Hz = seis.Some(0.5 + timeS("f2")/3)
			}
			if measure.Check(&r.RecordInfo, next) == nil {
				d = next
			}
		}
		a, err := measure.NewChain(r).Analyse(t.Context(), d, options(), measure.Full)
		if err != nil {
			t.Fatal(err)
		}
		m := a.Measures
		text, err := json.Marshal(m)
		if err != nil || notANumber.Match(text) {
			t.Fatalf("%v: %+v", err, m.Doubts)
		}
		if m.Span.FromS < m.Segment.FromS || m.Span.ToS > m.Segment.ToS {
			t.Fatalf("the span is %v and the segment %v", m.Span, m.Segment)
		}
		for _, doubt := range m.Doubts {
			if doubt.Remedy == nil {
				continue
			}
			err = measure.Check(&r.RecordInfo, doubt.Remedy.Apply(d))
			if err != nil {
				t.Fatalf("%q is impossible: %v", doubt.Remedy.Label, err)
			}
		}
	})
}

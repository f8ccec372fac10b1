package study_test

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

type decisions = map[seis.RecordKey]seis.Decision

func measured(t *testing.T, s *study.Snapshot) *study.Snapshot {
	t.Helper()
	s, err := s.MeasureAll(context.Background(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// pair is a study of KBG and PET, in that order, with another event that neither recorded.
func pair(t *testing.T) *study.Snapshot {
	t.Helper()
	events := catalogue(event("main", 19, 66, 4), event("other", 9000, 30, 5))
	return measured(t, studyOf(file(quake("KBG", 1)...), file(quake("PET", 2)...), events))
}

func csvOf(t *testing.T, source table.Source) string {
	t.Helper()
	var out strings.Builder
	err := table.WriteCSV(&out, source)
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func applied(t *testing.T, s *study.Snapshot, text string) (*study.Snapshot, []study.Notice) {
	t.Helper()
	sheet, err := table.Read("decisions.csv", []byte(text), settings.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	made, notices, err := s.ReadDecisions(context.Background(), sheet, nil)
	if err != nil {
		t.Fatal(err)
	}
	return measured(t, s.With(made)), notices
}

func analysts(atS float64) seis.Opt[seis.Pick] {
	return seis.Some(seis.Pick{Time: seis.After(t0, atS), Source: seis.FromAnalyst})
}

func everything() seis.Decision {
	d := seis.Decision{
		P:            analysts(30.02),
		S:            analysts(38.1),
		SEnd:         seis.Some(seis.After(t0, 55)),
		SegmentStart: seis.Some(seis.After(t0, 2)),
		SegmentEnd:   seis.Some(seis.After(t0, 75)),
		// The span's end lies beyond the segment's, which must not cut the decision short.
		SpanEnd:   seis.Some(seis.After(t0, 77)),
		F1Hz:      seis.Some(0.25),
		F2Hz:      seis.Some(18.0),
		KappaBand: seis.Some(seis.Band{LowHz: 6, HighHz: 17}),
		Corners:   seis.Some(seis.Band{LowHz: 0.5, HighHz: 3}),
		Verdict:   seis.Accepted,
		Note:      `=проверено, "да"`,
		LeftOut:   true,
		Event:     seis.Some("other"),
		Film:      seis.Some(seis.Film{DriftWindowS: 20}),
		Gain:      seis.StagesGain,
		Spikes:    seis.KeepSpikes,
	}
	d.Instrument = &seis.Instrument{Kind: seis.Accelerograph, Gain: 1, InputUnit: "cm/s2", NaturalHz: 25, Damping: 0.6}
	d.S.V.UncertaintyS = seis.Some(0.2)
	return d
}

func TestDecisionsComeBackWholeFromEitherTable(t *testing.T) {
	fresh := pair(t)
	want := decisions{
		fresh.Entries[0].Key: everything(),
		fresh.Entries[1].Key: {P: analysts(29.5), F2Hz: seis.Some(15.0)},
	}
	decided := measured(t, fresh.With(want))
	for name, source := range map[string]table.Source{"records": decided.Records(), "decisions": decided.Decisions()} {
		again, notices := applied(t, fresh, csvOf(t, source))
		for key, d := range want {
			got := again.Find(key).Decision
			if !got.Equal(d) || len(notices) > 0 {
				t.Errorf("%s: %v\n got %+v\nwant %+v", name, notices, got, d)
			}
		}
		if csvOf(t, again.Flatfile()) != csvOf(t, decided.Flatfile()) {
			t.Errorf("%s gives other numbers", name)
		}
	}
}

func TestOnlyWhatWasEditedBecomesTheAnalysts(t *testing.T) {
	s := pair(t)
	oldS := seis.FormatTime(s.Entries[0].At(s.Entries[0].Measures.S.V.TimeS))
	edited, _ := applied(t, s, strings.Replace(csvOf(t, s.Records()), oldS, "2021-03-04T05:00:39.5Z", 1))
	got := edited.Entries[0].Decision
	if !got.Equal(seis.Decision{S: analysts(39.5)}) || !edited.Entries[1].Decision.Equal(seis.Decision{}) {
		t.Errorf("%+v and %+v", got, edited.Entries[1].Decision)
	}
}

// withCell returns records.csv with one cell of the first row replaced.
func withCell(t *testing.T, s *study.Snapshot, column, text string) string {
	t.Helper()
	records := s.Records()
	edited := table.New(records.Columns()...)
	for row := range records.Len() {
		cells := make([]table.Cell, len(records.Columns()))
		for i := range cells {
			cells[i] = records.Cell(row, i)
		}
		if row == 0 {
			cells[slices.Index(records.Columns(), column)] = table.Text(text)
		}
		edited.Add(cells...)
	}
	return csvOf(t, edited)
}

func TestEditingOneCellTurnsNoOtherProposalIntoAChoice(t *testing.T) {
	fresh := pair(t)
	key := fresh.Entries[0].Key
	for name, before := range map[string]seis.Decision{
		"untouched": {},
		"picked":    {P: analysts(29.2), F2Hz: seis.Some(9.0)},
		"narrowed":  {SegmentEnd: seis.Some(seis.After(t0, 66)), F1Hz: seis.Some(1.5)},
	} {
		decided := measured(t, fresh.With(decisions{key: before}))
		for column, edit := range map[string]struct {
			text   string
			choose func(*seis.Decision)
		}{
			"s":        {"2021-03-04T05:00:41Z", func(d *seis.Decision) { d.S = analysts(41) }},
			"span_end": {"2021-03-04T05:00:50Z", func(d *seis.Decision) { d.SpanEnd = seis.Some(seis.After(t0, 50)) }},
			"f1_hz":    {"2", func(d *seis.Decision) { d.F1Hz = seis.Some(2.0) }},
			"gain":     {"Stated", func(d *seis.Decision) { d.Gain = seis.StatedGain }},
			"spikes":   {"bridge", func(d *seis.Decision) { d.Spikes = seis.BridgeSpikes }},
		} {
			want := before
			edit.choose(&want)
			targets := []*study.Snapshot{decided}
			if column == "s" || column == "span_end" {
				targets = append(targets, fresh)
			}
			for _, target := range targets {
				got, notices := applied(t, target, withCell(t, decided, column, edit.text))
				if !got.Find(key).Decision.Equal(want) ||
					!got.Entries[1].Decision.Equal(seis.Decision{}) || len(notices) > 0 {
					t.Errorf("%s, %s: %v\n got %+v\nwant %+v", name, column, notices, got.Find(key).Decision, want)
				}
			}
		}
	}
}

func TestAnUndatedRecordGivesItsSpanInSeconds(t *testing.T) {
	traces := quake("PET", 1)
	for i := range traces {
		traces[i].Start = time.Time{}
	}
	fresh := measured(t, studyOf(file(traces...)))
	got, _ := applied(t, fresh, csvOf(t, fresh.Records()))
	if !got.Entries[0].Decision.Equal(seis.Decision{}) {
		t.Errorf("the proposals became %+v", got.Entries[0].Decision)
	}
	want := seis.Decision{SpanEnd: seis.Some(seis.After(time.Time{}, 52.5))}
	decided, _ := applied(t, fresh, withCell(t, fresh, "span_end_s", "52.5"))
	for _, source := range []table.Source{decided.Records(), decided.Decisions()} {
		got, notices := applied(t, fresh, csvOf(t, source))
		if !got.Entries[0].Decision.Equal(want) || len(notices) > 0 {
			t.Errorf("%+v, %v", got.Entries[0].Decision, notices)
		}
	}
}

func TestResultsInATableOfDecisionsAreIgnored(t *testing.T) {
	got, notices := applied(t, pair(t), "station,usable,shortest_period_s,doubts,flags\nKBG,false,0.1,A spike.,spike")
	if !got.Entries[0].Decision.Equal(seis.Decision{}) || len(notices) > 0 {
		t.Errorf("%+v, %v", got.Entries[0].Decision, notices)
	}
}

func TestAnUnknownGainOrSpikeChoiceIsRefused(t *testing.T) {
	for column, want := range map[string]string{"gain": "stated, stages or empty", "spikes": "bridge, keep or empty"} {
		got, notices := applied(t, pair(t), "station,verdict,"+column+"\nKBG,accepted,2")
		if len(notices) != 1 || !strings.Contains(notices[0].Text, want) ||
			!got.Entries[0].Decision.Equal(seis.Decision{}) {
			t.Errorf("%s: %v", column, notices)
		}
	}
}

func TestRowsFindTheirRecords(t *testing.T) {
	s := pair(t)
	for text, want := range map[string][2]bool{
		"station,p,verdict\npet,2021-03-04 05:00:30,rejected":            {false, true},
		"station,event,verdict\nKBG,main,rejected":                       {true, false},
		"station,sensor,verdict\nKBG,HN,rejected\nPET,HN,rejected":       {true, true},
		"station;date;p;verdict\nKBG;04.03.2021;05:00:30,5;Rejected\n;;": {true, false},
	} {
		got, notices := applied(t, s, text)
		for i, entry := range got.Entries {
			if (entry.Decision.Verdict == seis.Rejected) != want[i] || len(notices) > 0 {
				t.Errorf("%q: %s is %s; %v", text, entry.Label(), entry.Decision.Verdict, notices)
			}
		}
	}
}

func TestABadRowIsNamedAndChangesNothing(t *testing.T) {
	s := pair(t)
	for row, want := range map[string]string{
		"XYZ,,,,accepted":             "matches no record",
		"PET,2021-03-05T05:00:30Z,,,": "matches no record",
		"PET,,,30,accepted":           "Nyquist",
		"PET,,,,maybe":                "column verdict",
		"PET,,,high,accepted":         "column f2_hz",
		"PET,2021-03-04T05:00:40Z,2021-03-04T05:00:35Z,,accepted": "S must come after P",
	} {
		got, notices := applied(t, s, "station,p,s,f2_hz,verdict\nKBG,,,,accepted\n"+row)
		if len(notices) != 1 || !notices[0].Failure || !strings.Contains(notices[0].Text, "decisions.csv, line 3") ||
			!strings.Contains(notices[0].Text, want) {
			t.Errorf("%s: %v, want %q", row, notices, want)
		}
		if got.Entries[0].Decision.Verdict != seis.Accepted || !got.Entries[1].Decision.Equal(seis.Decision{}) {
			t.Errorf("%s: the good row was lost, or the bad one applied", row)
		}
	}
}

func TestPicksGoThroughQuakeML(t *testing.T) {
	fresh := pair(t)
	own := seis.Decision{P: analysts(30.02), S: everything().S}
	events, skipped := measured(t, fresh.With(decisions{fresh.Entries[1].Key: own})).Picks()
	var text bytes.Buffer
	err := formats.WriteQuakeML(&text, events)
	if err != nil || skipped > 0 {
		t.Fatal(err, skipped)
	}
	// KBG's automatic picks are in the file too, and must not become the analyst's.
	read := formats.Read("picks.xml", text.Bytes(), settings.Import{})[0].Events
	got, notices := fresh.AdoptPicks(read)
	if len(read[0].Arrivals) != 4 || len(got) != 1 || !got[fresh.Entries[1].Key].Equal(own) || len(notices) > 0 {
		t.Errorf("%+v, %v", got, notices)
	}
}

func TestChangingTheEventChangesDistanceAndOrder(t *testing.T) {
	s := pair(t)
	key := s.Entries[0].Key
	moved := s.With(decisions{key: {Event: seis.Some("other")}})
	last := moved.Entries[1]
	if last.Key != key || !last.Stale || last.HypocentralKm.V > 31 || moved.Entries[0].Stale {
		t.Errorf("%s at %g km, stale %v", last.Key, last.HypocentralKm.V, last.Stale)
	}
}

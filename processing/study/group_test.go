package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

// signed is a trace of noise whose every sample has the same whole part, so that it can be told wherever it ends up.
func signed(channel string, sign int, fromS, toS float64) seis.Trace {
	trace := ramp(channel, fromS, toS)
	for i, tick := range trace.Samples {
		trace.Samples[i] = float64(sign) + 0.9*rand.New(rand.NewPCG(uint64(sign), uint64(tick))).Float64()
	}
	return trace
}

type change = func(*seis.Trace)

func changed(trace seis.Trace, changes ...change) seis.Trace {
	for _, apply := range changes {
		apply(&trace)
	}
	return trace
}

func pointing(azimuthDeg, dipDeg float64) change {
	return func(t *seis.Trace) { t.Header.AzimuthDeg, t.Header.DipDeg = seis.Some(azimuthDeg), seis.Some(dipDeg) }
}

func located(name string) change { return func(t *seis.Trace) { t.Header.LocationName = name } }
func model(name string) change   { return func(t *seis.Trace) { t.Header.SensorModel = name } }
func undated(t *seis.Trace)      { t.Start = time.Time{} }

// minute is a signed trace of the first minute.
func minute(channel string, sign int, changes ...change) seis.Trace {
	return changed(signed(channel, sign, 0, 60), changes...)
}

func sourcesOf(contents ...formats.Content) []*study.Source {
	var sources []*study.Source
	for i, content := range contents {
		sources = append(sources, study.InMemory(fmt.Sprintf("data/%02d", i), []formats.Content{content}))
	}
	return sources
}

func aFileEach(traces ...seis.Trace) []*study.Source {
	var contents []formats.Content
	for _, trace := range traces {
		contents = append(contents, file(trace))
	}
	return sourcesOf(contents...)
}

func grouped(sources []*study.Source) *study.Snapshot {
	return study.NewIndex(sources, settings.Default()).Snapshot(nil, settings.Default())
}

// layout spells the records as "sensor: component and sign of each". A vertical is marked with |.
func layout(t testing.TB, s *study.Snapshot) string {
	t.Helper()
	var records []string
	for _, entry := range s.Entries {
		record, err := s.Load(entry)
		if err != nil {
			t.Fatal(err)
		}
		text := entry.Sensor + ":"
		for _, c := range record.Components {
			text += fmt.Sprintf(" %s=%.0f", c.Name, math.Floor(c.Trace.Samples[0]))
			if c.Vertical() {
				text += "|"
			}
		}
		records = append(records, text)
	}
	slices.Sort(records)
	return strings.Join(records, "; ")
}

func TestComponentsAreKnownByAnyUsualName(t *testing.T) {
	for names, want := range map[string]string{
		"000 090 VER":                 ": N=1 E=2 Z=3|",
		"360 270 UP":                  ": N=1 2=2 Z=3|",
		"NORTH EAST VERTICAL":         ": N=1 E=2 Z=3|",
		"H1 H2 V":                     ": 1=1 2=2 Z=3|",
		"Long Tran Vert":              ": 1=1 2=2 Z=3|",
		"L T V":                       ": L=1 T=2 Z=3|",
		"N16E S74E DOWN":              ": 1=1 2=2 Z=3|",
		"ACC_NS ACC_EW ACC_UD":        "ACC: N=1 E=2 Z=3|",
		"HN1 HN2 HNZ":                 "HN: 1=1 2=2 Z=3|",
		"HHU HHV HHW":                 "HH: U=1 V=2 W=3",
		"001 002 003":                 "00: 1=1 2=2 3=3",
		"NS1 EW1 UD1 NS2 EW2 UD2":     "borehole: N=1 E=2 Z=3|; surface: N=4 E=5 Z=6|",
		"HNN HNE HNZ HNR HNT":         "HN: N=1 E=2 Z=3|; HN: R=4 T=5",
		"NORTH EAST UP RADIAL TRANSV": ": 1=4 2=5; : N=1 E=2 Z=3|",
	} {
		var traces []seis.Trace
		for i, name := range strings.Fields(names) {
			traces = append(traces, minute(name, i+1))
		}
		got := layout(t, grouped(aFileEach(traces...)))
		if got != want {
			t.Errorf("%s: %q, want %q", names, got, want)
		}
	}
}

func TestOrientationComesBeforeNames(t *testing.T) {
	triad := func(first, second, third string) []seis.Trace {
		return []seis.Trace{
			minute(first, 1, pointing(0, -90)),
			minute(second, 2, pointing(20, 0)),
			minute(third, 3, pointing(110, 0)),
		}
	}
	zeros := pointing(0, 0)
	for name, c := range map[string]struct {
		traces []seis.Trace
		want   string
	}{
		"no names":           {triad("", "", ""), ": 1=2 2=3 Z=1|"},
		"one name for all":   {triad("ACC", "ACC", "ACC"), "AC: 1=2 2=3 Z=1|"},
		"unknown words":      {triad("ALPHA", "BETA", "GAMMA"), ": 1=2 2=3 Z=1|"},
		"numbers":            {triad("HN1", "HN2", "HN3"), "HN: 2=2 3=3 1=1|"},
		"names that mislead": {triad("HNN", "HNE", "HNZ"), "HN: 1=2 2=3 Z=1|"},
		"the third of a triad": {
			[]seis.Trace{minute("HN1", 1), minute("HN2", 2, zeros), minute("HN3", 3, pointing(90, 0))},
			"HN: N=2 E=3 Z=1|"},
		"zeros for unknown": {
			[]seis.Trace{minute("HNN", 1, zeros), minute("HNE", 2, zeros), minute("HNZ", 3, zeros)},
			"HN: N=1 E=2 Z=3|"},
		"all said to be vertical": {
			[]seis.Trace{minute("HN1", 1, pointing(0, -90)), minute("HN2", 2, pointing(0, -90)), minute("HNZ", 3)},
			"HN: 1=1 2=2 Z=3|"},
	} {
		got := layout(t, grouped(aFileEach(c.traces...)))
		if got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

func TestAStructuresChannelsKeepTheirPlaces(t *testing.T) {
	for _, start := range []change{func(*seis.Trace) {}, undated} {
		s := grouped(aFileEach(
			minute("HN1", 1, located("Roof"), start), minute("HN2", 2, located("ROOF "), start),
			minute("HN1", 3, located("Pier 2"), start), minute("HN2", 4, located("Abutment"), start)))
		got := layout(t, s)
		if got != "Abutment.HN: 2=4; Pier 2.HN: 1=3; Roof.HN: 1=1 2=2" {
			t.Errorf("the records are %q", got)
		}
		if !strings.Contains(table.TSV(s.Records()), "\tPier 2\t") {
			t.Error("the table of records lacks the location")
		}
	}
}

func TestTwoSensorsUnderOneIDAreTwoRecords(t *testing.T) {
	six := func(first, second change) []seis.Trace {
		return []seis.Trace{
			minute("HNN", 1, first), minute("HNN", 4, second), minute("HNE", 5, second),
			minute("HNE", 2, first), minute("HNZ", 3, first), minute("HNZ", 6, second)}
	}
	same := func(*seis.Trace) {}
	later := func(t *seis.Trace) { t.Start = t.Start.Add(time.Second) }
	slower := func(t *seis.Trace) { t.RateHz /= 2 }
	all := six(same, same)
	for name, c := range map[string]struct {
		sources []*study.Source
		want    string
		guessed bool
	}{
		"by model": {aFileEach(six(model("CMG-5T"), model("STS-2"))...),
			"CMG-5T.HN: N=1 E=2 Z=3|; STS-2.HN: N=4 E=5 Z=6|", false},
		"by start": {aFileEach(six(same, later)...), "2.HN: N=4 E=5 Z=6|; HN: N=1 E=2 Z=3|", false},
		"by rate":  {aFileEach(six(same, slower)...), "2.HN: N=4 E=5 Z=6|; HN: N=1 E=2 Z=3|", false},
		"by file": {sourcesOf(file(all[0], all[3], all[4]), file(all[5], all[2], all[1])),
			"2.HN: N=4 E=5 Z=6|; HN: N=1 E=2 Z=3|", false},
		"by order": {aFileEach(all[0], all[3], all[4], all[1], all[2], all[5]),
			"2.HN: N=4 E=5 Z=6|; HN: N=1 E=2 Z=3|", true},
		"an odd one out": {aFileEach(all[0], all[1], all[3]), "2.HN: N=4; 3.HN: E=2; HN: N=1", false},
	} {
		s := grouped(c.sources)
		got := layout(t, s)
		if got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
		for _, entry := range s.Entries {
			record, _ := s.Load(entry)
			if !slices.Contains(record.Flags, seis.FlagSharedID) || slices.Contains(record.Flags, seis.FlagGap) ||
				slices.Contains(record.Flags, seis.FlagGuessedPairing) != c.guessed {
				t.Errorf("%s: %s has the flags %v", name, entry.Label(), record.Flags)
			}
		}
	}
}

func TestTheSameSamplesCutDifferentlyAreOneRecord(t *testing.T) {
	// The second file has rounded its start by a third of a sample.
	rounded := func(t *seis.Trace) { t.Start = t.Start.Add(time.Second / (3 * rateHz)) }
	record := only(t, grouped(aFileEach(signed("HNZ", 1, 0, 600), changed(signed("HNZ", 1, 100.3, 160), rounded))))
	if len(record.Flags) > 0 || len(record.Components[0].Trace.Samples) != 600*rateHz {
		t.Errorf("%d samples, and the flags %v", len(record.Components[0].Trace.Samples), record.Flags)
	}
}

func TestARecordWithoutAnEventTakesThatOfTheFilesBesideIt(t *testing.T) {
	at := func(station string, e *seis.Event) change {
		return func(t *seis.Trace) { t.ID.Station, t.Header.Event = station, e }
	}
	timed := event("", 3, 70, 5)
	untimed := timed
	untimed.Time = time.Time{}
	for _, named := range []*seis.Event{&timed, &untimed} {
		hoursLater := changed(signed("HNZ", 3, 9000, 9060), at("C", nil))
		s := grouped(aFileEach(minute("HNZ", 1, at("A", named)), minute("HNZ", 2, at("B", nil)), hoursLater))
		for _, e := range s.Entries {
			if (e.Event != nil) != (e.Station.Code != "C") || e.Event != nil && !near(e.HypocentralKm.V, 70, 0.2) {
				t.Errorf("%s has the event %+v at %v km", e.Label(), e.Event, e.HypocentralKm)
			}
		}
	}
}

// drawTrace draws from few values of each property, so that traces often collide.
func drawTrace(t *rapid.T, sign int) seis.Trace {
	channels := []string{"HNN", "HNE", "HNZ", "HN1", "HN2", "HNR", "", "090", "UP", "NS1", "Long"}
	channel := rapid.SampledFrom(channels).Draw(t, "channel")
	fromS := rapid.SampledFrom([]float64{0, 0, 0, 1, 15, 70, 400}).Draw(t, "start")
	trace := signed(channel, sign, fromS, fromS+rapid.SampledFrom([]float64{30, 60}).Draw(t, "length"))
	quake := event("", 2, 50, 4)
	oddities := []change{
		located("Roof"), located("Base"), model("FBA"), undated, pointing(0, 0), pointing(0, -90), pointing(135, 0),
		func(t *seis.Trace) { t.RateHz *= 2 },
		func(t *seis.Trace) { t.ID.Station = "" },
		func(t *seis.Trace) { t.Unit = seis.Acceleration },
		func(t *seis.Trace) { t.Unit = seis.Velocity },
		func(t *seis.Trace) { t.Header.Corrected = true },
		func(t *seis.Trace) { t.Header.Event = &quake },
	}
	return changed(trace, rapid.SliceOfN(rapid.SampledFrom(oddities), 0, 2).Draw(t, "oddities")...)
}

func TestEveryTraceEndsInOneRecordOrInAMessage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		contents := make([]formats.Content, rapid.IntRange(1, 6).Draw(t, "files"))
		count := rapid.IntRange(1, 12).Draw(t, "traces")
		lengths := map[int]int{}
		total := 0
		for sign := 1; sign <= count; sign++ {
			trace := drawTrace(t, sign)
			lengths[sign] = len(trace.Samples)
			for range rapid.SampledFrom([]int{1, 1, 1, 2}).Draw(t, "copies") {
				into := &contents[rapid.IntRange(0, len(contents)-1).Draw(t, "file")]
				into.Traces = append(into.Traces, trace)
				total++
			}
		}
		index := study.NewIndex(sourcesOf(contents...), settings.Default())
		s := index.Snapshot(nil, settings.Default())

		// The samples themselves show where a trace went.
		homes := map[int]int{}
		for _, entry := range s.Entries {
			record, err := s.Load(entry)
			if err != nil || len(record.Components) > 3 {
				t.Fatalf("%s: %v, %+v", entry.Key, err, record)
			}
			for _, c := range record.Components {
				for sign, kept := range signsIn(record, c) {
					// A short seam may lose its overlap, and flags that.
					if kept < lengths[sign]/2 {
						t.Fatalf("%s keeps %d of the %d samples of trace %d", entry.Key, kept, lengths[sign], sign)
					}
					homes[sign]++
				}
			}
		}
		rows := s.ChannelTable()
		placed := 0
		for i := range rows.Len() {
			path := rows.Cell(i, table.Index(rows, "file")).Text
			why := rows.Cell(i, table.Index(rows, "omitted")).Text
			told := func(n study.Notice) bool {
				return strings.HasPrefix(n.Text, path) && strings.HasSuffix(n.Text, why)
			}
			if why == "" {
				placed++
			} else if !slices.ContainsFunc(index.Notices, told) {
				t.Fatalf("no message says that %s is %s", path, why)
			}
		}
		for sign, n := range homes {
			if n != 1 {
				t.Fatalf("trace %d is in %d records", sign, n)
			}
		}
		if rows.Len() != total || placed != len(homes) {
			t.Fatalf("of %d traces %d are listed; %d are said to be in records, and %d are",
				total, rows.Len(), placed, len(homes))
		}
	})
}

// signsIn counts a component's samples by their sign, leaving out those that bridge gaps.
func signsIn(record *seis.Record, c seis.Component) map[int]int {
	counts := map[int]int{}
	for i, v := range c.Trace.Samples {
		atS := record.Offset(c.Trace.Start) + (float64(i)+0.5)/c.Trace.RateHz
		if !slices.ContainsFunc(c.Gaps, func(gap seis.Span) bool { return atS > gap.FromS && atS < gap.ToS }) {
			counts[int(v)]++
		}
	}
	return counts
}

func TestContinuousDataThatNoCutReachesAreToldOf(t *testing.T) {
	files := sourcesOf(file(ramp("HNZ", 0, 1800)), file(ramp("HNZ", 1800, 3600)), catalogue(event("a", 600, 50, 5)))
	index := study.NewIndex(files, settings.Default())
	if len(index.Notices) != 1 || !strings.HasPrefix(index.Notices[0].Text, "data/01: passed over") {
		t.Errorf("the notices are %v", index.Notices)
	}
}

func TestTwoSensorsAreToldApartInLongFiles(t *testing.T) {
	// These are read a part at a time.
	first, second := signed("HNZ", 1, 0, 7000), signed("HNZ", 2, 0.5, 7000)
	copied := first
	copied.Start, copied.Samples = seis.After(t0, 3000), first.Samples[3000*rateHz:3100*rateHz]
	var paths []string
	for _, trace := range []seis.Trace{first, second, copied} {
		paths = append(paths, fileOf(t, bytesOf(t, formats.MiniSEED, trace)))
	}
	got := layout(t, grouped(scanned(t, paths...)))
	if got != "2.HN: Z=2|; HN: Z=1|" {
		t.Errorf("the records are %q", got)
	}
}

func TestAFaultInContinuousDataTroublesOnlyItsOwnTime(t *testing.T) {
	for name, verticals := range map[string][]seis.Trace{
		"a clock set back":      {signed("HNZ", 3, 0, 2400), signed("HNZ", 4, 2370, 3600)},
		"a scrap of other data": {signed("HNZ", 3, 0, 3600), signed("HNZ", 4, 2400, 2420)},
	} {
		day := file(append([]seis.Trace{signed("HNN", 1, 0, 3600), signed("HNE", 2, 1, 3600)}, verticals...)...)
		s := grouped(sourcesOf(day, catalogue(event("a", 600, 50, 5), event("b", 2390, 100, 4))))
		for _, entry := range s.Entries {
			record, _ := s.Load(entry)
			flagged := len(record.Flags) > 0
			if entry.Sensor == "HN" && (len(record.Components) != 3 || flagged != (entry.Event.ID == "b")) {
				t.Errorf("%s: %s has %d components, and the flags %v",
					name, entry.Key, len(record.Components), record.Flags)
			}
		}
		if s.Entries[0].Sensor != "HN" || s.Entries[0].Event.ID != "a" {
			t.Errorf("%s: the first record is %s", name, s.Entries[0].Key)
		}
	}
}

package study_test

import (
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

func allChannels(s *study.Snapshot) []study.Channel {
	var channels []study.Channel
	for _, e := range s.Entries {
		channels = append(channels, s.Channels(e.Key)...)
	}
	slices.SortStableFunc(channels, func(a, b study.Channel) int { return strings.Compare(a.Path(), b.Path()) })
	return channels
}

func withTable(t *testing.T, s *study.Snapshot, text string) (*study.Snapshot, []study.Notice) {
	t.Helper()
	sheet, err := table.Read("channels.csv", []byte(text), s.Settings.Import.Tables)
	if err != nil {
		t.Fatal(err)
	}
	assignments, notices, err := s.ReadChannels(sheet)
	if err != nil {
		t.Fatal(err)
	}
	return s.Assign(assignments), notices
}

func TestNamelessChannelsAreJoinedAndNamed(t *testing.T) {
	for _, start := range []change{func(*seis.Trace) {}, undated} {
		nameless := func(sign int) seis.Trace { return minute("", sign, start) }
		automatic := grouped(aFileEach(nameless(1), nameless(2), nameless(3), nameless(4)))
		channels := study.Joined(allChannels(automatic)[:3])
		if len(automatic.Entries) != 4 || study.CheckRecord(channels) == nil {
			t.Fatalf("%d records, and three components named 1 pass as one", len(automatic.Entries))
		}
		for i, name := range []string{"Z", "N", "E"} {
			channels[i].Orientation = channels[i].Orientation.Named(name)
			channels[i].Placement.Sensor = "HN"
		}
		s := automatic.Assign(automatic.Reassigned(channels))
		got := layout(t, s)
		if study.CheckRecord(channels) != nil || !strings.Contains(got, "HN: N=2 E=3 Z=1|") || len(s.Entries) != 2 {
			t.Errorf("the records are %q; %v", got, study.CheckRecord(channels))
		}
		again, notices := withTable(t, automatic, table.TSV(s.ChannelTable()))
		if layout(t, again) != got || len(notices) > 0 {
			t.Errorf("the table gives %q; %v", layout(t, again), notices)
		}
		back := s.Assign(s.Unassigned(allChannels(s)))
		if layout(t, back) != layout(t, automatic) {
			t.Errorf("back to automatic gives %q", layout(t, back))
		}
	}
}

func TestAnUneditedTableAssignsNothing(t *testing.T) {
	odd := pointing(33.333333333333, 0)
	s := grouped(aFileEach(minute("HN1", 1, odd), minute("HN1", 2), minute("HNZ", 3), minute("HNZ", 3)))
	sheet, _ := table.Read("channels.csv", []byte(table.TSV(s.ChannelTable())), s.Settings.Import.Tables)
	assignments, notices, err := s.ReadChannels(sheet)
	if len(assignments)+len(notices) > 0 || err != nil {
		t.Errorf("%+v, %v, %v", assignments, notices, err)
	}
}

func TestATableSplitsOrientsAndGivesUnits(t *testing.T) {
	s, notices := withTable(t, grouped(aFileEach(minute("HN1", 1), minute("HN2", 2), minute("HN3", 3))),
		"file,sensor,component,azimuth_deg,dip_deg,unit\n"+
			"00,,,30,0,g\n01,,Z,,90,\n02,deck,,,,\n07,,,,,\n02,,,,,furlongs\n")
	if layout(t, s) != "HN: 1=1 Z=2|; deck: 3=3" || len(notices) != 2 {
		t.Fatalf("the records are %q; %v", layout(t, s), notices)
	}
	record, _ := s.Load(s.Entries[0])
	first, second := record.Components[0].Trace.Header, record.Components[1].Trace.Header
	if first.AzimuthDeg.V != 30 || first.Scale != seis.StandardGravityCmS2 || second.DipDeg.V != 90 ||
		second.Scale != 0 {
		t.Errorf("the headers are %+v and %+v", first, second)
	}
}

func TestAUnitReachesOnlyItsOwnFile(t *testing.T) {
	bare := func(station string) formats.Content {
		traces := quake(station, 1)
		for i := range traces {
			traces[i].Unit = seis.UnknownUnit
		}
		return file(traces...)
	}
	chosen := settings.Default()
	chosen.Import.Unit = "cm/s2"
	s, _ := withTable(t, snapshotOf(chosen, sourcesOf(bare("A"), bare("B"))...), "file,unit\n01,m/s2\n")
	s, err := s.MeasureAll(t.Context(), nil)
	ratio := s.Entries[1].Measures.Components[0].PGA.V / s.Entries[0].Measures.Components[0].PGA.V
	if err != nil || !near(ratio, 100, 1) {
		t.Errorf("the file in m/s2 has %g times the PGA of the one in cm/s2; %v", ratio, err)
	}
}

func TestARenamedChannelFindsItsResponse(t *testing.T) {
	var epochs []seis.Epoch
	for gain, channel := range map[float64]string{10: "HNN", 20: "HNE"} {
		flat, _ := response.FromInstrument(seis.Instrument{Kind: seis.Sensitivity, Gain: gain, InputUnit: "m/s2"})
		id := seis.ID{Network: "XX", Station: "KBG", Channel: channel}
		epochs = append(epochs, seis.Epoch{ID: id, Response: flat, AzimuthDeg: seis.Some(gain)})
	}
	s := grouped(sourcesOf(file(minute("HNN", 1)), file(minute("", 2)), formats.Content{Epochs: epochs}))
	// The first was wired the wrong way, and keeps its own response. The second had no name.
	s, _ = withTable(t, s, "file,station,sensor,component\n00,KBG,HN,Z\n01,KBG,HN,E\n")
	record := only(t, s)
	for i, want := range []float64{20, 10} {
		c := record.Components[i]
		if c.Response == nil || !near(cmplx.Abs(c.Response.At(1)), want, 1e-9) || c.Trace.Header.AzimuthDeg.OK {
			t.Errorf("%s: %v, azimuth %v; %s", c.Name, c.Response, c.Trace.Header.AzimuthDeg, c.NoResponse)
		}
	}
}

func TestChannelsThatCannotBeOneRecord(t *testing.T) {
	corrected := func(t *seis.Trace) { t.Header.Corrected = true }
	physical := func(t *seis.Trace) { t.Unit = seis.Acceleration }
	for want, traces := range map[string][]seis.Trace{
		"start time":   {minute("HNN", 1), minute("HNE", 2, undated)},
		"apart":        {minute("HNN", 1), signed("HNE", 2, 600, 660)},
		"uncorrected":  {minute("HNN", 1), minute("HNE", 2, corrected)},
		"units":        {minute("HNN", 1), minute("HNE", 2, physical)},
		"one vertical": {minute("HNZ", 1), minute("HH1", 2, pointing(0, 90))},
		"at most 3":    {minute("HNN", 1), minute("HNE", 2), minute("HH1", 3), minute("HH2", 4)},
	} {
		err := study.CheckRecord(allChannels(grouped(aFileEach(traces...))))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want a word of %q", err, want)
		}
	}
}

func FuzzChannelTable(f *testing.F) {
	s := grouped(aFileEach(minute("HN1", 1), minute("HN1", 2), minute("", 3, undated), minute("HNZ", 4)))
	f.Add(table.TSV(s.ChannelTable()))
	f.Add("file,station,sensor,group,component,azimuth_deg,dip_deg,unit\n00,A,,g,Z,10,90,g\n01,A,,g,Z,,,\n")
	f.Fuzz(func(t *testing.T, text string) {
		sheet, err := table.Read("channels.csv", []byte(text), s.Settings.Import.Tables)
		if err != nil {
			return
		}
		assignments, _, err := s.ReadChannels(sheet)
		if err != nil {
			return
		}
		regrouped := s.Assign(assignments)
		signs := strings.Count(layout(t, regrouped), "=")
		if signs != 4 || regrouped.ChannelTable().Len() != 4 {
			t.Errorf("the four traces are now %q", layout(t, regrouped))
		}
	})
}

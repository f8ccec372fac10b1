package simulate_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/motion"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/simulate"
	"avacha/processing/table"
)

func inBroadband(s *simulate.Simulator) *simulate.Simulator {
	scenario := s.Scenario
	scenario.Options.Broadband = true
	return must(simulate.New(scenario))
}

// withModel keeps the published model from one of its frequencies to another.
func withModel(lowHz, highHz float64) *simulate.Simulator {
	scenario := simulator(6, 100).Scenario
	scenario.Model = slices.DeleteFunc(slices.Clone(scenario.Model), func(fit *regress.Result) bool {
		return fit.FrequencyHz() < lowHz || fit.FrequencyHz() > highHz
	})
	return must(simulate.New(scenario))
}

func readBack(s *simulate.Simulator, pairs ...string) *measure.Measures {
	content := formats.Content{Traces: []seis.Trace{s.Trace(1, 0)}}
	return measured([]formats.Content{content}, pairs...).Entries[0].Measures
}

func TestTheBandIsWhereTheTargetIsAndIsReadBack(t *testing.T) {
	for want, s := range map[seis.Band]*simulate.Simulator{
		{LowHz: 0.5, HighHz: 16}: simulator(6, 100),
		{LowHz: 0.1, HighHz: 40}: inBroadband(withModel(2, 5)),
		{LowHz: 2, HighHz: 5}:    withModel(2, 5),
		{LowHz: 2, HighHz: 3}:    withModel(2, 3),
	} {
		target := s.Target()
		inside := min(target(want.LowHz), target(want.HighHz))
		outside := max(target(0.999*want.LowHz), target(1.001*want.HighHz))
		if s.Band() != want || !(inside > 0) || outside != 0 {
			t.Errorf("%v for %v; the target is %g inside its edges and %g outside", s.Band(), want, inside, outside)
		}
		m := readBack(s)
		if m.Band.V != want || !m.AsIs || !slices.Contains(m.Flags, seis.FlagBandCut) {
			t.Errorf("%v is read back as %v, with %v", want, m.Band, m.Flags)
		}
		pga, _ := dsp.Peak(s.Draw(1, 0).Values)
		near(t, "PGA over the samples' own", m.Components[0].PGA.V/pga, 1, 1e-9)
	}
}

func TestAModelThatCoversNoneOfTheOctavesIsRefused(t *testing.T) {
	scenario := simulator(6, 100).Scenario
	scenario.Model = scenario.Model[len(scenario.Model)-1:] // from 16 Hz up
	_, err := simulate.New(scenario)
	if err == nil || !strings.Contains(err.Error(), "nothing from 0.5 to 16 Hz") {
		t.Errorf("the error is %v", err)
	}
}

func TestAnAnalystsBandNarrowsASimulationsAndCannotWidenIt(t *testing.T) {
	s := simulator(6, 100)
	wide := readBack(s, "f1_hz=0.1", "f2_hz=40")
	if wide.Band.V != s.Band() || !wide.AsIs || !strings.Contains(fmt.Sprint(wide.Notes), "f1 = 0.1 Hz is not used") {
		t.Errorf("the band is %v, and the notes say %q", wide.Band, wide.Notes)
	}
	narrow := readBack(s, "f1_hz=0.1", "f2_hz=8")
	if narrow.Band.V != (seis.Band{LowHz: 0.5, HighHz: 8}) || narrow.AsIs {
		t.Errorf("the band is %v", narrow.Band)
	}
}

func TestNoFourierAmplitudeIsGivenOnASimulationsEdge(t *testing.T) {
	s := simulator(6, 100)
	paper := readBack(s).Components[0].FSA
	broadband := readBack(inBroadband(s)).Components[0].FSA
	for i, fHz := range measure.FSAFrequenciesHz() {
		onEdge := fHz == 0.5 || fHz == 16
		if paper[i].OK == onEdge || !broadband[i].OK {
			t.Errorf("at %g Hz: %v, and in broadband %v", fHz, paper[i], broadband[i])
		}
	}
}

func TestFitsLeaveOutThePeriodsThatTheBandCannotCarry(t *testing.T) {
	var content formats.Content
	for i := range 12 {
		s := simulator(5+0.5*float64(i%4), 70+10*float64(i))
		content.Traces = append(content.Traces, s.Trace(1, i))
	}
	snapshot := measured([]formats.Content{content})
	for y, want := range map[string]int{"psa_0.05": 0, "psa_0.1": 12, "psa_1.5": 12, "psa_2": 0, "psa_3": 0} {
		fit, err := regress.Fit(snapshot.Flatfile(), regress.Request{
			Model: regress.Peak, Y: y, Options: snapshot.Settings.Fit,
		})
		count := 0
		if err == nil {
			count = fit.Count
		}
		if count != want {
			t.Errorf("%s is fitted to %d records, want %d: %v", y, count, want, err)
		}
	}
}

func TestTheUnmarkedPeriodsHaveTheBroadbandResponse(t *testing.T) {
	// The tolerance is what the edge costs at 1.6 s, and room for the scatter of two ensembles of this size.
	const tolerance = 0.12 + 0.06
	request := simulate.Request{Seed: 1, Count: 40}
	for mw, worstWanted := range map[float64]float64{4.5: 0.5, 7: 0.2} {
		s := simulator(mw, 100)
		paper := must(s.Ensemble(t.Context(), request))
		broadband := must(inBroadband(s).Ensemble(t.Context(), request))
		rows := s.Tables(paper)[1].Table
		worst := 1.0
		for i, periodS := range paper.Response.X {
			ratio := paper.Response.Mean[i] / broadband.Response.Mean[i]
			marked := rows.Cell(i, table.Index(rows, "outside_band")).Text != ""
			if marked != (periodS < 1.25/16 || periodS > 1.6) {
				t.Errorf("%g s is marked: %t", periodS, marked)
			}
			if !marked {
				near(t, fmt.Sprintf("Mw %g at %.2g s", mw, periodS), ratio, 1, tolerance)
			}
			worst = min(worst, ratio)
		}
		if !(worst < worstWanted) {
			t.Errorf("Mw %g: the marked periods keep %g or more", mw, worst)
		}
	}
}

func TestTheUnmarkedFrequenciesHaveTheTarget(t *testing.T) {
	s := withModel(1, 10)
	rows := s.Tables(must(s.Ensemble(t.Context(), simulate.Request{Seed: 1, Count: 40})))[0].Table
	marks := map[string]int{}
	for i := range rows.Len() {
		cell := func(column string) table.Cell { return rows.Cell(i, table.Index(rows, column)) }
		mark := cell("outside_band").Text
		marks[mark]++
		if mark == "" {
			near(t, fmt.Sprint(cell("f_hz").Number.V, " Hz"), cell("mean").Number.V/cell("target").Number.V, 1, 0.15)
		}
	}
	// Of 31 points from 1 to 10 Hz, two at each end lie within 0.05 decades of it.
	if marks[""] != 27 || marks["smoothed over the edge"] != 4 || marks["not simulated"] != rows.Len()-31 {
		t.Errorf("the marks are %v", marks)
	}
}

// logPeaks returns the mean logarithms of PGA, PGV and PGD.
func logPeaks(s *simulate.Simulator, count int) (peaks [3]float64) {
	for member := range count {
		x := s.Draw(1, member)
		bins := motion.Transform(x, motion.PaddedLength(x, s.Band().LowHz)).Limit(s.Band())
		for i := range peaks {
			peak, _ := dsp.Peak(bins.Series().Values)
			peaks[i] += math.Log(peak) / float64(count)
			bins = bins.Integral()
		}
	}
	return peaks
}

func TestTheNotesSayWhatThePeaksLose(t *testing.T) {
	for _, mw := range []float64{4, 6, 7} {
		s := simulator(mw, 100)
		var said [3]float64
		const sentence = "PGA is about %g %% of the broadband one, PGV %g %% and PGD %g %%."
		must(fmt.Sscanf(s.BandNotes()[1], sentence, &said[0], &said[1], &said[2]))
		paper, broadband := logPeaks(s, 40), logPeaks(inBroadband(s), 40)
		for i, name := range []string{"PGA", "PGV", "PGD"} {
			near(t, fmt.Sprint("Mw ", mw, " ", name, " in %"), said[i], 100*math.Exp(paper[i]-broadband[i]), 12)
		}
	}
}

package colocated_test

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/colocated"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
)

func TestSoundSensorsAgreeAtAnyRate(t *testing.T) {
	for _, rateHz := range []float64{20, 62.5, 200} {
		s := seismometer()
		s.rateHz = rateHz
		s.startS = 3.217 // so that no samples of the two coincide
		pair := onlyPair(t, station(t, s))
		expectVerdict(t, pair, colocated.Agree, "BH and HN at XX.TWO agree.")
		topHz := min(0.65*rateHz/2, 40)
		for _, c := range pair.Components {
			wide := c.Band.V.LowHz < 0.5 && c.Band.V.HighHz > topHz/1.3 && c.Band.V.HighHz <= topHz
			if !near(c.Gain, 1, 0.003) || !near(c.DelayS, 0, 0.0005) || c.Polarity != colocated.Same || !wide {
				t.Errorf("%s at %g Hz: gain %v, delay %v, %q, over %v",
					c.Name, rateHz, c.Gain, c.DelayS, c.Polarity, c.Band)
			}
		}
		if !near(pair.TurnDeg, 0, 0.3) {
			t.Errorf("at %g Hz the turn is %v", rateHz, pair.TurnDeg)
		}
	}
}

func TestGainPolarityDelayAndTurnTogether(t *testing.T) {
	for _, lateS := range []float64{0.0373, -1, 18} {
		s := seismometer()
		s.gains = [3]float64{0.5, -1.3, -1}
		s.lateS = lateS
		s.turnDeg = -34
		pair := onlyPair(t, station(t, s))
		expectVerdict(t, pair, colocated.Disagree,
			"turned 34° anticlockwise", "N: the gain is 0.50", "Z: the polarity is reversed")
		for i, c := range pair.Components {
			right := near(c.Gain, math.Abs(s.gains[i]), 0.005) && near(c.DelayS, lateS, 0.001)
			if !right || (c.Polarity == colocated.Reversed) != (s.gains[i] < 0) {
				t.Errorf("%s, %g s late: gain %v, delay %v, %q", c.Name, lateS, c.Gain, c.DelayS, c.Polarity)
			}
		}
		if !near(pair.TurnDeg, -34, 0.3) {
			t.Errorf("the turn is %v", pair.TurnDeg)
		}
	}
}

func TestEachFaultAloneIsNamed(t *testing.T) {
	faults := map[string]func(*sensor){
		"E: the gain is 1.15":                 func(s *sensor) { s.gains[east] = 1.15 },
		"N: the polarity is reversed.":        func(s *sensor) { s.gains[north] = -1 },
		"Z: BH is 0.060 s late.":              func(s *sensor) { s.lateS = 0.06 },
		"Z: BH is 2.000 s early.":             func(s *sensor) { s.lateS = -2 },
		"turned 125° clockwise":               func(s *sensor) { s.turnDeg = 125 },
		"or both horizontals are reversed":    func(s *sensor) { s.gains = [3]float64{-1, -1, 1} },
		"or the horizontals are exchanged":    func(s *sensor) { s.letters = "ENZ" },
		"E: BH shows only noise where HN":     func(s *sensor) { s.gains[east] = 1e-9 },
		"Z: the waveforms are not alike":      func(s *sensor) { s.otherGround = true },
		"a record is flagged sensor mismatch": func(s *sensor) { s.gains = [3]float64{4, 4, 4} },
		"velocity and acceleration are confused": func(s *sensor) {
			s.response = func(fHz float64) complex128 { return complex(0, 2*math.Pi*fHz) }
		},
	}
	for phrase, spoil := range faults {
		s := seismometer()
		spoil(&s)
		expectVerdict(t, onlyPair(t, station(t, s)), colocated.Disagree, phrase)
	}
}

// pendulum is a velocity sensor's response, damped at 0.7.
func pendulum(cornerHz, fHz float64) complex128 {
	s := complex(0, fHz/cornerHz)
	return s * s / (s*s + 1.4*s + 1)
}

func TestAWrongCornerBendsTheRatioAndLeavesTheGain(t *testing.T) {
	s := seismometer()
	s.rateHz = 100
	s.response = func(fHz float64) complex128 { return pendulum(2, fHz) / pendulum(1, fHz) }
	pair := onlyPair(t, station(t, s))
	expectVerdict(t, pair, colocated.Disagree, "the ratio leaves its flat level", "the phase is off")
	for _, c := range pair.Components {
		if !near(c.Gain, 1, 0.03) || c.Polarity != colocated.Same || !(c.FlatBand.V.LowHz > 2) || len(c.Points) < 18 {
			t.Errorf("%s: gain %v over %v, %q, %d points", c.Name, c.Gain, c.FlatBand, c.Polarity, len(c.Points))
		}
		for _, p := range c.Points {
			want := cmplx.Abs(s.response(p.FHz))
			// The response changes by a quarter within the steepest cell.
			if p.Judged && !near(seis.Some(p.Ratio/want), 1, 0.12) {
				t.Errorf("%s at %.3g Hz: %.3f, want %.3f", c.Name, p.FHz, p.Ratio, want)
			}
		}
	}
}

func TestStatedDirectionsAreNoFault(t *testing.T) {
	s := seismometer()
	s.letters = "12Z"
	s.turnDeg = 205
	unstated := onlyPair(t, station(t, s))
	expectVerdict(t, unstated, colocated.Agree, "Not all azimuths are stated", "155° anticlockwise")

	// The second horizontal is now 90° anticlockwise from the first, and the vertical points down.
	s.gains = [3]float64{1, -1, -1}
	s.headers = [3]seis.Header{
		{AzimuthDeg: seis.Some(205.0), DipDeg: seis.Some(0.0)},
		{AzimuthDeg: seis.Some(115.0), DipDeg: seis.Some(0.0)},
		{AzimuthDeg: seis.Some(0.0), DipDeg: seis.Some(90.0)},
	}
	stated := onlyPair(t, station(t, s))
	expectVerdict(t, stated, colocated.Agree, "XX.TWO agree.")
	if !near(stated.TurnDeg, 0, 0.3) {
		t.Errorf("the turn is %v", stated.TurnDeg)
	}
}

func TestADeadReferenceChannelTurnsNothing(t *testing.T) {
	reference := accelerometer()
	reference.gains[east] = 1e-9
	pair := onlyPair(t, studyOf(t, reference.content(0), seismometer().content(0)))
	expectVerdict(t, pair, colocated.Disagree, "E: HN shows only noise where BH", "N: they agree")
	if pair.TurnDeg.OK {
		t.Errorf("the turn is %v", pair.TurnDeg)
	}
}

func TestAClippedBroadbandIsComparedBeforeItClips(t *testing.T) {
	s := seismometer()
	s.clipShare = 0.25
	snapshot := station(t, s)
	pair := onlyPair(t, snapshot)
	expectVerdict(t, pair, colocated.Agree, "Where BH clips")
	event := pair.Events[0]
	if !slices.Contains(event.Sensor.Flags(), seis.FlagClipped) || !(event.Window.ToS < sS+0.5) {
		t.Errorf("the flags are %v, and the window %v", event.Sensor.Flags(), event.Window)
	}
	for _, c := range pair.Components {
		if !near(c.Gain, 1, 0.02) {
			t.Errorf("%s: the gain is %v", c.Name, c.Gain)
		}
	}
}

func TestATriggeredRecordIsJudgedByCoherence(t *testing.T) {
	const events = 6
	triggered := accelerometer()
	triggered.startS = pS - 0.5
	triggered.noiseCmS2 = 1.5
	s := seismometer()
	s.rateHz = 100
	s.turnDeg = 70
	s.gains[up] = 2
	var contents []formats.Content
	for event := range events {
		content := triggered.content(event)
		for i := range content.Traces {
			content.Traces[i].Samples = content.Traces[i].Samples[:5000]
		}
		contents = append(contents, content, s.content(event))
	}
	pair := onlyPair(t, studyOf(t, contents...))
	expectVerdict(t, pair, colocated.Disagree, "HN has no noise window", "N: they agree", "E: they agree")
	// This much noise leaves about a degree of error in one event's turn, and 0.4° in their mean.
	z := pair.Components[up]
	if !near(pair.TurnDeg, 70, 1) || !near(z.Gain, 2, 0.06) || !(z.Band.V.HighHz < 25) {
		t.Errorf("the turn is %v, and Z has the gain %v over %v", pair.TurnDeg, z.Gain, z.Band)
	}
}

func TestAGapIsKeptOutOfTheWindow(t *testing.T) {
	content := seismometer().content(0)
	gap := seis.Span{FromS: 43, ToS: 46}
	trace := &content.Traces[north]
	clear(trace.Samples[int(gap.FromS*trace.RateHz):int(gap.ToS*trace.RateHz)])
	trace.Gaps = []seis.Span{gap}
	pair := onlyPair(t, studyOf(t, accelerometer().content(0), content))
	expectVerdict(t, pair, colocated.Agree, "XX.TWO agree.")
	if !(pair.Events[0].Window.FromS > gap.ToS-0.1) {
		t.Errorf("the window is %v", pair.Events[0].Window)
	}
}

func TestTheMeanAndSpreadOverEvents(t *testing.T) {
	before, after := seismometer(), seismometer()
	after.gains = [3]float64{4, -1, 1}
	pair := onlyPair(t, station(t, before, after))
	expectVerdict(t, pair, colocated.Disagree,
		"the gain changes between events, from 1 to 4", "E: the polarity changes between events", "Z: they agree")
	n := pair.Components[north]
	middle := n.Points[len(n.Points)/2]
	// Of two values, the deviation is their difference over √2, and the standard error half the difference.
	right := near(middle.LogDeviation, math.Log10(4)/math.Sqrt2, 0.003) && middle.Count == 2
	if !right || !near(n.Gain, 2, 0.01) || !near(n.GainError, 2*math.Log(4)/2, 0.01) {
		t.Errorf("the gain is %v ± %v, and a point %+v", n.Gain, n.GainError, middle)
	}
}

func TestNoiseRaisesNoAlarmAndTheErrorCoversTheGain(t *testing.T) {
	const events, gain = 12, 1.03
	s := seismometer()
	s.gains = [3]float64{gain, gain, gain}
	s.noiseCmS2 = 0.9
	covered := 0
	for event := range events {
		pair := onlyPair(t, studyOf(t, accelerometer().content(event), s.content(event)))
		expectVerdict(t, pair, colocated.Agree)
		for _, c := range pair.Components {
			if near(c.Gain, gain, 2*c.GainError.V) && c.GainError.V < 0.02 {
				covered++
			}
		}
	}
	t.Logf("two errors cover the gain %d times of %d", covered, 3*events)
	if covered < 30 {
		t.Errorf("two errors cover the gain only %d times of %d", covered, 3*events)
	}

	s.noiseCmS2 = 30
	drowned := onlyPair(t, station(t, s))
	expectVerdict(t, drowned, colocated.Undecided, "cannot be judged")
	if drowned.Components[north].Gain.OK {
		t.Errorf("noise gives the gain %v", drowned.Components[north].Gain)
	}
}

func TestSensorsThatStandApartAreNotCompared(t *testing.T) {
	for phrase, header := range map[string]seis.Header{
		"borehole":    {Sensor: "borehole"},
		"a structure": {LocationName: "Roof"},
		"100 m apart": {Site: seis.Some(seis.Place{LatDeg: 0.385})},
	} {
		s := seismometer()
		s.headers = [3]seis.Header{header, header, header}
		result := check(t, station(t, s))
		if len(result.Pairs) > 0 || !strings.Contains(strings.Join(result.Notes, ""), phrase) {
			t.Errorf("%s: %d pairs, and the notes %q", phrase, len(result.Pairs), result.Notes)
		}
	}
}

func TestTheOverlayShowsTheGainWithTheTurnUndone(t *testing.T) {
	s := seismometer()
	s.turnDeg = 60
	s.gains = [3]float64{1, 2, -1}
	snapshot := station(t, s)
	overlay, err := onlyPair(t, snapshot).Events[0].Overlay(t.Context(), snapshot)
	if err != nil || len(overlay.Traces) != 3 {
		t.Fatal(err, len(overlay.Traces))
	}
	for i, traces := range overlay.Traces {
		own := traces.Sensor.Values
		misfit := floats.AddScaledTo(make([]float64, len(own)), own, -s.gains[i], traces.Reference.Values)
		share := floats.Norm(misfit, 2) / floats.Norm(own, 2)
		if !(share < 0.01) {
			t.Errorf("%s: the traces differ by %.3g of their rms", traces.Name, share)
		}
	}
}

func TestTheToleranceAndARejectionNeedNoSecondReading(t *testing.T) {
	off := seismometer()
	off.gains[up] = 1.15
	s := station(t, off)
	var loads atomic.Int32
	load := s.Load
	s.Load = func(e *study.Entry) (*seis.Record, error) {
		loads.Add(1)
		return load(e)
	}
	var checker colocated.Checker
	strict, _ := checker.Check(t.Context(), s, nil)
	s.Settings.Site.SensorTolerancePercent = 20
	lenient, _ := checker.Check(t.Context(), s, nil)
	expectVerdict(t, strict.Pairs[0], colocated.Disagree)
	expectVerdict(t, lenient.Pairs[0], colocated.Agree)
	s = s.With(map[seis.RecordKey]seis.Decision{s.Entries[0].Key: {Verdict: seis.Rejected}})
	rejected, _ := checker.Check(t.Context(), s, nil)
	if loads.Load() != 2 || len(rejected.Pairs) > 0 {
		t.Errorf("%d loads, and %d pairs with a record rejected", loads.Load(), len(rejected.Pairs))
	}
}

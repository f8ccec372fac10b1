package inversion_test

import (
	"fmt"
	"math"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/inversion"
	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/study"
	"avacha/processing/table"
)

// loopEvent is the event that is predicted. The network's stress drop comes round every five events.
const loopEvent = 10

// fsaRows is the flatfile of the events that have loopEvent's stress drop, for which one model can hold.
func (n network) fsaRows(s *study.Snapshot) table.Source {
	frequenciesHz := []float64{0.5, 1, 2, 3, 5, 10, 16}
	rows := table.New("event", "station", "ground", "mw", "rhyp_km")
	for _, fHz := range frequenciesHz {
		rows.Header = append(rows.Header, fmt.Sprint("fsa_", fHz))
	}
	for place, e := range s.Entries {
		event := place / n.stations
		if event%5 != loopEvent%5 || event < loopEvent-5 || event > loopEvent+5 {
			continue
		}
		km := e.Measures.HypocentralKm.V
		row := []table.Cell{
			table.Text(e.Event.ID), table.Text(e.Station.Code), table.Text(e.Station.Ground),
			table.Number(e.Event.Magnitudes[0].Value), table.Number(km),
		}
		for _, fHz := range frequenciesHz {
			row = append(row, table.Number(n.trueFSA(event, place%n.stations, km, fHz)))
		}
		rows.Add(row...)
	}
	return rows
}

func TestTheHandoverReachesPredictionsAndSimulations(t *testing.T) {
	n := regional()
	n.spreading, n.hingeKm, n.spreadingBeyond = 1.2, 70, 0.4
	s := n.study()
	result := solve(t, s, "hinge_km=70", "fit_spreading=all")
	mw, _, _ := n.trueSource(loopEvent)
	// With the hinge at the middle one of three magnitudes, the model passes through them all.
	err := s.Settings.SetAll(append(result.Settings(), fmt.Sprint("hinge_mw=", mw))...)
	if err != nil {
		t.Fatal(err)
	}
	rows := n.fsaRows(s)
	request := regress.Request{Model: regress.FSA, Options: s.Settings.Fit, SiteTerms: s.Settings.SiteTerms}
	fits, _ := regress.FitEach(rows, request, regress.FSA.DefaultY(rows))
	file, err := regress.Marshal(fits)
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := simulate.Load(file, nil)
	if err != nil {
		t.Fatal(err)
	}

	// This station's resonance is at 4 Hz, between two of the fitted frequencies.
	const station = 4
	for _, km := range []float64{25, 250, 120} {
		scenario.Case = regress.Case{Magnitude: mw, DistanceKm: km, Site: stationName(station)}
		for _, r := range scenario.Model {
			want := n.trueFSA(loopEvent, station, km, r.FrequencyHz())
			near(t, fmt.Sprintf("%s at %g km over the truth", r.Y, km), r.Predict(scenario.Case)/want, 1, 0.03)
		}
	}
	truth := func(fHz float64) float64 { return n.trueFSA(loopEvent, station, scenario.DistanceKm, fHz) }
	near(t, "the target at the resonance over the truth", scenario.Target()(4)/truth(4), 1, 0.03)
	simulator, err := simulate.New(scenario)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the simulated spectrum there over the truth", rmsRatio(simulator, truth, 3.7, 4.3), 1, 0.06)

	// Below the model, a broadband target must not carry on a resonance at 0.8 Hz.
	scenario.Options.Broadband = true
	scenario.Site = stationName(5)
	atSite := scenario.Target()(0.15)
	scenario.Site = regress.Rock
	near(t, "the site over rock at 0.15 Hz", atSite/scenario.Target()(0.15), trueSite(5, 0.15), 0.01)
}

// rmsRatio is the rms over a band, and over an ensemble, of the simulated Fourier amplitude over the true one.
func rmsRatio(simulator *simulate.Simulator, truth func(float64) float64, lowHz, highHz float64) float64 {
	var sum, count float64
	for member := range 200 {
		acceleration := simulator.Draw(1, member)
		length := dsp.FastLength(len(acceleration.Values))
		for k, bin := range dsp.Forward(acceleration.Values, length) {
			fHz := float64(k) / (float64(length) * acceleration.StepS)
			if fHz >= lowHz && fHz <= highHz {
				ratio := math.Hypot(real(bin), imag(bin)) * acceleration.StepS / truth(fHz)
				sum += ratio * ratio
				count++
			}
		}
	}
	return math.Sqrt(sum / count)
}

func TestWithoutHandoverTakesTheFsaModelsPathBack(t *testing.T) {
	n := regional()
	n.spreading, n.hingeKm, n.spreadingBeyond = 1.2, 70, 0.4
	s := settings.Default()
	err := s.SetAll(solve(t, n.study(), "hinge_km=70", "fit_spreading=all").Settings()...)
	if err != nil || !s.Fit.Attenuation.Spreading.HingeKm.OK {
		t.Fatalf("the hand-over gives %+v, %v", s.Fit.Attenuation, err)
	}
	err = s.SetAll(inversion.WithoutHandover()...)
	if err != nil || s != settings.Default() {
		t.Errorf("%q stay changed, %v", s.Changed(), err)
	}
}

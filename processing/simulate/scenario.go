package simulate

import (
	"fmt"
	"math"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// The frequencies that are simulated: the paper's five octaves, or with Options.Broadband our wider band.
const (
	octavesLowHz    = 0.5
	octavesHighHz   = 16
	broadbandLowHz  = 0.1
	broadbandHighHz = 40
)

// Scenario is what to simulate.
type Scenario struct {
	regress.Case
	Model   regress.SpectralModel
	Paths   Paths
	Options settings.Simulation
}

// Load returns a scenario with the model and the envelopes in those files' contents.
// Where one is empty, the published one is taken.
func Load(modelFile, envelopeFile []byte) (Scenario, error) {
	model, err := loadModel(modelFile)
	if err != nil {
		return Scenario{}, err
	}
	if len(envelopeFile) == 0 {
		return Scenario{Model: model, Paths: PublishedPaths()}, nil
	}
	paths, err := UnmarshalPaths(envelopeFile)
	return Scenario{Model: model, Paths: paths}, err
}

func loadModel(file []byte) (regress.SpectralModel, error) {
	if len(file) == 0 {
		return regress.Kamchatka(), nil
	}
	fits, err := regress.Unmarshal(file)
	if err != nil {
		return nil, err
	}
	return regress.NewSpectralModel(fits)
}

// methodBand is the band that the method simulates, if the model covers it.
func (s Scenario) methodBand() seis.Band {
	if s.Options.Broadband {
		return seis.Band{LowHz: broadbandLowHz, HighHz: broadbandHighHz}
	}
	return seis.Band{LowHz: octavesLowHz, HighHz: octavesHighHz}
}

// Warnings say where the scenario lies outside the limits that the paper gives for the method,
// or outside the model's data.
func (s Scenario) Warnings() []string {
	var warnings []string
	if s.DistanceKm < 70 || s.DistanceKm > 200 {
		warnings = append(warnings, "The method is meant for 70 to 200 km.")
	}
	if s.Magnitude > 7.5 {
		warnings = append(warnings, "Above Mw 7.5 the source is too large for this method.")
	}
	outside := s.Model.Outside(s.Case)
	if outside != "" {
		warnings = append(warnings, "The model is extrapolated: "+outside+".")
	}
	lowHz := s.Model[0].FrequencyHz()
	highHz := s.Model[len(s.Model)-1].FrequencyHz()
	if !s.Options.Broadband && (lowHz > octavesLowHz || highHz < octavesHighHz) {
		const narrow = "The model covers only %g to %g Hz, and nothing is simulated outside that."
		warnings = append(warnings, fmt.Sprintf(narrow, lowHz, highHz))
	}
	return warnings
}

// Target returns the Fourier amplitude of acceleration, in cm/s, that the simulation aims at.
// It is the model's spectrum from 0.5 to 16 Hz, and 0 elsewhere.
//
// Options.Broadband takes the whole model and continues it, which is our addition to the paper.
// Down to 0.1 Hz it follows Brune's shape. Up to 40 Hz it falls as exp(-πκf), with the κ of the
// model's last two frequencies, but at least 0.03 s so that it never rises.
func (s Scenario) Target() func(fHz float64) float64 {
	response := s.Model.SiteResponse(s.Site)
	if len(response.FHz) > 0 {
		return s.targetThrough(response)
	}
	const leastKappaS = 0.03
	model := s.Model.Spectrum(s.Case)
	last := len(model.FHz) - 1
	lowHz, highHz := model.FHz[0], model.FHz[last]
	lastFall := math.Log(model.Values[last-1]/model.Values[last]) / (highHz - model.FHz[last-1])
	piKappa := max(lastFall, math.Pi*leastKappaS)
	band := s.methodBand()
	return func(fHz float64) float64 {
		inModel := fHz >= lowHz && fHz <= highHz
		inBand := fHz >= band.LowHz && fHz <= band.HighHz
		switch {
		case inModel && (inBand || s.Options.Broadband):
			return spectrum.At(model, fHz)
		case !inBand || !s.Options.Broadband:
			return 0
		case fHz < lowHz:
			return model.Values[0] * s.Model.Brune(s.Magnitude, fHz) / s.Model.Brune(s.Magnitude, lowHz)
		}
		return model.Values[last] * math.Exp(-piKappa*(fHz-highHz))
	}
}

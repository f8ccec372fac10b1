package formats

import "avacha/processing/response"

// inferStageRates gives an input rate to the digital stages that state none, as SeisComP and
// others leave it out of a filter that does not decimate. factors are the stages' decimations, 0 where
// unstated, and channelRateHz is the rate after the last stage, or 0.
func inferStageRates(stages []response.Stage, factors []float64, channelRateHz float64) {
	// A stage takes what the one before puts out.
	outputHz := 0.0
	for i := range stages {
		stage := &stages[i]
		switch {
		case stage.InputRateHz > 0 && factors[i] >= 1:
			outputHz = stage.InputRateHz / factors[i]
		case stage.InputRateHz > 0:
			outputHz = 0
		case stage.Domain == response.Digital:
			stage.InputRateHz = outputHz
			outputHz /= max(factors[i], 1)
		}
	}
	// Failing that, it puts out what the one after takes.
	nextHz := channelRateHz
	for i := len(stages) - 1; i >= 0; i-- {
		stage := &stages[i]
		if stage.InputRateHz == 0 && stage.Domain == response.Digital {
			stage.InputRateHz = nextHz * max(factors[i], 1)
		}
		if stage.InputRateHz > 0 {
			nextHz = stage.InputRateHz
		}
	}
}

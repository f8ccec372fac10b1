package formats

import (
	"avacha/processing/response"
	"avacha/processing/seis"
)

// These are the last steps of every reader of responses.

// withResponse gives an epoch its response, or says why it has none.
func withResponse(epoch seis.Epoch, d response.Description) seis.Epoch {
	made, mismatch, err := response.New(d)
	if err != nil {
		return withoutResponse(epoch, err.Error())
	}
	epoch.Response = made
	epoch.SensitivityMismatch = mismatch
	return epoch
}

func withoutResponse(epoch seis.Epoch, reason string) seis.Epoch {
	epoch.Problem = "The response of " + epoch.ID.String() + " cannot be used: " + reason + "."
	return epoch
}

// inferStageRates gives an input rate to the digital stages that state none, as SeisComP and
// others leave it out of a filter that does not decimate. decimations are the stages' factors, 0 where
// unstated, and channelRateHz is the rate after the last stage, or 0.
func inferStageRates(stages []response.Stage, decimations []float64, channelRateHz float64) {
	// A stage takes what the one before puts out.
	outputHz := 0.0
	for i := range stages {
		stage := &stages[i]
		switch {
		case stage.InputRateHz > 0 && decimations[i] >= 1:
			outputHz = stage.InputRateHz / decimations[i]
		case stage.InputRateHz > 0:
			outputHz = 0
		case stage.Domain == response.Digital:
			stage.InputRateHz = outputHz
			outputHz /= max(decimations[i], 1)
		}
	}
	// Failing that, it puts out what the one after takes.
	nextHz := channelRateHz
	for i := len(stages) - 1; i >= 0; i-- {
		stage := &stages[i]
		if stage.InputRateHz == 0 && stage.Domain == response.Digital {
			stage.InputRateHz = nextHz * max(decimations[i], 1)
		}
		if stage.InputRateHz > 0 {
			nextHz = stage.InputRateHz
		}
	}
}

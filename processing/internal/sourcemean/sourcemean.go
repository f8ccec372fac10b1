// Package sourcemean averages source parameters over horizontals and stations. The means are
// of logarithms, as moments and corners scatter by factors.
package sourcemean

import (
	"math"

	"avacha/processing/measure"
	"avacha/processing/source"
)

// Mean has the means and deviations of log10 of M0 in N m, f0 in Hz and the stress drop in MPa.
type Mean struct {
	LogM0, LogF0, LogStressDrop source.Spread
	// Doubtful counts the estimates that are marked so. They are in the means.
	Doubtful int
}

// Of averages Andrews' estimates. Every horizontal that has one counts once, and a record
// without measures may be nil.
func Of(records ...*measure.Measures) Mean {
	var logM0, logF0, logStressDrop []float64
	doubtful := 0
	for _, record := range records {
		if record == nil {
			continue
		}
		for i := range record.Components {
			component := &record.Components[i]
			if !component.M0Nm.OK {
				continue
			}
			logM0 = append(logM0, math.Log10(component.M0Nm.V))
			logF0 = append(logF0, math.Log10(component.F0Hz.V))
			logStressDrop = append(logStressDrop, math.Log10(component.StressDropMPa.V))
			if component.SourceDoubt != "" {
				doubtful++
			}
		}
	}
	return Mean{
		LogM0:         source.SpreadOf(logM0),
		LogF0:         source.SpreadOf(logF0),
		LogStressDrop: source.SpreadOf(logStressDrop),
		Doubtful:      doubtful,
	}
}

// Count is the number of estimates.
func (m Mean) Count() int { return m.LogM0.Count }

// Model returns the source with the mean moment and corner, and no κ.
func (m Mean) Model() source.Model {
	return source.Model{M0Nm: math.Pow(10, m.LogM0.Mean), F0Hz: math.Pow(10, m.LogF0.Mean)}
}

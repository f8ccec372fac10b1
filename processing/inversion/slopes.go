package inversion

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// slopeNotes names the stations whose response goes as f or as 1/f over their whole band. No ground
// does that, but a sensor does whose velocity is taken for acceleration, or the reverse.
func (r *Result) slopeNotes() []string {
	var stations []string
	for _, site := range r.Sites {
		slope, straight := r.logSlope(site.Ratio)
		// The limit is ours.
		const mostFromOne = 0.25
		if straight && math.Abs(math.Abs(slope)-1) <= mostFromOne {
			stations = append(stations, fmt.Sprintf("%s (f^%.1f)", site.Station, slope))
		}
	}
	if len(stations) == 0 {
		return nil
	}
	return []string{"A response that goes as f or 1/f throughout is more likely an instrument's than the ground's, " +
		"with velocity and acceleration confused. Check " + strings.Join(stations, ", ") + "."}
}

// logSlope is that of log ratio against log f. straight says that one line explains nine tenths
// of the variance, over a decade and a half or more.
func (r *Result) logSlope(ratio Spectrum) (slope float64, straight bool) {
	const leastDecades = 1.5
	const leastExplained = 0.9
	var logF, logRatio []float64
	for k, records := range ratio.Records {
		if records > 0 {
			logF = append(logF, math.Log10(r.FHz[k]))
			logRatio = append(logRatio, math.Log10(ratio.Values[k]))
		}
	}
	if len(logF) == 0 || logF[len(logF)-1]-logF[0] < leastDecades {
		return 0, false
	}
	intercept, slope := stat.LinearRegression(logF, logRatio, nil, false)
	return slope, stat.RSquared(logF, logRatio, nil, intercept, slope) >= leastExplained
}

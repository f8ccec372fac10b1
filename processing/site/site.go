// Package site estimates the response of stations from a study's usable records. Each method
// gives a spectral ratio for a record, and a station's response is the mean of its ratios in log.
package site

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// Method names a way to estimate site response.
type Method string

// The methods. HV and Borehole are not in the papers.
const (
	// Residual is the observed spectrum over the source model's (Mahdavian and Sasatani, 1996).
	Residual Method = "residual"
	// Coda is a station's coda over the reference station's (Chubarova et al., 2010).
	Coda Method = "coda"
	// HV is the horizontals over the vertical, in the S window.
	HV Method = "hv"
	// Borehole is a station's surface sensor over its borehole sensor, in the S window.
	Borehole Method = "borehole"
)

// Methods lists the methods.
func Methods() []Method { return []Method{Residual, Coda, HV, Borehole} }

// Estimator remembers records' spectra between estimates. The zero value is ready for use.
type Estimator struct {
	sWaves           study.Digests[sWaveSpectra]
	codas, boreholes pairCache
}

// Estimate applies a method. It fails only if ctx is cancelled or the method is unknown.
func (x *Estimator) Estimate(
	ctx context.Context, s *study.Snapshot, method Method, progress study.Progress,
) (*Result, error) {
	result := &Result{Method: method, Reference: Reference(s)}
	result.PGABand, result.PGVBand = s.Settings.Site.CodaBands()
	var ratios []recordRatio
	var err error
	switch method {
	case Residual:
		model, notes := residualModelOf(s, result.Reference)
		result.Notes = notes
		ratios, err = x.sWaveRatios(ctx, s, model.ratio, progress)
	case Coda:
		ratios, err = x.codas.ratios(ctx, s, codaPairing(s, result.Reference), progress)
	case HV:
		ratios, err = x.sWaveRatios(ctx, s, hvRatio, progress)
	case Borehole:
		ratios, err = x.boreholes.ratios(ctx, s, boreholePairing(s), progress)
	default:
		err = fmt.Errorf("%q is not one of the methods residual, coda, hv and borehole", method)
	}
	if err != nil {
		return nil, err
	}
	result.Responses = averageByStation(ratios)
	result.Notes = slices.Concat(result.Notes, missingRatioNotes(ratios), result.cautions(s))
	return result, nil
}

// ratio is a spectral ratio, with the reason to give if it turns out to have no value.
type ratio struct {
	curve    seis.Curve
	whyEmpty string
}

func (r ratio) empty() bool {
	return !slices.ContainsFunc(r.curve.Values, func(v float64) bool { return v > 0 })
}

// recordRatio is the ratio that a method gives for one record.
type recordRatio struct {
	entry *study.Entry
	ratio
}

// averageByStation returns the responses in the order of their stations' names.
func averageByStation(ratios []recordRatio) []Response {
	members := map[string][]Member{}
	for _, r := range ratios {
		if !r.empty() {
			station := Name(r.entry)
			members[station] = append(members[station], Member{Entry: r.entry, Ratio: r.curve})
		}
	}
	var responses []Response
	for _, station := range slices.Sorted(maps.Keys(members)) {
		responses = append(responses, average(station, members[station]))
	}
	return responses
}

// boreholeSensor is the Sensor of a record from a borehole.
const boreholeSensor = "borehole"

// Name is the Station of the Response that a record belongs to. A borehole sensor does not
// stand on its station's ground, so it has its own.
func Name(e *study.Entry) string { return e.SiteName() }

// Reference returns the station that the settings name or, if it has no usable record, the one with most.
func Reference(s *study.Snapshot) string {
	counts := map[string]int{}
	for _, e := range s.Usable() {
		counts[e.Station.Code]++
	}
	named := s.Settings.Fit.Reference
	if counts[named] > 0 {
		return named
	}
	best := ""
	for _, code := range slices.Sorted(maps.Keys(counts)) {
		if counts[code] > counts[best] {
			best = code
		}
	}
	return best
}

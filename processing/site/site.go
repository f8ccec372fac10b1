// Package site estimates the response of stations from a study's usable records.
package site

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// Method names a way to estimate site response.
type Method string

// The methods.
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

// Member is one record's ratio.
type Member struct {
	Entry *study.Entry
	Ratio seis.Curve
}

// Response is a station's ratios and their mean in log.
type Response struct {
	Station string
	Members []Member
	Mean    seis.Curve
	// Deviation is in log10, and NaN where there is one ratio; Count is how many there are.
	Deviation, Count []float64
}

// Result is the responses of all stations by one method.
type Result struct {
	Method    Method
	Reference string
	Responses []Response
	// Notes say why records gave no ratio.
	Notes []string
}

// Estimator remembers records' spectra between estimates. The zero value is ready for use.
type Estimator struct {
	spectra          study.Digests[spectra]
	codas, boreholes pairMemory
}

// gathering collects ratios by station, and counts the reasons for none.
type gathering struct {
	members map[string][]Member
	reasons map[string]int
}

func (g *gathering) add(e *study.Entry, ratio seis.Curve, whyEmpty string) {
	if !slices.ContainsFunc(ratio.Values, func(v float64) bool { return v > 0 }) {
		g.reasons[whyEmpty]++
		return
	}
	g.members[Name(e)] = append(g.members[Name(e)], Member{e, ratio})
}

const borehole = "borehole"

// Name is the Station of the Response that a record belongs to. A borehole sensor does not
// stand on its station's ground, so it has its own.
func Name(e *study.Entry) string {
	if e.Sensor == borehole {
		return e.Station.Code + " " + borehole
	}
	return e.Station.Code
}

// Estimate applies a method. It fails only if ctx is cancelled or the method is unknown.
func (x *Estimator) Estimate(ctx context.Context, s *study.Snapshot, method Method, progress study.Progress) (*Result, error) {
	result := &Result{Method: method, Reference: Reference(s)}
	g := &gathering{map[string][]Member{}, map[string]int{}}
	var err error
	switch method {
	case Coda:
		err = x.fromCoda(ctx, s, result.Reference, g, progress)
	case Borehole:
		err = x.fromBoreholes(ctx, s, g, progress)
	case Residual, HV:
		err = x.fromSWindow(ctx, s, result, g, progress)
	default:
		err = fmt.Errorf("%q is not one of the methods residual, coda, hv and borehole", method)
	}
	if err != nil {
		return nil, err
	}
	for _, station := range slices.Sorted(maps.Keys(g.members)) {
		result.Responses = append(result.Responses, average(station, g.members[station]))
	}
	for _, reason := range slices.Sorted(maps.Keys(g.reasons)) {
		result.Notes = append(result.Notes, fmt.Sprintf("No ratio from %d of the records: %s.", g.reasons[reason], reason))
	}
	referred := method == Coda || method == Residual && s.Settings.Site.FromReference
	if named := s.Settings.Fit.Reference; referred && named != "" && result.Reference != "" && named != result.Reference {
		result.Notes = append(result.Notes, fmt.Sprintf("%s has no usable record, so %s is the reference.", named, result.Reference))
	}
	if method == Residual && slices.ContainsFunc(result.Responses, func(r Response) bool { return len(r.Members) == 1 }) {
		result.Notes = append(result.Notes, "Where a station has one record, its site cannot be told from that event's radiation and path.")
	}
	result.Notes = append(result.Notes, result.openEnded()...)
	if method == Coda && len(result.Responses) > 0 {
		result.Notes = append(result.Notes, result.uncorrected(s)...)
	}
	return result, nil
}

// Reference returns the station that the settings name or, if it has no usable record, the one with most.
func Reference(s *study.Snapshot) string {
	counts, best := map[string]int{}, ""
	for _, e := range s.Usable() {
		counts[e.Station.Code]++
	}
	for _, code := range slices.Sorted(maps.Keys(counts)) {
		if code == s.Settings.Fit.Reference {
			return code
		} else if counts[code] > counts[best] {
			best = code
		}
	}
	return best
}

func average(station string, members []Member) Response {
	r := Response{Station: station, Members: members}
	for _, f := range dsp.LogSpaced(0.01, 100, 50) {
		var logs []float64
		for _, m := range members {
			if v := spectrum.At(m.Ratio, f); v > 0 {
				logs = append(logs, math.Log10(v))
			}
		}
		if spread := source.SpreadOf(logs); len(logs) > 0 || len(r.Count) > 0 {
			r.Mean.FHz, r.Mean.Values = append(r.Mean.FHz, f), append(r.Mean.Values, math.Pow(10, spread.Mean))
			r.Deviation, r.Count = append(r.Deviation, spread.Deviation.Or(math.NaN())), append(r.Count, float64(len(logs)))
		}
	}
	for n := len(r.Count); n > 0 && r.Count[n-1] == 0; n-- {
		r.Mean, r.Deviation, r.Count = seis.Curve{FHz: r.Mean.FHz[:n-1], Values: r.Mean.Values[:n-1]}, r.Deviation[:n-1], r.Count[:n-1]
	}
	return r
}

// Package site estimates the response of stations from a study's usable records.
package site

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/processing/table"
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
	spectra study.Digests[spectra]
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
	// A borehole sensor does not stand on the station's ground.
	name := e.Station.Code
	if e.Sensor == "borehole" {
		name += " borehole"
	}
	g.members[name] = append(g.members[name], Member{e, ratio})
}

// Estimate applies a method. It fails only if ctx is cancelled or the method is unknown.
func (x *Estimator) Estimate(ctx context.Context, s *study.Snapshot, method Method, progress study.Progress) (*Result, error) {
	result := &Result{Method: method, Reference: Reference(s)}
	g := &gathering{map[string][]Member{}, map[string]int{}}
	var err error
	switch method {
	case Coda:
		err = g.coda(ctx, s, result.Reference, progress)
	case Residual, HV, Borehole:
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
		result.Notes = append(result.Notes, fmt.Sprintf("No ratio from %d records: %s.", g.reasons[reason], reason))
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

// LogMean is the mean of log10 of the response over a band. It is missing unless most of the band has a value.
func (r Response) LogMean(band seis.Band) seis.Opt[float64] {
	var logs []float64
	for _, v := range spectrum.Within(r.Mean, band).Values {
		if v > 0 {
			logs = append(logs, math.Log10(v))
		}
	}
	if 2*len(logs) <= len(dsp.LogSpaced(band.LowHz, band.HighHz, 50)) {
		return seis.Opt[float64]{}
	}
	return seis.Some(source.SpreadOf(logs).Mean)
}

// Corrections are the station's terms for PGA and PGV in log10: the means over 1.5-2.5 Hz and 0.5-1 Hz.
func (r Response) Corrections() (pga, pgv seis.Opt[float64]) {
	return r.LogMean(seis.Band{LowHz: 1.5, HighHz: 2.5}), r.LogMean(seis.Band{LowHz: 0.5, HighHz: 1})
}

// Terms returns the corrections as values for the settings station_terms_pga and station_terms_pgv.
func (r *Result) Terms() (pga, pgv string) {
	terms := [2][]string{{r.Reference + "=0"}, {r.Reference + "=0"}}
	for _, response := range r.Responses {
		a, v := response.Corrections()
		for i, term := range []seis.Opt[float64]{a, v} {
			if term.OK && !strings.ContainsAny(response.Station, ",=") {
				terms[i] = append(terms[i], fmt.Sprintf("%s=%.3f", response.Station, term.V))
			}
		}
	}
	return strings.Join(terms[0], ","), strings.Join(terms[1], ",")
}

// Tables returns a summary by station, and the curves.
func (r *Result) Tables() []table.Named {
	summary := table.New("station", "records", "peak_hz", "peak_ratio", "pga_correction", "pgv_correction")
	curves := table.New("station", "f_hz", "ratio", "log_deviation", "count")
	for _, response := range r.Responses {
		peak, at := dsp.Peak(response.Mean.Values)
		pga, pgv := response.Corrections()
		if len(response.Count) > 0 {
			summary.Add(table.Text(response.Station), table.Number(float64(len(response.Members))), table.Number(response.Mean.FHz[at]),
				table.Number(peak), table.Optional(pga), table.Optional(pgv))
		}
		for i, f := range response.Mean.FHz {
			curves.Add(table.Text(response.Station), table.Number(f), table.Number(response.Mean.Values[i]), table.Number(response.Deviation[i]), table.Number(response.Count[i]))
		}
	}
	if r.Method != Coda {
		summary.Header = summary.Header[:4]
	}
	return []table.Named{{Name: "site_" + string(r.Method), Table: summary}, {Name: "site_" + string(r.Method) + "_curves", Table: curves}}
}

// Find returns a station's response, or the zero Response. r may be nil.
func (r *Result) Find(station string) Response {
	if r != nil {
		for _, response := range r.Responses {
			if response.Station == station {
				return response
			}
		}
	}
	return Response{}
}

package site

import (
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

// CorrectionBands are the bands whose mean coda ratios correct PGA and PGV (Chubarova et al., 2010).
func CorrectionBands() (pga, pgv seis.Band) {
	return seis.Band{LowHz: 1.5, HighHz: 2.5}, seis.Band{LowHz: 0.5, HighHz: 1}
}

// Corrections are the station's terms for PGA and PGV, in log10.
func (r Response) Corrections() (pga, pgv seis.Opt[float64]) {
	forPGA, forPGV := CorrectionBands()
	return r.LogMean(forPGA), r.LogMean(forPGV)
}

// Peak is the mean's highest local maximum among the frequencies that half the records or more
// reach. It is missing where the mean only rises toward an end, as that is no resonance.
func (r Response) Peak() (fHz, ratio seis.Opt[float64]) {
	const reach = 5 // points, a tenth of a decade
	v := r.Mean.Values
	for i := reach; i < len(v)-reach; i++ {
		if 2*r.Count[i] >= float64(len(r.Members)) && v[i] == slices.Max(v[i-reach:i+reach+1]) && v[i] > ratio.V {
			fHz, ratio = seis.Some(r.Mean.FHz[i]), seis.Some(v[i])
		}
	}
	return fHz, ratio
}

// openEnded names the stations whose Peak is well below what their mean reaches elsewhere.
func (r *Result) openEnded() []string {
	const margin = 1.5
	var stations []string
	for _, response := range r.Responses {
		_, peak := response.Peak()
		if highest, at := dsp.Peak(response.Mean.Values); peak.OK && highest > margin*peak.V {
			stations = append(stations, fmt.Sprintf("%s (%.3g at %.3g Hz)", response.Station, highest, response.Mean.FHz[at]))
		}
	}
	if len(stations) == 0 {
		return nil
	}
	return []string{"The mean rises above the tabled peak where its band ends or few records reach: " + strings.Join(stations, ", ") + "."}
}

// nameable reports whether a station can stand in a list of terms.
func nameable(station string) bool {
	return !strings.ContainsAny(station, ",=") && !strings.HasSuffix(station, " "+borehole)
}

// uncorrected names the stations that a regression with Terms would treat as the reference.
func (r *Result) uncorrected(s *study.Snapshot) (notes []string) {
	lacking := map[string]bool{}
	for _, e := range s.Usable() {
		lacking[e.Station.Code] = e.Station.Code != r.Reference
	}
	for _, response := range r.Responses {
		if pga, pgv := response.Corrections(); pga.OK && pgv.OK && nameable(response.Station) {
			delete(lacking, response.Station)
		}
	}
	if maps.DeleteFunc(lacking, func(_ string, lacks bool) bool { return !lacks }); len(lacking) == 0 {
		return nil
	}
	return []string{"A correction is missing for " + strings.Join(slices.Sorted(maps.Keys(lacking)), ", ") + ": without one a regression treats a station as the reference."}
}

// Terms returns the corrections as values for the settings station_terms_pga and station_terms_pgv.
func (r *Result) Terms() (pga, pgv string) {
	terms := [2][]string{{r.Reference + "=0"}, {r.Reference + "=0"}}
	for _, response := range r.Responses {
		a, v := response.Corrections()
		for i, term := range []seis.Opt[float64]{a, v} {
			if term.OK && nameable(response.Station) {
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
		peakHz, peak := response.Peak()
		pga, pgv := response.Corrections()
		if len(response.Count) > 0 {
			summary.Add(table.Text(response.Station), table.Number(float64(len(response.Members))), table.Optional(peakHz),
				table.Optional(peak), table.Optional(pga), table.Optional(pgv))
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

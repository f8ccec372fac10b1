package site

import (
	"fmt"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Result is the responses of all stations by one method.
type Result struct {
	Method    Method
	Reference string
	Responses []Response
	// Notes say why records gave no ratio, and what the responses cannot be trusted for.
	Notes []string
	// PGABand and PGVBand are the bands of the Corrections. Zero bands mean the CorrectionBands.
	PGABand, PGVBand seis.Band
}

// Bands are those whose mean coda ratios correct PGA and PGV.
func (r *Result) Bands() (pga, pgv seis.Band) {
	return settings.Site{PGABand: r.PGABand, PGVBand: r.PGVBand}.CodaBands()
}

// Corrections are a station's terms for PGA and PGV, in log10, over the result's Bands.
func (r *Result) Corrections(response Response) (pga, pgv seis.Opt[float64]) {
	pgaBand, pgvBand := r.Bands()
	return response.LogMean(pgaBand), response.LogMean(pgvBand)
}

// Find returns a station's response, or the zero Response. r may be nil.
func (r *Result) Find(station string) Response {
	if r == nil {
		return Response{}
	}
	for _, response := range r.Responses {
		if response.Station == station {
			return response
		}
	}
	return Response{}
}

// Terms returns the corrections as values for the settings station_terms_pga and station_terms_pgv.
func (r *Result) Terms() (pga, pgv string) {
	pga = r.Reference + "=0"
	pgv = r.Reference + "=0"
	for _, response := range r.Responses {
		if !canHaveTerm(response.Station) {
			continue
		}
		pgaTerm, pgvTerm := r.Corrections(response)
		if pgaTerm.OK {
			pga += fmt.Sprintf(",%s=%.3f", response.Station, pgaTerm.V)
		}
		if pgvTerm.OK {
			pgv += fmt.Sprintf(",%s=%.3f", response.Station, pgvTerm.V)
		}
	}
	return pga, pgv
}

// canHaveTerm reports whether a response's name can stand in a list such as "A=0,B=0.3", where
// a regression looks stations up by their codes.
func canHaveTerm(station string) bool {
	return !strings.ContainsAny(station, ",=") && !strings.HasSuffix(station, " "+boreholeSensor)
}

// Tables returns a summary by station, and the curves.
func (r *Result) Tables() []table.Named {
	name := "site_" + string(r.Method)
	return []table.Named{
		{Name: name, Table: r.summaryTable()},
		{Name: name + "_curves", Table: r.curveTable()},
	}
}

func (r *Result) summaryTable() *table.Rows {
	summary := table.New("station", "records", "peak_hz", "peak_ratio")
	if r.Method == Coda {
		summary.Header = append(summary.Header, "pga_correction", "pgv_correction")
	}
	for _, response := range r.Responses {
		if len(response.Count) == 0 {
			continue
		}
		peakHz, peak := response.Peak()
		row := []table.Cell{
			table.Text(response.Station),
			table.Number(float64(len(response.Members))),
			table.Optional(peakHz),
			table.Optional(peak),
		}
		if r.Method == Coda {
			pga, pgv := r.Corrections(response)
			row = append(row, table.Optional(pga), table.Optional(pgv))
		}
		summary.Add(row...)
	}
	return summary
}

func (r *Result) curveTable() *table.Rows {
	curves := table.New("station", "f_hz", "ratio", "log_deviation", "count")
	for _, response := range r.Responses {
		for i, fHz := range response.Mean.FHz {
			curves.Add(
				table.Text(response.Station),
				table.Number(fHz),
				table.Number(response.Mean.Values[i]),
				table.Number(response.Deviation[i]),
				table.Number(response.Count[i]),
			)
		}
	}
	return curves
}

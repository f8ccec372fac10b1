package sourcestudy

import (
	"context"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/site"
	"avacha/processing/source"
	"avacha/processing/study"
	"avacha/processing/table"
)

const dividedOutColumn = "divided_out"

// WordColumns counts the columns at the end of a ModelTable that hold words.
const WordColumns = 2

// ModelTable returns a row for each of a record's horizontals and each source that those methods
// read from it. The last WordColumns columns have the remarks, and what was divided out.
func ModelTable(readings []measure.SourceReading, methods ...Method) *table.Rows {
	columns := []string{"mw", "m0_nm", "f0_hz", "kappa_s", "radius_km", "stress_drop_mpa"}
	if slices.Contains(methods, LeastSquares) {
		columns = append(columns, "log_m0_se", "log_f0_se")
	}
	columns = append(columns, "kappa_se")

	t := table.New(slices.Concat([]string{"component", "method"}, columns, []string{"remarks", dividedOutColumn})...)
	for _, r := range readings {
		for _, method := range methods {
			for _, e := range Estimates(r, method) {
				row := []table.Cell{table.Text(r.Component), table.Text(e.name)}
				values := e.values(r.Path.Medium.VsKmS)
				for _, column := range columns {
					row = append(row, values[column])
				}
				row = append(row, table.Text(strings.Join(e.remarks(), "; ")), table.Text(r.DividedOut.String()))
				t.Add(row...)
			}
		}
	}
	return t
}

// values returns an estimate's cells by column, or none if it should not be quoted.
func (e Estimate) values(vsKmS float64) map[string]table.Cell {
	if e.Err != nil || e.Arbitrary {
		return nil
	}
	values := map[string]table.Cell{
		"mw":              table.Number(source.Mw(e.M0Nm)),
		"m0_nm":           table.Number(e.M0Nm),
		"f0_hz":           table.Number(e.F0Hz),
		"radius_km":       table.Number(e.RadiusKm(vsKmS)),
		"stress_drop_mpa": table.Number(e.StressDropMPa(vsKmS)),
		"log_m0_se":       table.Optional(e.logM0Error),
		"log_f0_se":       table.Optional(e.logF0Error),
		"kappa_se":        table.Optional(e.kappaErrorS),
	}
	// A model from which no κ was removed has a κ of 0, which is no measurement.
	if e.KappaS != 0 || e.kappaErrorS.OK {
		values["kappa_s"] = table.Number(e.KappaS)
	}
	return values
}

// RecordReadings are the readings of one record's horizontals, or why there are none.
type RecordReadings = study.Digest[[]measure.SourceReading]

// ReadAll applies every method to the usable records. If responses is not nil, each station's
// is divided out first. It fails only if ctx is cancelled.
func ReadAll(
	ctx context.Context, s *study.Snapshot, responses *site.Result, progress study.Progress,
) ([]RecordReadings, error) {
	job := study.Job[[]measure.SourceReading]{
		Entries:  s.Usable(),
		Progress: progress,
		Reduce: func(entry *study.Entry, a *measure.Analysis) []measure.SourceReading {
			return a.SourceReadings(responses.Find(site.Name(entry)).Mean)
		},
	}
	var digests study.Digests[[]measure.SourceReading]
	return digests.Gather(ctx, s, job)
}

// StudyModelTable is the ModelTable of every method for many records, with columns that name each.
func StudyModelTable(records []RecordReadings) *table.Rows {
	t := table.New(slices.Concat(recordColumns(), ModelTable(nil, Methods()...).Header)...)
	for _, record := range records {
		for _, row := range ModelTable(record.Value, Methods()...).Cells {
			t.Add(slices.Concat(recordCells(record.Entry), row)...)
		}
	}
	return t
}

// recordColumns are those that say which record a row is of.
func recordColumns() []string { return []string{"event", "station", "sensor"} }

func recordCells(e *study.Entry) []table.Cell {
	event := ""
	if e.Event != nil {
		event = e.Event.ID
	}
	return []table.Cell{table.Text(event), table.Text(e.Station.Code), table.Text(e.Sensor)}
}

package sourcestudy

import (
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/source"
	"avacha/processing/study"
	"avacha/processing/table"
)

// Summary is a study's source parameters by Andrews' method. It comes from the stored measures
// of the usable records, and needs none of their samples.
type Summary struct {
	// Events and Records follow the rows of the first and the second of Tables.
	Events  []study.EventSource
	Records []*study.Entry
	Fits    []ScalingFit
	// Tables are event_sources, record_sources and source_fits.
	Tables []table.Named
}

// Summarise averages a study's source parameters by record and by event, and fits the scaling laws.
func Summarise(s *study.Snapshot) Summary {
	summary := Summary{Events: study.EventSources(s.Usable()), Fits: fitScaling(s)}
	for _, e := range s.Usable() {
		_, hasSource := e.SourceModel()
		if hasSource || len(sourceDoubts(e.Measures)) > 0 {
			summary.Records = append(summary.Records, e)
		}
	}
	summary.Tables = []table.Named{
		{Name: "event_sources", Table: s.EventTable()},
		{Name: "record_sources", Table: recordTable(summary.Records, s.Settings.Source.VsKmS)},
		{Name: "source_fits", Table: scalingTable(summary.Fits)},
	}
	return summary
}

// recordTable has each record's log means over its horizontals.
func recordTable(entries []*study.Entry, vsKmS float64) *table.Rows {
	valueColumns := []string{"mw_spectral", "m0_nm", "f0_hz", "radius_km", "stress_drop_mpa"}
	t := table.New(slices.Concat(recordColumns(), []string{"rhyp_km"}, valueColumns, []string{"remarks"})...)
	for _, e := range entries {
		values := make([]table.Cell, len(valueColumns))
		model, hasSource := e.SourceModel()
		if hasSource {
			values = []table.Cell{
				table.Number(source.Mw(model.M0Nm)),
				table.Number(model.M0Nm),
				table.Number(model.F0Hz),
				table.Number(model.RadiusKm(vsKmS)),
				table.Number(model.StressDropMPa(vsKmS)),
			}
		}
		row := append(recordCells(e), table.Optional(e.DistanceKm()))
		row = append(row, values...)
		row = append(row, table.Text(strings.Join(sourceDoubts(e.Measures), "; ")))
		t.Add(row...)
	}
	return t
}

// sourceDoubts are the doubts of a record's components, each once.
func sourceDoubts(m *measure.Measures) []string {
	var doubts []string
	for _, component := range m.Components {
		for doubt := range strings.SplitSeq(component.SourceDoubt, "; ") {
			if doubt != "" && !slices.Contains(doubts, doubt) {
				doubts = append(doubts, doubt)
			}
		}
	}
	return doubts
}

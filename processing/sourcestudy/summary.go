package sourcestudy

import (
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/settings"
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
	// Notes say which records the limits leave out and what is divided out, and Warnings what is wrong with that.
	Notes, Warnings []string
}

// Summarise averages a study's source parameters by record and by event, and fits the scaling laws.
func Summarise(s *study.Snapshot) Summary {
	limits := s.Settings.Fit.Sources
	summary := Summary{Events: study.EventSourcesWithin(s.Usable(), limits), Fits: fitScaling(s)}
	for _, e := range s.Usable() {
		_, hasSource := e.SourceModel()
		if hasSource || len(sourceDoubts(e.Measures)) > 0 {
			summary.Records = append(summary.Records, e)
		}
	}
	summary.Notes = slices.Concat(
		study.SourceLimitNotes(summary.Events, limits),
		dividedOutNotes(summary.Records, s.Settings),
	)
	summary.Warnings = slices.Concat(
		twiceRemovedWarnings(summary.Records, s.Settings),
		mediumWarnings(summary.Events, s.Settings.Source),
	)
	summary.Tables = []table.Named{
		{Name: "event_sources", Table: s.EventTable()},
		{Name: "record_sources", Table: recordTable(summary.Records, s.Settings)},
		{Name: "source_fits", Table: scalingTable(summary.Fits)},
	}
	return summary
}

// recordTable has each record's log means over its horizontals, and why the limits leave it out of its event's.
func recordTable(entries []*study.Entry, s settings.Settings) *table.Rows {
	valueColumns := []string{"mw_spectral", "m0_nm", "f0_hz", "radius_km", "stress_drop_mpa"}
	wordColumns := []string{"remarks", "why_left_out", dividedOutColumn}
	t := table.New(slices.Concat(recordColumns(), []string{"rhyp_km"}, valueColumns, wordColumns)...)
	for _, e := range entries {
		vsKmS := s.Source.For(e.Event).VsKmS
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
		row = append(row, table.Text(e.WhyBeyond(s.Fit.Sources)), table.Text(e.Measures.DividedOut.String()))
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

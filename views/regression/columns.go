package regression

import (
	"slices"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/columns"
)

// hasWhatFitsNeed reports whether a table has a model's usual column, and what that is fitted against.
func hasWhatFitsNeed(t table.Source) bool {
	hasDistance, hasMagnitude := table.Index(t, "rhyp_km") >= 0, len(regress.MagnitudeColumns(t)) > 0
	return slices.ContainsFunc(regress.Models(), func(m regress.Model) bool {
		needsMagnitude := m == regress.Peak || m == regress.FSA
		return len(m.DefaultY(t)) > 0 && (m == regress.Scaling || hasDistance && (hasMagnitude || !needsMagnitude))
	})
}

// assignColumns opens the preview of the table that is fitted. The answers stay with its other choices.
func (s *Screen) assignColumns() {
	shown := s.source
	if shown == thisStudy || shown.builtIn() {
		s.host.Notify("The columns of a table can be assigned once it is open: Regression > Fit a table.")
		return
	}
	own, all := shown.choicesIn(s.state.Study)
	file := columns.Table{Path: string(shown), Overrides: own.Reading, Use: settings.TableFlatfile}
	columns.AskTable(s.host.Window(), []columns.Table{file}, all.Import, func(_, overrides []string) {
		if s.store("Assign columns", func(c *choices) { c.Reading = overrides }) {
			s.openWith(shown, overrides)
		}
	})
}

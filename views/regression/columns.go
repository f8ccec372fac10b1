package regression

import (
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/columns"
	"avacha/views/words"
)

// hasWhatFitsNeed reports whether some model can be fitted to a table as it is.
func hasWhatFitsNeed(t table.Source) bool {
	return slices.ContainsFunc(regress.Models(), func(m regress.Model) bool { return suits(m, t) })
}

// suits reports whether a table has one of a model's default columns, and its predictors.
func suits(m regress.Model, t table.Source) bool {
	definition := m.Definition()
	lacksDistance := definition.Uses(regress.Distance) && table.Index(t, "rhyp_km") < 0
	lacksMagnitude := definition.Uses(regress.Magnitude) && len(regress.MagnitudeColumns(t)) == 0
	lacksColumns := definition.Typed && regress.ReadyForms(t)[0].Check(t) != nil
	return len(m.DefaultY(t)) > 0 && !lacksDistance && !lacksMagnitude && !lacksColumns
}

// columnsFor lists the columns that a model can be fitted to, its default ones first.
func columnsFor(model regress.Model, t table.Source) []string {
	definition := model.Definition()
	ys := model.DefaultY(t)
	for column, name := range t.Columns() {
		offered := slices.Contains(definition.OtherColumns, name) || definition.AnyMeasure && isMeasure(t, column)
		if offered && !slices.Contains(ys, name) {
			ys = append(ys, name)
		}
	}
	return ys
}

// isMeasure reports whether a column holds measured numbers.
func isMeasure(t table.Source, column int) bool {
	name := t.Columns()[column]
	if describesRecord(name) || slices.Contains(regress.MagnitudeColumns(t), name) {
		return false
	}
	_, unit := words.Quantity(name)
	if unit != "" {
		return true
	}
	// All of the study's own measures have a known unit.
	_, isStudy := t.(*study.Table)
	if isStudy {
		return false
	}
	// In any other table, the column's first cell that is not empty decides.
	for row := range t.Len() {
		number, err := table.NumberAt(t, row, column)
		if number.OK || err != nil {
			return err == nil
		}
	}
	return false
}

// describesRecord reports whether a column says where, when or how a record was taken.
func describesRecord(name string) bool {
	switch name {
	case "event", "station", "record", "sensor", "component", "network", "date", "time", "start",
		"p", "s", "s_end", "f1_hz", "f2_hz", "left_out":
		return true
	}
	return strings.HasSuffix(name, "_km") || strings.HasSuffix(name, "lat") || strings.HasSuffix(name, "lon")
}

// assignColumns opens the preview of the table that is fitted. The answers stay with its other choices.
func (s *Screen) assignColumns() {
	shown := s.dataset
	if shown == thisStudy || shown.builtIn() {
		s.host.Notify("The columns of a table can be assigned once it is open: Regression > Fit a table.")
		return
	}
	own, all := shown.choicesIn(s.state.Study)
	file := columns.Table{Path: string(shown), Overrides: own.Reading, Use: settings.TableFlatfile}
	columns.AskTable(s.host.Window(), []columns.Table{file}, all.Import, func(_, overrides []string) {
		stored := s.store("Assign columns", func(c *choices) { c.Reading = overrides })
		if stored {
			s.openWith(shown, overrides)
		}
	})
}

package regression

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/ui"
)

// The models whose predictions can be tabulated.
const (
	ofThisFit   = "This fit"
	ofKamchatka = "Kamchatka (1999)"
)

// gridChoice is what has been typed for the table of predictions. An empty list follows the data.
type gridChoice struct {
	magnitudes, distancesKm []float64
	ofKamchatka             bool
}

// gridBar lies over the table of predictions, and asks for its rows.
type gridBar struct {
	content               fyne.CanvasObject
	model                 *ui.Choice
	magnitudes, distances *ui.Field
}

func newGridBar(s *Screen) *gridBar {
	b := &gridBar{
		magnitudes: s.listField(&s.gridChoice.magnitudes),
		distances:  s.listField(&s.gridChoice.distancesKm),
	}
	b.model = ui.NewChoice([]string{ofThisFit, ofKamchatka}, func(chosen string) {
		s.gridChoice.ofKamchatka = chosen == ofKamchatka
		s.refresh()
	})
	lists := container.NewGridWithColumns(2,
		container.NewBorder(nil, nil, widget.NewLabel("Mw"), nil, b.magnitudes),
		container.NewBorder(nil, nil, widget.NewLabel("R, km"), nil, b.distances))
	b.content = container.NewBorder(nil, nil, ui.Wide(160, b.model), nil, lists)
	b.content.Hide()
	return b
}

// listField edits a list of numbers. Emptying it makes the list follow the data again.
func (s *Screen) listField(values *[]float64) *ui.Field {
	field := ui.NewField("", func(text string) error {
		parsed, err := parseList(text)
		if err != nil {
			return err
		}
		*values = parsed
		s.refresh()
		return nil
	})
	field.OnError = s.host.Fail
	return field
}

// parseList takes numbers with spaces between them. Elsewhere in the window "5,5" is five and a half, so a
// comma separates only where it cannot be a decimal sign.
func parseList(text string) ([]float64, error) {
	const most = 50
	var values []float64
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ";", " ")) {
		items := []string{strings.TrimSuffix(word, ",")}
		if strings.Count(items[0], ",") > 1 || strings.Contains(word, ".") {
			items = strings.Split(items[0], ",")
		}
		for _, item := range items {
			value, ok := ui.ParseNumber(item)
			if !ok {
				return nil, errors.New(strconv.Quote(item) + " is not a number; put spaces between the numbers")
			}
			values = append(values, value)
		}
	}
	if len(values) > most {
		return nil, fmt.Errorf("this takes at most %d numbers", most)
	}
	return values, nil
}

func spellList(values []float64) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strings.Join(words, " ")
}

// show reports whether the bar has come or gone.
func (b *gridBar) show(o outcome) (changed bool) {
	visible := o.page == pagePredictions
	changed = visible != b.content.Visible()
	ui.SetVisible(b.content, visible)
	b.magnitudes.SetValue(spellList(o.grid.Magnitudes))
	b.distances.SetValue(spellList(o.grid.DistancesKm))
	return changed
}

// drawPredictions tabulates at the site of the prediction. If the published model lacks that site, it says so.
func (j job) drawPredictions(o *outcome) {
	model, err := regress.NewSpectralModel(o.results)
	unit := o.options.Unit(o.y)
	if j.gridChoice.ofKamchatka {
		model, err = regress.Kamchatka(), nil
		unit = "cm/s"
	}
	if err != nil {
		o.figure = figure.Empty("", sentence(err))
		return
	}
	asked := regress.Grid{
		Magnitudes:  j.gridChoice.magnitudes,
		DistancesKm: j.gridChoice.distancesKm,
		Site:        o.options.Case.Site,
	}
	o.grid = asked.Filled(model)
	rows, err := model.Tabulate(o.grid)
	if err != nil {
		o.figure = figure.Empty("", sentence(err))
		return
	}
	o.rows = forReading(rows)
	o.pageTables = []table.Named{{Name: "predictions_table", Table: rows}}
	o.hint = fmt.Sprintf("Median FSA, %s, at the prediction's site: %s · * outside the data · Ctrl+E: export",
		unit, o.grid.Site)
}

// forReading narrows a table of predictions to fit the screen: three digits, and a star for an extrapolation.
func forReading(rows *table.Rows) *table.Rows {
	const places = 2 // the distance and the magnitude
	site := table.Index(rows, "site")
	shown := table.New(slices.Clone(rows.Header[:places])...)
	for _, column := range rows.Header[places:site] {
		shown.Header = append(shown.Header, strings.TrimPrefix(column, "fsa_")+" Hz")
	}
	shown.Header = append(shown.Header, "")
	for row, cells := range rows.Cells {
		line := slices.Clone(cells[:site])
		for i := places; i < site; i++ {
			line[i].Text = threeDigits(line[i].Number.V)
		}
		if rows.Cell(row, table.Index(rows, "extrapolation")).Text != "" {
			line = append(line, table.Text("*"))
		}
		shown.Add(line...)
	}
	return shown
}

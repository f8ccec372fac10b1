package words

import (
	"cmp"
	"strings"

	"avacha/processing/settings"
	"avacha/processing/table"
)

// Column returns a table whose texts in one column have gone through spell. It need not have that column.
func Column(t table.Source, name string, spell func(string) string) table.Source {
	return respelled{Source: t, column: table.Index(t, name), spell: spell}
}

type respelled struct {
	table.Source
	column int
	spell  func(string) string
}

func (t respelled) Cell(row, column int) table.Cell {
	cell := t.Source.Cell(row, column)
	if column == t.column && cell.Text != "" {
		cell.Text = t.spell(cell.Text)
	}
	return cell
}

// YesNo spells a table's true and false.
func YesNo(text string) string {
	if text == "true" {
		return "yes"
	}
	return "no"
}

var termSymbols = map[string]string{
	"sigma":            "σ",
	"tau":              "τ",
	"phi":              "φ",
	"phi_s2s":          "φS2S",
	"phi_ss":           "φSS",
	"count":            "points",
	"aic":              "AIC",
	"beta1":            "β1",
	"beta2":            "β2",
	"kappa0":           "κ0",
	"t100":             "T100",
	"log_t100":         "log T100",
	"q0":               "Q0",
	"q_exponent":       "Exponent of Q, η",
	"spreading":        "Spreading n",
	"hinge_km":         "Hinge, km",
	"spreading_beyond": "n beyond the hinge",
	"kappa_s":          "κ of the reference, s",
}

// Term spells a term of a fit or of the inversion's laws: "β1" for beta1.
func Term(name string) string { return cmp.Or(termSymbols[name], name) }

// Estimates returns a table of terms or predictions with words for its keys.
func Estimates(t table.Source) table.Source {
	t = Column(t, "y", Measure)
	t = Column(t, "term", Term)
	t = Column(t, "component", settings.Field{Key: "component"}.InWords)
	t = Column(t, "unit", strings.NewReplacer("/s2", "/s²").Replace)
	t = Column(t, "magnitude_type", Scale)
	return Column(t, "extrapolated", YesNo)
}

package recordfig

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Doubt is a witness's doubt with the number that ties its place on a plot to its sentence.
type Doubt struct {
	seis.Doubt
	// Number counts from 1.
	Number int

	// onRAndT says that the doubt's component has been rotated into those.
	onRAndT bool
}

// Doubts numbers a record's doubts, the study's included, the most serious first.
func Doubts(entry *study.Entry, a *measure.Analysis) []Doubt {
	measured := *entry
	measured.Measures = cmp.Or(entry.Measures, a.Measures)
	var doubts []Doubt
	for i, doubt := range measured.Doubts() {
		doubts = append(doubts, Doubt{Doubt: doubt, Number: i + 1})
	}
	return doubts
}

// Tag is the short label of a doubt's place and of its sentence: "(1) clipped".
func (d Doubt) Tag() string {
	return fmt.Sprintf("(%d) %s", d.Number, cmp.Or(d.Flag.Label(), "remark"))
}

// Placed reports whether the doubt has a place on the traces or on the spectrum.
func (d Doubt) Placed() bool { return d.Time.OK || d.Band.OK }

// Text is the doubt for print, where no colour says how much it weighs.
func (d Doubt) Text() string {
	if d.Flag == "" {
		return d.Tag() + ": " + d.Sentence
	}
	return d.Tag() + ", " + SeverityText(d.Severity()) + ": " + d.Sentence
}

// SeverityText names a severity.
func SeverityText(severity seis.Severity) string {
	switch severity {
	case seis.Serious:
		return "serious"
	case seis.Caution:
		return "caution"
	}
	return "remark"
}

// bracket tells the severities apart by shape and weight as well as by colour.
func (d Doubt) bracket(from, to float64) figure.Bracket {
	b := figure.Bracket{From: from, To: to, Text: d.Tag()}
	switch d.Severity() {
	case seis.Serious:
		b.Glyph = figure.Triangle
		b.Style = figure.Style{Color: figure.Highlight, Width: 2.5}
	case seis.Caution:
		b.Glyph = figure.Diamond
		b.Style = figure.Style{Color: figure.Ink, Width: 1.5}
	default:
		b.Glyph = figure.Ring
		b.Style = figure.Style{Color: figure.Muted}
	}
	return b
}

// anyComponent asks for the doubts of all components.
const anyComponent = ""

func (d Doubt) concerns(component string) bool {
	if d.onRAndT {
		return slices.Contains([]string{anyComponent, measure.Radial, measure.Transverse}, component)
	}
	return d.Component == "" || component == anyComponent || d.Component == component
}

// timeBrackets marks the doubts' places on a component's trace. On screen, a doubt of the whole
// record is named only on the first trace.
func (k marks) timeBrackets(component string, first bool) (layers []figure.Layer) {
	for _, d := range k.doubts {
		if !d.Time.OK || !d.concerns(component) {
			continue
		}
		b := d.bracket(d.Time.V.FromS, d.Time.V.ToS)
		b.Shaded = d.Number == k.focus.Doubt
		if d.Component == "" && !first && !k.printed {
			b.Text = ""
		}
		layers = append(layers, b)
	}
	return layers
}

// overviewBrackets has room only for the doubts' numbers.
func (k marks) overviewBrackets() (layers []figure.Layer) {
	for _, d := range k.doubts {
		if d.Time.OK {
			b := d.bracket(d.Time.V.FromS, d.Time.V.ToS)
			b.Text = strconv.Itoa(d.Number)
			layers = append(layers, b)
		}
	}
	return layers
}

// bandBrackets marks the doubts' places on a spectrum.
func (k marks) bandBrackets(component string) (layers []figure.Layer) {
	for _, d := range k.doubts {
		if d.Band.OK && d.concerns(component) {
			b := d.bracket(d.Band.V.LowHz, d.Band.V.HighHz)
			b.Shaded = d.Number == k.focus.Doubt
			layers = append(layers, b)
		}
	}
	return layers
}

package report

import (
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/words"
)

// coefficients returns the pages of the regressions' coefficients.
func coefficients(fits []table.Named) []figure.Block {
	const preface = "Estimates with their standard errors. A model that the usable records cannot carry is left out."
	blocks := []figure.Block{{Paragraphs: []string{preface}}}
	for _, fit := range fits {
		heading := regress.Model(strings.TrimPrefix(fit.Name, "fit_")).Definition().Title
		blocks = append(blocks, gridOf(fit.Table).blocks(heading)...)
	}
	return blocks
}

// termGrid is a model's estimates as text, with a row for each fitted column y and a column for each term.
type termGrid struct {
	ys, terms []string
	cells     map[termOf]string
}

type termOf struct{ y, term string }

// gridOf reads a table with the columns y, term, estimate and se.
func gridOf(fit table.Source) termGrid {
	grid := termGrid{cells: map[termOf]string{}}
	for row := range fit.Len() {
		cell := func(column string) table.Cell { return fit.Cell(row, table.Index(fit, column)) }
		at := termOf{y: cell("y").Text, term: cell("term").Text}
		grid.ys = appendNew(grid.ys, at.y)
		grid.terms = appendNew(grid.terms, at.term)
		if at.term == "count" {
			grid.cells[at] = cell("estimate").String() // with all its digits
		} else {
			grid.cells[at] = number("%.4g", cell("estimate").Number) + number(" ± %.2g", cell("se").Number)
		}
	}
	return grid
}

// blocks cuts the grid into tables that fit across a page.
func (g termGrid) blocks(heading string) []figure.Block {
	const termsAcross = 8
	var blocks []figure.Block
	for terms := range slices.Chunk(g.terms, termsAcross) {
		block := figure.Block{Columns: []string{"Measure"}}
		for _, term := range terms {
			block.Columns = append(block.Columns, words.Term(term))
		}
		if len(blocks) == 0 {
			block.Heading = heading
		}
		for _, y := range g.ys {
			row := []string{words.Measure(y)}
			for _, term := range terms {
				row = append(row, g.cells[termOf{y: y, term: term}])
			}
			block.Rows = append(block.Rows, row)
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

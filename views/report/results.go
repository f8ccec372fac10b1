package report

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/gmm"
	"avacha/processing/inversion"
	"avacha/processing/residual"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/gmmfig"
	"avacha/views/figure/inversionfig"
	"avacha/views/figure/recordfig"
	"avacha/views/words"
)

// chapter is pages of text, and then figures.
type chapter struct {
	title   string
	blocks  []figure.Block
	figures []*figure.Figure
}

// doubts lists what speaks against each record, in the order of the index.
func doubts(entries []*study.Entry) chapter {
	block := figure.Block{Columns: []string{"Event", "Record", "Verdict", "Severity", "Doubt"}}
	for _, e := range entries {
		for _, d := range e.Doubts() {
			if d.Flag != "" {
				block.Rows = append(block.Rows, []string{words.Event(e.Event), e.Label(),
					e.Decision.Verdict.String(), recordfig.SeverityText(d.Severity()), d.Sentence})
			}
		}
	}
	if len(block.Rows) == 0 {
		block = figure.Block{Paragraphs: []string{"No record is in doubt."}}
	}
	return chapter{title: "Doubts", blocks: []figure.Block{block}}
}

// inverted gives the path and the sources, and a page for each site. It fails only if it is cancelled.
func inverted(ctx context.Context, s *study.Snapshot) (chapter, error) {
	c := chapter{title: "Source, path and site"}
	r, err := inversion.Solve(ctx, s)
	if err != nil {
		c.blocks = []figure.Block{{Paragraphs: []string{"There is no inversion: " + err.Error() + "."}}}
		return c, ctx.Err()
	}
	c.blocks = []figure.Block{{Paragraphs: r.Notes}}
	if !r.Solved() {
		c.blocks = append(c.blocks, figure.Block{Paragraphs: []string{"The records do not separate the three."}})
		return c, nil
	}
	c.blocks = append(c.blocks, lawBlock(r.LawTable()), sourceBlock(r.Events))
	k := r.Nearest(inversionfig.UsualHz)
	c.figures = []*figure.Figure{
		inversionfig.Sources(r, 0), inversionfig.Path(r, k, ""), inversionfig.Residuals(r, k, ""),
	}
	for j := range r.Sites {
		c.figures = append(c.figures, inversionfig.Sites(r, j))
	}
	return c, nil
}

// comparedColumns stand for the short and the long periods.
var comparedColumns = []string{"pga", "psa_0.3", "psa_1"}

// compared ranks the published models on the study, and draws the residuals of the best for PGA.
func compared(s *study.Snapshot) chapter {
	c := chapter{title: "Published models"}
	request := residual.Request{
		Published: gmm.Models(), Options: s.Settings.Fit, Damping: s.Settings.Processing.Damping,
	}
	bench, err := residual.NewBench(s.Flatfile(), request)
	assumed := figure.Block{Heading: "What was assumed", Columns: []string{"Model", "For", "Assumptions and limits"}}
	for _, y := range comparedColumns {
		var comparison *residual.Comparison
		if err == nil {
			comparison, err = bench.Compare(y)
		}
		if err != nil {
			c.blocks = append(c.blocks,
				figure.Block{Paragraphs: []string{"There is no comparison: " + err.Error() + "."}})
			break
		}
		ranked := slices.DeleteFunc(slices.Clone(comparison.Results), func(r *residual.Result) bool {
			return !r.LLH.OK
		})
		if len(ranked) == 0 {
			continue
		}
		slices.SortStableFunc(ranked, func(a, b *residual.Result) int {
			return comparison.Rank(a) - comparison.Rank(b)
		})
		c.blocks = append(c.blocks, ranking(comparison, ranked))
		addAssumptions(&assumed, ranked)
		if y == comparedColumns[0] {
			best := ranked[0]
			options := gmmfig.NewOptions(bench, y, best.Middle(), best.Distance)
			c.figures = append(c.figures, gmmfig.Residuals(comparison, best, options))
		}
	}
	if len(assumed.Rows) > 0 {
		c.blocks = append(c.blocks, assumed)
	}
	return c
}

func ranking(comparison *residual.Comparison, ranked []*residual.Result) figure.Block {
	block := figure.Block{
		Heading:    words.Measure(comparison.Y) + ", the best model first",
		Paragraphs: []string{words.Plain(strings.Join(comparison.Warnings, " "))},
		Columns: []string{
			"Model", "LLH", "Bias, log10", "τ, log10", "φS2S, log10", "φSS, log10", "Records", "Outside its ranges",
		},
	}
	for _, r := range ranked {
		outside := 0
		for _, p := range r.Points {
			if len(p.Case.Outside) > 0 {
				outside++
			}
		}
		block.Rows = append(block.Rows, []string{
			words.Model(r.Name), number("%.2f", r.LLH), number("%+.2f", r.Bias) + number(" ± %.2f", r.BiasSE),
			number("%.2f", r.Tau), number("%.2f", r.PhiS2S), number("%.2f", r.PhiSS),
			strconv.Itoa(len(r.Points)), strconv.Itoa(outside),
		})
	}
	return block
}

// addAssumptions lists what was assumed for each model, but only where it first appears: the measures differ little.
func addAssumptions(block *figure.Block, ranked []*residual.Result) {
	for _, r := range ranked {
		name := words.Model(r.Name)
		if !slices.ContainsFunc(block.Rows, func(row []string) bool { return row[0] == name }) {
			caveats := strings.Join(r.Tally.Sentences("records"), " ")
			block.Rows = append(block.Rows, []string{name, words.Measure(r.Y), caveats})
		}
	}
}

func lawBlock(laws table.Source) figure.Block {
	block := figure.Block{Heading: "Path", Columns: []string{"Term", "Estimate", "Status"}}
	for row := range laws.Len() {
		cell := func(column string) table.Cell { return laws.Cell(row, table.Index(laws, column)) }
		estimate := number("%.4g", cell("estimate").Number) + number(" ± %.2g", cell("se").Number)
		block.Rows = append(block.Rows, []string{words.Term(cell("term").Text), estimate, cell("status").Text})
	}
	return block
}

func sourceBlock(events []inversion.Event) figure.Block {
	block := figure.Block{
		Heading: "Sources",
		Columns: []string{"Event", "Stations", "Mw", "f0, Hz", "Stress drop, MPa", "Doubts"},
	}
	for _, e := range events {
		var mw, f0, stressDrop string
		if e.Mw().OK {
			mw = fmt.Sprintf("%.2f ± %.2f", e.Mw().V.Value, e.Mw().V.Error)
		}
		if e.LogF0.OK {
			f0 = recordfig.Number(math.Pow(10, e.LogF0.V.Value))
			stressDrop = recordfig.Number(math.Pow(10, e.LogStressDrop.V.Value))
		}
		block.Rows = append(block.Rows,
			[]string{words.Event(e.Event), strconv.Itoa(e.Stations), mw, f0, stressDrop, strings.Join(e.Doubts, "; ")})
	}
	return block
}

package gmmfig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/gmm"
	"avacha/processing/residual"
	"avacha/processing/seis"
	"avacha/views/figure"
	"avacha/views/words"
)

// scatterParts are the standard deviations that residuals are split into.
var scatterParts = []struct {
	symbol string
	of     func(residual.Scores) seis.Opt[float64]
}{
	{"τ", func(s residual.Scores) seis.Opt[float64] { return s.Tau }},
	{"φ", undividedPhi},
	{"φS2S", func(s residual.Scores) seis.Opt[float64] { return s.PhiS2S }},
	{"φSS", func(s residual.Scores) seis.Opt[float64] { return s.PhiSS }},
	{"σ", func(s residual.Scores) seis.Opt[float64] { return s.Sigma }},
}

// undividedPhi is φ where it cannot be split further.
func undividedPhi(s residual.Scores) seis.Opt[float64] {
	if s.PhiSS.OK {
		return seis.Opt[float64]{}
	}
	return s.Phi
}

var periodAxis = figure.Axis{Label: "Period, s", Log: true}

// series is one model's results at the periods where it has records.
type series struct {
	name     string
	periodsS []float64
	results  []*residual.Result
}

func seriesOf(comparisons []*residual.Comparison) []*series {
	spectral := slices.DeleteFunc(slices.Clone(comparisons), func(c *residual.Comparison) bool {
		_, isPSA := gmm.PeriodS(c.Y)
		return !isPSA
	})
	slices.SortStableFunc(spectral, func(a, b *residual.Comparison) int { return residual.ByPeriod(a.Y, b.Y) })
	var all []*series
	for _, c := range spectral {
		periodS, _ := gmm.PeriodS(c.Y)
		for _, r := range c.Results {
			if len(r.Points) == 0 {
				continue
			}
			at := slices.IndexFunc(all, func(s *series) bool { return s.name == r.Name })
			if at < 0 {
				at = len(all)
				all = append(all, &series{name: r.Name})
			}
			all[at].periodsS = append(all[at].periodsS, periodS)
			all[at].results = append(all[at].results, r)
		}
	}
	return all
}

func (s *series) line(style figure.Style, of func(*residual.Result) seis.Opt[float64]) figure.Line {
	line := figure.Line{X: s.periodsS, Style: style, Hint: style.Label}
	for _, r := range s.results {
		line.Y = append(line.Y, of(r).Or(math.NaN()))
	}
	return line
}

// Periods shows each model's bias and LLH against period, and for the named one the scatter, the number
// of records, and the event and station terms.
func Periods(comparisons []*residual.Comparison, name string, events *words.Events) *figure.Figure {
	stem := "periods_" + name
	all := seriesOf(comparisons)
	at := slices.IndexFunc(all, func(s *series) bool { return s.name == name })
	if at < 0 || len(all[at].periodsS) < 2 {
		return figure.Empty(stem, "There are no response spectra that "+
			words.Model(name)+" can be held against at two periods.")
	}
	shown := all[at]
	bias := figure.Panel{X: periodAxis, Y: figure.Axis{Label: "Bias, log10", Symmetric: true}}
	llh := figure.Panel{X: periodAxis, Y: figure.Axis{Label: "LLH"}}
	bias.Add(zeroLine, shown.biasBand())
	for _, s := range all {
		style := figure.Style{Color: Color(s.name), Width: 1.8, Label: words.Model(s.name)}
		bias.Add(s.line(style, func(r *residual.Result) seis.Opt[float64] { return r.Bias }))
		llh.Add(s.line(style, func(r *residual.Result) seis.Opt[float64] { return r.LLH }))
	}
	count := figure.Panel{X: periodAxis, Y: figure.Axis{Label: "Records"}}
	records := func(r *residual.Result) seis.Opt[float64] { return seis.Some(float64(len(r.Points))) }
	count.Add(zeroLine, shown.line(figure.Style{Width: 1.8}, records))
	return &figure.Figure{
		Name:    stem,
		Title:   "Residuals from " + words.Model(name) + " against period",
		Columns: 2,
		Panels: []figure.Panel{
			bias, llh,
			shown.scatterPanel(), count,
			shown.termPanel(Event, "Event terms δB", events), shown.termPanel(Station, "Station terms δS2S", events),
		},
		Caption:   shown.caption(comparisons),
		OneLegend: true,
	}
}

// caption has the remarks of the period with most records.
func (s *series) caption(comparisons []*residual.Comparison) []string {
	fullest := slices.MaxFunc(s.results, func(a, b *residual.Result) int { return len(a.Points) - len(b.Points) })
	c := comparisons[slices.IndexFunc(comparisons, func(c *residual.Comparison) bool { return c.Y == fullest.Y })]
	periodS, _ := gmm.PeriodS(fullest.Y)
	return []string{
		"The band is two standard errors of the bias. A record counts only at the periods that its band carries.",
		fmt.Sprintf("At %g s: %s", periodS, remarks(c, fullest)),
	}
}

func (s *series) biasBand() figure.Area {
	band := figure.Area{X: s.periodsS, Style: figure.Style{Color: Color(s.name)}}
	for _, r := range s.results {
		margin := 2 * r.BiasSE.Or(math.NaN())
		band.Low = append(band.Low, r.Bias.V-margin)
		band.High = append(band.High, r.Bias.V+margin)
	}
	return band
}

func (s *series) scatterPanel() figure.Panel {
	p := figure.Panel{X: periodAxis, Y: figure.Axis{Label: "Scatter, log10"}}
	p.Add(zeroLine)
	colors := []figure.Color{figure.Vermilion, figure.Purple, figure.Green, figure.Sky, figure.Ink}
	for i, part := range scatterParts {
		if slices.ContainsFunc(s.results, func(r *residual.Result) bool { return part.of(r.Scores).OK }) {
			style := figure.Style{Color: colors[i], Width: 1.8, Label: part.symbol}
			p.Add(s.line(style, func(r *residual.Result) seis.Opt[float64] { return part.of(r.Scores) }))
		}
	}
	p.Add(s.line(figure.Style{Dashed: true, Label: "model's σ"}, (*residual.Result).ModelSigma))
	return p
}

// termPanel draws a line for each event or station that has a name.
func (s *series) termPanel(kind Kind, label string, events *words.Events) figure.Panel {
	const mostSolidLines = 15
	var lines []*figure.Line
	byName := map[string]*figure.Line{}
	for i, r := range s.results {
		terms := r.Events
		if kind == Station {
			terms = r.Stations
		}
		for _, term := range terms {
			if term.Name == "" {
				continue
			}
			if byName[term.Name] == nil {
				byName[term.Name] = &figure.Line{
					X:    s.periodsS,
					Y:    slices.Repeat([]float64{math.NaN()}, len(s.periodsS)),
					ID:   targetID(kind, term.Name),
					Hint: string(kind) + " " + TermName(r, kind, term, events),
				}
				lines = append(lines, byName[term.Name])
			}
			byName[term.Name].Y[i] = term.Estimate
		}
	}
	p := figure.Panel{X: periodAxis, Y: figure.Axis{Label: label, Symmetric: true}}
	for _, line := range lines {
		line.Style = figure.Style{Color: Color(s.name), Faint: len(lines) > mostSolidLines}
		p.Add(*line)
	}
	p.Add(zeroLine)
	if len(lines) == 0 {
		p.Y.Hidden = true
		p.Layers = nil
		p.Message = "The records cannot give " + string(kind) + " terms"
	}
	return p
}

// NearestResult returns a model's result at the period nearest to one in the figure of Periods, or nil.
func NearestResult(comparisons []*residual.Comparison, name string, periodS float64) *residual.Result {
	var nearest *residual.Result
	least := math.Inf(1)
	for _, s := range seriesOf(comparisons) {
		for i, r := range s.results {
			off := math.Abs(math.Log(s.periodsS[i] / periodS))
			if s.name == name && off < least {
				nearest, least = r, off
			}
		}
	}
	return nearest
}

package study

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// rowValue is a row's value for something that also has a proposal.
type rowValue struct {
	name             string
	value, tolerance float64
	used             func(*Entry) seis.Opt[float64]
	choose           func(*seis.Decision)
}

// takeProposable returns the row's onsets, windows and band, and clears those that it has a column for.
func (a *rowApplier) takeProposable(r *sheetRow, d *seis.Decision) []rowValue {
	// Spreadsheets keep times to the millisecond.
	const toleranceS = 1e-3
	var values []rowValue
	for _, m := range marks() {
		if m.used == nil || a.columnOf(r, m) == "" {
			continue
		}
		m.set(d, seis.Opt[time.Time]{})
		if at := a.markIn(r, m); at.OK {
			choose := func(d *seis.Decision) { m.set(d, at) }
			values = append(values, rowValue{m.name, a.entry.Offset(at.V), toleranceS, m.used, choose})
		}
	}
	for _, edge := range edges() {
		if !r.has(edge.name) {
			continue
		}
		*edge.of(d) = seis.Opt[float64]{}
		if hz := r.number(edge.name); hz.OK {
			choose := func(d *seis.Decision) { *edge.of(d) = hz }
			values = append(values, rowValue{edge.name, hz.V, 1e-6 * hz.V, edge.used, choose})
		}
	}
	return values
}

// readProposable makes a row's onsets, windows and band the analyst's, but for proposals that were
// merely written back. Any proposal may depend on any choice, so the sure choices are made first.
func (a *rowApplier) readProposable(ctx context.Context, r *sheetRow, d *seis.Decision) {
	var unsure []rowValue
	for _, v := range a.takeProposable(r, d) {
		if mayBeProposal(r, v.name) {
			unsure = append(unsure, v)
		} else {
			v.choose(d)
		}
	}
	sure := *d
	for _, v := range unsure {
		if !a.proposed(ctx, v, sure, *d) {
			v.choose(d)
		}
	}
}

// proposed reports whether a value equals the proposal: with the row's sure choices, with those
// made so far, or as the record stands.
func (a *rowApplier) proposed(ctx context.Context, v rowValue, sure, sofar seis.Decision) bool {
	for _, d := range []seis.Decision{sure, sofar, a.entry.Decision} {
		e := a.under(ctx, d)
		if slices.Contains(proposedNames(e), v.name) && math.Abs(v.used(e).V-v.value) <= v.tolerance {
			return true
		}
	}
	return false
}

func mayBeProposal(r *sheetRow, name string) bool {
	listed := strings.Fields(r.text("proposed"))
	switch source := strings.ToLower(r.text("pick_source")); {
	case source == "" && !r.has("proposed"):
		return false
	case source == string(seis.FromAnalyst):
		// An onset is listed only if someone typed "analyst" to make the whole row theirs.
		return slices.Contains(listed, name) && !slices.Contains(listed, "p") && !slices.Contains(listed, "s")
	}
	return !r.has("proposed") || slices.Contains(listed, name)
}

// under returns the record with the choices that a decision leads to.
func (a *rowApplier) under(ctx context.Context, d seis.Decision) *Entry {
	e := a.study.index.Entry(a.entry.Key, d)
	if known := a.proposals[e.Signature]; known != nil {
		return known
	}
	if e.Signature == a.entry.MeasuredAs() && a.entry.Measures != nil {
		e.Measures = a.entry.Measures
	} else if analysis, err := a.study.Analyse(ctx, e, measure.Quick); err == nil {
		e.Measures = analysis.Measures
	}
	if a.proposals == nil {
		a.proposals = map[string]*Entry{}
	}
	a.proposals[e.Signature] = e
	return e
}

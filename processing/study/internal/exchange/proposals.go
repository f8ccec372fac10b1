package exchange

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/tables"
)

// A table of records holds the proposed onsets, windows and band beside the analyst's own. When it is read back,
// a value that still equals its proposal must not become a choice.

const (
	// Spreadsheets keep times to the millisecond.
	timeToleranceS = 1e-3
	// frequencyTolerance is a share of the frequency, and allows for its rounding in a table.
	frequencyTolerance = 1e-6
)

// rowValue is a row's value for something that also has a proposal.
type rowValue struct {
	name string
	// value and tolerance are in seconds after the start, or in Hz.
	value, tolerance float64
	used             func(*tables.Record) seis.Opt[float64]
	// choose makes the value the analyst's.
	choose func(*seis.Decision)
}

// takeProposable returns the row's onsets, windows and band, and clears those that it has a column for.
func (a *applier) takeProposable(r *sheetRow, d *seis.Decision) []rowValue {
	var values []rowValue
	for _, m := range tables.ProposedMarks() {
		if r.columnOf(m) == "" {
			continue
		}
		m.Set(d, seis.Opt[time.Time]{})
		at := a.timeOf(r, m)
		if at.OK {
			choose := func(d *seis.Decision) { m.Set(d, at) }
			values = append(values, rowValue{m.Name, a.record.Offset(at.V), timeToleranceS, m.UsedS, choose})
		}
	}
	for _, edge := range tables.Edges() {
		if !r.has(edge.Name) {
			continue
		}
		*edge.Of(d) = seis.Opt[float64]{}
		hz := r.number(edge.Name)
		if hz.OK {
			choose := func(d *seis.Decision) { *edge.Of(d) = hz }
			values = append(values, rowValue{edge.Name, hz.V, frequencyTolerance * hz.V, edge.UsedHz, choose})
		}
	}
	return values
}

// readProposable makes a row's onsets, windows and band the analyst's, but for proposals that were
// merely written back. Any proposal may depend on any choice, so the sure choices are made first.
func (a *applier) readProposable(ctx context.Context, r *sheetRow, d *seis.Decision) {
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
		if !a.isProposal(ctx, v, sure, *d) {
			v.choose(d)
		}
	}
}

// isProposal reports whether a value equals the proposal: with the row's sure choices, with those
// made so far, or as the record stands.
func (a *applier) isProposal(ctx context.Context, v rowValue, sure, soFar seis.Decision) bool {
	for _, d := range []seis.Decision{sure, soFar, *a.record.Decision} {
		tried := a.trials.Measured(ctx, d)
		if slices.Contains(tried.Proposed(), v.name) && math.Abs(v.used(tried).V-v.value) <= v.tolerance {
			return true
		}
	}
	return false
}

// mayBeProposal goes by the row's own account: its column "proposed" lists the proposals, and its pick_source says
// whose the onsets are. A table with neither is all the analyst's.
func mayBeProposal(r *sheetRow, name string) bool {
	listed := strings.Fields(r.text("proposed"))
	pickSource := strings.ToLower(r.text("pick_source"))
	switch {
	case pickSource == "" && !r.has("proposed"):
		return false
	case pickSource == string(seis.FromAnalyst):
		// An onset is listed only if someone typed "analyst" to make the whole row theirs.
		return slices.Contains(listed, name) && !slices.Contains(listed, "p") && !slices.Contains(listed, "s")
	}
	return !r.has("proposed") || slices.Contains(listed, name)
}

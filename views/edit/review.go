package edit

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Accept gives the verdict and makes the onsets and the band on screen the analyst's own,
// so that no later setting or method can move them. The ends of the S window and of the span
// stay proposals.
// An agency's corrected record keeps its band open, since setting one would filter it again.
func (r Record) Accept(corrected bool) seis.Decision {
	r.Decision.Verdict = seis.Accepted
	marks := []Mark{P, S}
	if !corrected {
		marks = append(marks, F1, F2)
	}
	for _, m := range marks {
		if r.Own(m).OK || !r.proposed(m).OK {
			continue
		}
		d := r.with(m, r.proposed(m))
		switch m {
		case P:
			d.P.V.UncertaintyS = r.Choices.P.V.UncertaintyS
		case S:
			d.S.V.UncertaintyS = r.Choices.S.V.UncertaintyS
		}
		// A proposal may lie where no pick can, such as beyond the record's end.
		if measure.Check(r.Info, d) == nil {
			r.Decision = d
		}
	}
	return r.Decision
}

// Undoubted reports whether a record waits for a verdict and no witness doubts it.
func Undoubted(e *study.Entry) bool {
	return e.Decision.Verdict == seis.Unreviewed && e.Problem == "" && e.Measures != nil && !e.Doubted()
}

// AcceptUndoubted returns the decisions that accept the Undoubted entries as their stored measures
// have them. It passes over stale measures, which may not be what the analyst would see.
func AcceptUndoubted(entries []*study.Entry) map[seis.RecordKey]seis.Decision {
	decisions := map[seis.RecordKey]seis.Decision{}
	for _, e := range entries {
		if Undoubted(e) && !e.Stale {
			r := Record{Info: &e.RecordInfo, Decision: e.Decision, Choices: e.Measures.Choices}
			decisions[e.Key] = r.Accept(e.Measures.AsIs)
		}
	}
	return decisions
}

// Remedy returns the decision with a remedy in it, or says why the analyst's own choices forbid that.
func (r Record) Remedy(remedy seis.Remedy) (seis.Decision, error) {
	d := remedy.Apply(r.Decision)
	err := measure.Check(r.Info, d)
	if err != nil {
		return r.Decision, err
	}
	return d, nil
}

// SameStation reports whether two records are from one station.
func SameStation(a, b *study.Entry) bool {
	return a.Station.Network == b.Station.Network && a.Station.Code == b.Station.Code
}

// SameSensor reports whether two records are from one sensor of one station.
func SameSensor(a, b *study.Entry) bool { return SameStation(a, b) && a.Sensor == b.Sensor }

// Spread gives a band to the records of from's station or, with sameSensor, of its sensor.
// It returns their decisions, and the number of records sampled too slowly for the band.
func Spread(
	entries []*study.Entry, from *study.Entry, band seis.Band, sameSensor bool,
) (decisions map[seis.RecordKey]seis.Decision, tooSlow int) {
	alike := SameStation
	if sameSensor {
		alike = SameSensor
	}
	decisions = map[seis.RecordKey]seis.Decision{}
	for _, e := range entries {
		if !alike(e, from) {
			continue
		}
		if band.HighHz > e.RateHz/2 {
			tooSlow++
			continue
		}
		d := e.Decision
		d.F1Hz, d.F2Hz = seis.Some(band.LowHz), seis.Some(band.HighHz)
		decisions[e.Key] = d
	}
	return decisions, tooSlow
}

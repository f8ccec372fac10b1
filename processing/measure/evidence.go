package measure

import (
	"context"

	"avacha/processing/internal/parallel"
	"avacha/processing/internal/witness"
	"avacha/processing/seis"
)

// noteExpectations tells the later steps what the catalogue says of the record's times.
func (r run) noteExpectations(context.Context) {
	expected := expect(r.Record, r.travel())
	e := r.evidence
	e.ExpectedSS = expected.sS
	e.ExpectedSMinusPS = expected.SMinusPS
	if expected.pS.OK {
		e.ExpectedP = expected.P
	}
	e.Others = r.otherEvents()
}

// hearWitnesses completes the evidence with the results, and raises the doubts and their flags.
func (r run) hearWitnesses(context.Context) {
	m, e := r.Measures, r.evidence
	onset := func(o seis.Opt[Onset]) seis.Opt[witness.Onset] {
		return seis.Opt[witness.Onset]{V: witness.Onset{TimeS: o.V.TimeS, Source: o.V.Source}, OK: o.OK}
	}
	e.P, e.S = onset(m.P), onset(m.S)
	e.Segment = m.Segment
	e.Span = m.Span
	e.SWindow = m.SWindow
	e.Noise = m.Noise
	e.Band = m.Band
	e.Limits = r.Limits
	e.AsIs = r.AsIs
	e.Simulated = r.SimulatedBand()
	e.LeastSNR = r.Options.Processing.LeastSNR
	parallel.Each(len(r.Signals), func(i int) {
		s, c := &r.Signals[i], &e.Components[i]
		c.Acceleration, c.Velocity, c.Displacement = s.Acceleration, s.Velocity, s.Displacement
		if !r.AsIs {
			c.WidestPGA = r.widestPGA(i, m.Band.V, m.Span)
			c.WidestPGV = r.widestPGV(i, m.Band.V, m.Span)
		}
	})
	m.Doubts = witness.Hear(e)
	for i, doubt := range m.Doubts {
		// A remedy is not offered if it would contradict one of the analyst's choices.
		if doubt.Remedy != nil && Check(&r.Record.RecordInfo, doubt.Remedy.Apply(r.Decision)) != nil {
			m.Doubts[i].Remedy = nil
		}
	}
	m.Flags = seis.FlagsOf(m.Doubts)
}

package study

import (
	"context"
	"math"
	"slices"

	"avacha/processing/internal/witness"
	"avacha/processing/measure"
	"avacha/processing/seis"
)

// CrossChecked returns the study with each record held against the others: against a second
// sensor at its station, and through its station's residuals over all events. The result
// depends only on the entries' measures and decisions. Entries whose StudyDoubts stand are shared.
func (s *Snapshot) CrossChecked() *Snapshot {
	frequenciesHz := measure.FSAFrequenciesHz()
	members := make([]witness.Member, len(s.Entries))
	// Only sensors of different kinds are compared by their spectra, and most studies have one kind.
	twoKinds := s.hasTwoKindsOfSensor()
	// Nothing can cancel this or fail.
	_ = Each(context.Background(), len(members), nil, func(i int) error {
		e := s.Entries[i]
		members[i] = e.member()
		if twoKinds && e.Measures != nil {
			members[i].FSA = e.horizontalFSA()
			members[i].FSAHz = frequenciesHz[:]
		}
		return nil
	})
	next := *s
	next.Entries = slices.Clone(s.Entries)
	for i, doubts := range witness.HearNetwork(members) {
		if !slices.Equal(doubts, s.Entries[i].StudyDoubts) {
			doubted := *s.Entries[i]
			doubted.StudyDoubts = doubts
			next.Entries[i] = &doubted
		}
	}
	return &next
}

// member is the record as the witnesses of the whole study see it, but for its spectrum.
func (e *Entry) member() witness.Member {
	m := witness.Member{
		Event:   e.event().ID,
		Station: witness.Station{Network: e.Station.Network, Code: e.Station.Code},
		Sensor:  e.Sensor,
	}
	if e.Measures == nil {
		return m
	}
	// A rejected record still shows its station's gain, or rejecting some would clear the rest.
	m.Sound = !slices.ContainsFunc(e.Measures.Flags, seis.Flag.Disqualifies)
	magnitude := e.Event.Magnitude()
	m.Magnitude = maybe(magnitude.V.Value, magnitude.OK)
	m.HypocentralKm = e.DistanceKm()
	m.PGA = e.horizontalMean(func(v *measure.Values) seis.Opt[float64] { return v.PGA })
	m.PGV = e.horizontalMean(func(v *measure.Values) seis.Opt[float64] { return v.PGV })
	return m
}

func (e *Entry) horizontalFSA() []seis.Opt[float64] {
	fsa := make([]seis.Opt[float64], measure.NumFSA)
	for k := range fsa {
		fsa[k] = e.horizontalMean(func(v *measure.Values) seis.Opt[float64] { return v.FSA[k] })
	}
	return fsa
}

func (s *Snapshot) hasTwoKindsOfSensor() bool {
	has := func(kind string) bool {
		return slices.ContainsFunc(s.Entries, func(e *Entry) bool { return witness.KindOf(e.Sensor) == kind })
	}
	return has(witness.Accelerometer) && has(witness.Seismometer)
}

// horizontalMean is the geometric mean of a measure over the horizontals that have it.
func (e *Entry) horizontalMean(of func(*measure.Values) seis.Opt[float64]) seis.Opt[float64] {
	product := 1.0
	count := 0
	for i := range e.Measures.Components {
		v := &e.Measures.Components[i]
		if !v.Vertical && of(v).OK {
			product *= of(v).V
			count++
		}
	}
	return maybe(math.Pow(product, 1/float64(count)), count > 0)
}

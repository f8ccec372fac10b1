package study

import (
	"context"
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// Stretched is one horizontal's squared envelope, stretched to 200 km.
type Stretched struct {
	Entry     *Entry
	Component string
	Power     seis.Series
}

// Envelopes are a study's stretched envelopes and their averages, by measure.Bands.
type Envelopes struct {
	Members  [measure.NumBands][]Stretched
	Averages [measure.NumBands]envelope.Average
}

// EnvelopeCache remembers stretched envelopes between calls of Snapshot.Envelopes.
type EnvelopeCache = Digests[[measure.NumBands][]Stretched]

// Usable returns the entries that take part in averages.
func (s *Snapshot) Usable() []*Entry { return keep(s.Entries, (*Entry).Usable) }

// filtered returns those of them that have a distance and pass the regressions' filters.
func (s *Snapshot) filtered() []*Entry {
	return keep(s.Usable(), func(e *Entry) bool {
		m := e.Event.MagnitudeOf("mw").Else(e.Event.Magnitude())
		return e.DistanceKm().V > 0 && !s.Settings.Fit.Excludes(maybe(m.V.Value, m.OK), e.DistanceKm(), e.event().DepthKm)
	})
}

// Envelopes averages the horizontals of the usable records that pass the regressions'
// magnitude and distance filters. It fails only if ctx is cancelled.
func (s *Snapshot) Envelopes(ctx context.Context, cache *EnvelopeCache, progress Progress) (*Envelopes, error) {
	smoothingS := s.Settings.Envelope.SmoothingS
	digests, err := cache.Gather(ctx, s, Job[[measure.NumBands][]Stretched]{
		Entries: s.filtered(), Depth: measure.Enveloped, Variant: fmt.Sprint(smoothingS), Progress: progress,
		Reduce: func(_ *Entry, a *measure.Analysis) (bands [measure.NumBands][]Stretched) {
			window, _ := a.SPWindow()
			for i, v := range a.Measures.Components {
				for band := 0; band < measure.NumBands && !v.Vertical; band++ {
					if !v.TrmsS[band].OK {
						continue
					}
					power := a.Signals[i].Bands[band].Power.Cut(a.Measures.Segment)
					if stretched := envelope.Stretch(power, window, a.Measures.HypocentralKm.V, smoothingS); len(stretched.Values) > 0 {
						bands[band] = append(bands[band], Stretched{Component: v.Component, Power: stretched})
					}
				}
			}
			return bands
		},
	})
	e := &Envelopes{}
	for band := range e.Members {
		var powers []seis.Series
		for _, digest := range digests {
			for _, member := range digest.Value[band] {
				member.Entry = digest.Entry
				e.Members[band], powers = append(e.Members[band], member), append(powers, member.Power)
			}
		}
		e.Averages[band] = envelope.AverageOf(powers, smoothingS)
	}
	return e, err
}

// Delays returns tm for the bands whose average has a peak.
func (e *Envelopes) Delays() []envelope.Delay {
	var delays []envelope.Delay
	for i, band := range measure.Bands() {
		if tm := envelope.DelayS(e.Averages[i].Mean); tm.OK {
			delays = append(delays, envelope.Delay{Band: band, TmS: tm.V})
		}
	}
	return delays
}

// Table returns the averages, a row per band and time.
func (e *Envelopes) Table() *table.Rows {
	t := table.New("f_low_hz", "f_high_hz", "time_200km_s", "mean", "deviation", "error", "count")
	for i, band := range measure.Bands() {
		a := e.Averages[i]
		for j, mean := range a.Mean.Values {
			t.Add(table.Number(band.LowHz), table.Number(band.HighHz), table.Number(a.Mean.TimeS(j)), table.Number(mean),
				table.Number(a.Deviation[j]), table.Number(a.Error[j]), table.Number(a.Count[j]))
		}
	}
	return t
}

// Scattering returns tm by band with, where the medium can be fitted, γ, α, Cm, and the
// mean free path and Qs at 50, 100 and 200 km.
func (e *Envelopes) Scattering(vsKmS float64) *table.Rows {
	t := table.New("f_low_hz", "f_high_hz", "tm_200km_s", "l_200km", "qs_200km", "l_100km", "qs_100km", "l_50km", "qs_50km", "gamma", "alpha", "cm")
	medium, err := envelope.MediumOf(e.Delays())
	for _, d := range e.Delays() {
		cells := []table.Cell{table.Number(d.Band.LowHz), table.Number(d.Band.HighHz), table.Number(d.TmS)}
		if err == nil {
			for _, km := range []float64{200, 100, 50} {
				length, qs := medium.FreePath(d, km, vsKmS)
				cells = append(cells, table.Number(length), table.Number(qs))
			}
			cells = append(cells, table.Number(medium.Gamma), table.Number(medium.Alpha), table.Number(medium.Cm))
		}
		t.Add(cells...)
	}
	return t
}

// Caution says, if that is so, that some of the events are too large for their envelopes to be the path's alone.
func (e *Envelopes) Caution() string {
	for _, members := range e.Members {
		for _, m := range members {
			if m.Entry.Event.Magnitude().V.Value > 4.5 {
				return "Events above magnitude 4.5 are included, whose sources lengthen the envelopes. The magnitude limit (max_magnitude) leaves them out."
			}
		}
	}
	return ""
}

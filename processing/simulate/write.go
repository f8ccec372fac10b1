package simulate

import (
	"context"
	"fmt"
	"time"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// network is the code that synthetic records get.
const network = "SY"

// Write writes an ensemble into a folder, a file to a member.
func (s *Simulator) Write(ctx context.Context, dir string, format formats.Output, r Request) error {
	return study.Each(ctx, r.Count, r.Progress, func(member int) error {
		stem := fmt.Sprintf("mw%g_%gkm_%s_seed%d_%04d", s.Magnitude, s.DistanceKm, s.Site, r.Seed, member+1)
		_, err := formats.WriteRecord(dir, stem, format, []seis.Trace{s.Trace(r.Seed, member)})
		return err
	})
}

// Trace returns a member of an ensemble as a record of its own, with the scenario and the band in its header.
func (s *Simulator) Trace(seed uint64, member int) seis.Trace {
	day := s.day(seed)
	start := time.Date(2000, time.January, 1+day, 0, 0, 0, 0, time.UTC)
	pick := func(atS float64) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: seis.After(start, atS), Source: seis.FromFile})
	}
	event := &seis.Event{
		ID:         fmt.Sprintf("sim-%04d", day),
		Time:       seis.After(start, s.OriginS),
		Magnitudes: []seis.Magnitude{{Value: s.Magnitude, Type: "mw"}},
	}
	band := s.Band()
	return seis.Trace{
		ID:      seis.ID{Network: network, Station: fmt.Sprintf("S%04d", member+1), Channel: "HN1"},
		Start:   start,
		RateHz:  RateHz,
		Samples: s.Draw(seed, member).Values,
		Unit:    seis.Acceleration,
		Header: seis.Header{
			Event:         event,
			HypocentralKm: seis.Some(s.DistanceKm),
			P:             pick(s.PS),
			S:             pick(s.SS),
			Corrected:     true,
			F1Hz:          seis.Some(band.LowHz),
			F2Hz:          seis.Some(band.HighHz),
			Simulated:     true,
		},
	}
}

// day hashes the scenario and the seed into a number of days after 1 January 2000, so that ensembles
// in one folder are read as different earthquakes. The factors are arbitrary primes.
func (s *Simulator) day(seed uint64) int {
	const days = 9000
	hash := (seed*7919 + uint64(100*s.Magnitude)*104729 + uint64(10*s.DistanceKm)*31) % days
	for _, letter := range s.Site {
		hash = (hash*31 + uint64(letter)) % days
	}
	return int(hash)
}

// FormatNotes say what an ensemble's files in a format do not tell other programs.
func FormatNotes(format formats.Output) []string {
	if format != formats.MiniSEED {
		return nil
	}
	return []string{"miniSEED has the unit, cm/s², and the band only in a note that other programs ignore."}
}

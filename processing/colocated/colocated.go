// Package colocated checks the calibration of two sensors that stand side by side at a station, by
// comparing the ground motion that they give. Chubarova et al. (2010) checked their channels so. They
// print no procedure, and this one is ours:
//
//  1. pairing.go finds the records of one earthquake by two sensors in one place.
//  2. window.go chooses a time and a band that both have, before any clipping or gap.
//  3. align.go finds the lag between the two clocks, and the angle between the horizontals.
//  4. ratio.go takes each component's spectral ratio, phase and coherence, with its polarity and delay.
//  5. mean.go averages over the events, and verdict.go says whether the sensors agree.
package colocated

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// Result is all of a study's pairs of sensors, in the order of their names.
type Result struct {
	Pairs []Pair
	// Tolerance is the factor by which two sensors may differ and still agree, such as 1.1.
	Tolerance float64
	// Notes say which sensors were not compared, and why.
	Notes []string
}

// Pair is two sensors at a station. Its ratios are Sensor over Reference, which is the accelerometer
// if just one of them is.
type Pair struct {
	Station, Sensor, Reference string
	Events                     []Event
	// Components are the Sensor's.
	Components []Component
	// TurnDeg is the mean of the events' TurnDeg.
	TurnDeg seis.Opt[float64]
	Verdict Verdict
	// Findings are sentences that give the grounds for the Verdict, and Remarks what it is to be read with.
	Findings, Remarks []string
}

// Name is such as "UW.SP2 BH over EN".
func (p *Pair) Name() string { return p.Station + " " + p.Sensor + " over " + p.Reference }

// Event is the comparison of two records of one earthquake.
type Event struct {
	Sensor, Reference *study.Entry
	// Window is the time that was compared, in seconds after the start of the Reference.
	Window seis.Span
	// TurnDeg is how far the sensor's horizontals point clockwise from where they are said to, if the
	// reference's are right. Where no azimuths are stated it counts from the reference's first horizontal.
	TurnDeg  seis.Opt[float64]
	Channels []Channel

	azimuthsStated bool
	// sampleS is the sampling interval of the slower sensor.
	sampleS float64
	remarks []string
}

// Name is the earthquake's ID, or else when the records start.
func (e *Event) Name() string {
	if e.Reference.Event != nil && e.Reference.Event.ID != "" {
		return e.Reference.Event.ID
	}
	return e.Reference.Start.Format("2006-01-02 15:04:05")
}

// Checker remembers the comparisons of records between checks. The zero value is ready for use.
type Checker struct {
	mu     sync.Mutex
	latest map[comparisonKey]comparison
}

// comparisonKey is all that a comparison depends on.
type comparisonKey struct {
	sensor, reference                   seis.RecordKey
	sensorSignature, referenceSignature string
}

func (r records) key() comparisonKey {
	return comparisonKey{r.sensor.Key, r.reference.Key, r.sensor.Signature, r.reference.Signature}
}

// comparison is an Event, or why there is none.
type comparison struct {
	event Event
	err   error
}

// Check compares every pair of co-located sensors. It takes records whatever their flags, since a
// faulty sensor is what it looks for, but none that the analyst has rejected or left out. It fails
// only if ctx is cancelled.
func (c *Checker) Check(ctx context.Context, s *study.Snapshot, progress study.Progress) (*Result, error) {
	all, notes := pairRecords(s)
	comparisons, err := c.compareAll(ctx, s, all, progress)
	if err != nil {
		return nil, err
	}
	pairs := map[string]Pair{}
	for i, r := range all {
		pair := Pair{Station: stationName(r.sensor), Sensor: r.sensor.Sensor, Reference: r.reference.Sensor}
		name := pair.Name()
		if comparisons[i].err != nil {
			notes = append(notes, fmt.Sprintf("%s is not compared where %v.", name, comparisons[i].err))
			continue
		}
		event := comparisons[i].event
		// A remembered comparison has the entries of its own time.
		event.Sensor = r.sensor
		event.Reference = r.reference
		pair.Events = append(pairs[name].Events, event)
		pairs[name] = pair
	}
	slices.Sort(notes)
	result := &Result{Tolerance: s.Settings.Site.SensorTolerance(), Notes: slices.Compact(notes)}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		pair := pairs[name]
		pair.average(result.Tolerance)
		pair.judge(result.Tolerance)
		result.Pairs = append(result.Pairs, pair)
	}
	return result, nil
}

func (c *Checker) compareAll(
	ctx context.Context, s *study.Snapshot, all []records, progress study.Progress,
) ([]comparison, error) {
	c.mu.Lock()
	earlier := c.latest
	c.mu.Unlock()

	entries := make([]*study.Entry, len(all))
	for i, r := range all {
		entries[i] = r.sensor
	}
	comparisons := make([]comparison, len(all))
	err := study.EachEntry(ctx, entries, progress, func(i int) error {
		known, isKnown := earlier[all[i].key()]
		if !isKnown {
			known.err = study.Contain(func() (err error) {
				known.event, err = compare(ctx, s, all[i])
				return err
			})
		}
		comparisons[i] = known
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}

	latest := map[comparisonKey]comparison{}
	for i, r := range all {
		latest[r.key()] = comparisons[i]
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.latest = latest
	return comparisons, nil
}

// compare is the recipe for one earthquake. Its errors are clauses that can follow "where".
func compare(ctx context.Context, s *study.Snapshot, r records) (Event, error) {
	both, err := loadBoth(ctx, s, r)
	if err != nil {
		return Event{}, err
	}
	event, err := both.compareAt(both.lagS())
	if err == nil && slices.ContainsFunc(event.Channels, Channel.coherent) {
		return event, nil
	}
	// Between waveforms that are not alike, the best lag is an accident.
	return both.compareAt(0)
}

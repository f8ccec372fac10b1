package measure

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"avacha/processing/internal/numeric"
	"avacha/processing/internal/parallel"
	"avacha/processing/internal/rotation"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// The names of the rotated components.
const (
	Radial     = "R"
	Transverse = "T"
)

// Rotation says how the R and T of an analysis were made.
type Rotation struct {
	// BackAzimuthDeg is from the station to the epicentre, clockwise from north.
	BackAzimuthDeg float64
	// From names the horizontals that were rotated.
	From [2]string
	// PDeviationDeg is how far clockwise from R the first P motion points, from -180 to 180.
	// It is missing where that motion is weak, or does not keep to one direction.
	PDeviationDeg seis.Opt[float64]
	// Doubts are clauses that say why R and T may not be what they seem.
	Doubts []string
}

// Sentences are the Doubts as sentences.
func (r *Rotation) Sentences() []string {
	var sentences []string
	for _, clause := range r.Doubts {
		sentences = append(sentences, "R, T: "+clause+".")
	}
	return sentences
}

// Rotated returns the analysis with the radial and the transverse component in place of the two
// horizontals. R points away from the epicentre, and T 90° clockwise from R as seen from above.
//
// The onsets, windows, band, doubts, vertical and RotD50 stay those of the record as it was recorded.
// R and T cover the time that both horizontals have, at the lower of their rates. They are measured to
// that depth, but no deeper than a is. An analysis that is rotated already is returned as it is.
func (a *Analysis) Rotated(ctx context.Context, depth Depth) (*Analysis, error) {
	if a.Rotation != nil {
		return a, nil
	}
	g, err := a.geometry()
	if err != nil {
		return nil, fmt.Errorf("the horizontals cannot be rotated, as %w", err)
	}
	return a.rotator.rotate(ctx, a, g, min(depth, a.Depth))
}

// geometry is all that a rotation needs to know besides the samples.
type geometry struct {
	// pair has the horizontals' places in the record.
	pair           [2]int
	sensor         rotation.Sensor
	backAzimuthDeg float64
	grid           rotation.Grid
}

// azimuthsDeg are those of R and T.
func (g geometry) azimuthsDeg() [2]float64 {
	return [2]float64{rotation.RadialDeg(g.backAzimuthDeg), rotation.TransverseDeg(g.backAzimuthDeg)}
}

// geometry says in a clause why the record cannot be rotated, if so.
func (a *Analysis) geometry() (g geometry, err error) {
	var horizontals []int
	for i, v := range a.Measures.Components {
		if v.Vertical {
			continue
		}
		if a.Signals[i].NoMotion != "" {
			return g, fmt.Errorf("component %s has no ground motion", v.Component)
		}
		horizontals = append(horizontals, i)
	}
	if len(horizontals) != len(g.pair) {
		return g, fmt.Errorf("that takes two of them, and the record has %d", len(horizontals))
	}
	g.pair = [2]int(horizontals)
	g.sensor, err = rotation.SensorOf(&a.Record.Components[g.pair[0]], &a.Record.Components[g.pair[1]])
	if err != nil {
		return g, err
	}
	g.backAzimuthDeg, err = rotation.BackAzimuthDeg(&a.Record.RecordInfo)
	if err != nil {
		return g, err
	}
	segment := func(i int) seis.Series { return a.Signals[i].calibration.series.Cut(a.Measures.Segment) }
	g.grid = rotation.CommonGrid(segment(g.pair[0]), segment(g.pair[1]))
	sharedS := g.sharedS(a.Window)
	if sharedS < a.Window.LengthS()/2 || g.grid.Count < leastWindowSamples {
		return g, fmt.Errorf("they share only %.1f s of the window's %.1f s", sharedS, a.Window.LengthS())
	}
	return g, nil
}

// sharedS is how much of a window both horizontals have.
func (g geometry) sharedS(window seis.Span) float64 {
	shared := g.grid.Span()
	return max(min(shared.ToS, window.ToS)-max(shared.FromS, window.FromS), 0)
}

// rotator is the Chain of a record's R and T: it keeps their results from one analysis to the next.
type rotator struct {
	mu       sync.Mutex
	channels [2]channel
	spectra  memo[rotationKey, [2]*motion.Spectrum]
	record   memo[*seis.Series, *seis.Record]
	// latest was made from latestOf. A screen asks for it once for each of its plots.
	latest, latestOf *Analysis
}

type rotationKey struct {
	geometry
	calibrations [2]*calibration
	// n is the length of the transform.
	n      int
	taperS float64
	asIs   bool
}

// rotate takes R and T through those steps of the recipe that measure, and through none that choose.
func (ro *rotator) rotate(ctx context.Context, recorded *Analysis, g geometry, depth Depth) (*Analysis, error) {
	ro.mu.Lock()
	defer ro.mu.Unlock()
	if ro.latestOf == recorded && ro.latest.Depth >= depth {
		return ro.latest, nil
	}
	r := run{Analysis: new(*recorded), chain: &Chain{channels: []*channel{&ro.channels[0], &ro.channels[1]}}}
	r.Depth = depth
	r.Signals = make([]Signals, len(g.pair))
	r.Measures = new(*recorded.Measures)
	r.Measures.Notes = slices.Clone(recorded.Measures.Notes)
	r.Measures.Components = []Values{{Component: Radial}, {Component: Transverse}}

	ro.deconvolve(r, recorded, g)
	r.Record = ro.record.get(ro.channels[0].wide.value, func() *seis.Record { return g.record(recorded, r.Signals) })
	inBand := r.deconvolveInBand
	if r.AsIs {
		inBand = func(context.Context) { r.rotateAgencyMotions(recorded, g) }
	}
	steps := []func(context.Context){
		r.takeSpectra,
		r.takePCodaSpectra,
		inBand,
		r.measureMotion,
		r.sampleSpectra,
		r.estimateSource,
	}
	if depth >= Enveloped {
		steps = append(steps, r.measureEnvelopes)
	}
	if depth >= Full {
		steps = append(steps, r.measureResponseSpectra)
	}
	for _, step := range steps {
		step(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}

	r.Measures.RotD50 = recorded.Measures.RotD50
	for i, v := range recorded.Measures.Components {
		if v.Vertical {
			r.Signals = append(r.Signals, recorded.Signals[i])
			r.Measures.Components = append(r.Measures.Components, v)
		}
	}
	r.Rotation = r.describeRotation(recorded, g)
	ro.latest, ro.latestOf = r.Analysis, recorded
	return r.Analysis, nil
}

// deconvolve gives R and T their widest band. The horizontals are cut to one grid first, so that they
// get the same tapers, and are summed only when each one's own response has been divided out.
func (ro *rotator) deconvolve(r run, recorded *Analysis, g geometry) {
	band := r.wideBand()
	pS := seis.Opt[float64]{V: r.Measures.P.V.TimeS, OK: r.Measures.P.OK}
	// The steps ask a channel's segment only for its times.
	times := seis.Series{StartS: g.grid.StartS, StepS: g.grid.StepS, Values: make([]float64, g.grid.Count)}
	key := rotationKey{
		geometry:     g,
		calibrations: [2]*calibration{recorded.Signals[g.pair[0]].calibration, recorded.Signals[g.pair[1]].calibration},
		n:            motion.PaddedLength(times, band.LowHz),
		taperS:       motion.LeadTaperS(times, pS),
		asIs:         r.AsIs,
	}
	spectra := ro.spectra.get(key, func() [2]*motion.Spectrum { return key.spectra(pS) })
	parallel.Each(len(spectra), func(i int) {
		ch := &ro.channels[i]
		ch.segment = times
		ch.whole.value = spectra[i]
		r.limitWide(ch, &r.Signals[i], band)
		r.Signals[i].Raw = r.Signals[i].Wide.Cut(g.grid.Span())
	})
}

// spectra are those of the ground's radial and transverse acceleration, before any band is applied.
func (key rotationKey) spectra(pS seis.Opt[float64]) (rotated [2]*motion.Spectrum) {
	var horizontals [2]*motion.Spectrum
	parallel.Each(len(horizontals), func(i int) {
		c := key.calibrations[i]
		ch := channel{segment: key.grid.Resample(c.series)}
		horizontals[i] = ch.deconvolve(wholeKey{gridKey: gridKey{c, key.n}, asIs: key.asIs}, pS)
	})
	first, second := horizontals[0], horizontals[1]
	for i, azimuthDeg := range key.azimuthsDeg() {
		weights := key.sensor.Weights(azimuthDeg)
		sum := *first
		sum.Lines = make([]complex128, len(first.Lines))
		for k := range sum.Lines {
			sum.Lines[k] = numeric.Scale(first.Lines[k], weights[0]) + numeric.Scale(second.Lines[k], weights[1])
		}
		rotated[i] = &sum
	}
	return rotated
}

// rotateAgencyMotions rotates the velocities and the displacements themselves, as they may be the agency's own.
func (r run) rotateAgencyMotions(recorded *Analysis, g geometry) {
	first, second := &recorded.Signals[g.pair[0]], &recorded.Signals[g.pair[1]]
	for i, azimuthDeg := range g.azimuthsDeg() {
		weights := g.sensor.Weights(azimuthDeg)
		s := &r.Signals[i]
		s.limited = *r.chain.channels[i].whole.value
		s.Acceleration = s.Wide
		s.Velocity = g.grid.Sum(weights, first.Velocity, second.Velocity)
		s.Displacement = g.grid.Sum(weights, first.Displacement, second.Displacement)
	}
}

// record has R and T, as acceleration in the widest band, and the vertical as it was read.
func (g geometry) record(recorded *Analysis, rotated []Signals) *seis.Record {
	const seedCodeLength = 3
	record := *recorded.Record
	first, second := &record.Components[g.pair[0]], &record.Components[g.pair[1]]
	record.Components = nil
	for i, name := range []string{Radial, Transverse} {
		x := rotated[i].Raw
		id := first.Trace.ID
		if len(id.Channel) == seedCodeLength {
			id.Channel = id.Channel[:seedCodeLength-1] + name
		}
		header := seis.Header{
			Sensor:         first.Trace.Header.Sensor,
			Component:      name,
			AzimuthDeg:     seis.Some(g.azimuthsDeg()[i]),
			DipDeg:         seis.Some(0.0),
			BackAzimuthDeg: seis.Some(g.backAzimuthDeg),
		}
		trace := seis.Trace{
			ID:      id,
			Start:   seis.After(record.Start, x.StartS),
			RateHz:  1 / x.StepS,
			Samples: x.Values,
			Unit:    seis.Acceleration,
			Header:  header,
		}
		gaps := slices.Concat(first.Gaps, second.Gaps)
		record.Components = append(record.Components, seis.Component{Name: name, Trace: trace, Gaps: gaps})
	}
	for _, c := range recorded.Record.Components {
		if c.Vertical() {
			record.Components = append(record.Components, c)
		}
	}
	return &record
}

package envelope

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Member is one horizontal's part in a band's average.
type Member struct {
	// Power is what Stretch returned.
	Power seis.Series
	// Event tells apart the members that are independent of each other.
	Event      string
	DistanceKm float64
	// SourceS is how long the source lasts, as source.DurationS gives it, or 0 if that is unknown.
	SourceS float64
}

// BandMembers are the horizontals that have an envelope in a band.
type BandMembers struct {
	Band    seis.Band
	Members []Member
}

// Estimate is a value with its standard error. One that is not resolved has neither.
type Estimate struct {
	Value, Error seis.Opt[float64]
}

// BandDelay is a band's tm at 200 km, or why it has none.
type BandDelay struct {
	Band seis.Band
	TmS  Estimate
	// Events and Horizontals count what tm rests on.
	Events, Horizontals int
	// LongSources and TooNear count the horizontals that a fit leaves out, because their source
	// or the band-pass's ringing, once stretched, would hide the peak.
	LongSources, TooNear int
	// Path is the fitted pulse of the path alone, in 1/s. It is empty for a bare maximum.
	Path seis.Series
	// Why says why TmS is missing, or is "".
	Why string

	// deviations are the parts of the error of ln tm, which add in quadrature. All bands have them in
	// the same order, so they also give the error of anything that is made of several bands.
	deviations []float64
}

// CentreHz is the band's arithmetic centre.
func (d BandDelay) CentreHz() float64 { return Delay{Band: d.Band}.CentreHz() }

// The longest blurs that a fit allows for, in stretched time. They are the worst among the paper's own
// records, at 50 km: the source of magnitude 4.5, and the fading at 0.5-1 Hz.
const (
	longestSourceS = 3
	longestFadingS = 8
)

// largestDelayError is the relative error beyond which tm is not resolved: it is then within two errors of 0.
const largestDelayError = 0.5

// delaysOf reads tm in each band.
func delaysOf(bands []BandMembers, options settings.Envelope) []BandDelay {
	// Fewer events than this give no error worth the name, whatever the options say.
	const fewestEvents = 3
	leastEvents := max(options.LeastEvents, fewestEvents)
	fitted := options.Peak == settings.FittedPeak

	bands = slices.Clone(bands)
	delays := make([]BandDelay, len(bands))
	for i, band := range bands {
		delays[i].Band = band.Band
		if fitted {
			bands[i].Members = delays[i].keepSharp(band.Members)
		}
	}
	groupOf, groups := groupsOf(bands)
	for i, band := range bands {
		d := &delays[i]
		d.count(band.Members)
		switch {
		case d.Events < leastEvents:
			d.Why = d.tooFew(leastEvents)
		case fitted:
			d.fitPeak(band.Members, groupOf, groups, options.SmoothingS)
		default:
			d.takeMaximum(band.Members, groupOf, groups, options.SmoothingS)
		}
	}
	return delays
}

// keepSharp returns the members whose blur is short enough to be allowed for, and counts the others.
func (d *BandDelay) keepSharp(members []Member) []Member {
	var kept []Member
	for _, m := range members {
		switch {
		case m.stretchedSourceS() > longestSourceS:
			d.LongSources++
		case fadingS(d.Band, m.DistanceKm) > longestFadingS:
			d.TooNear++
		default:
			kept = append(kept, m)
		}
	}
	return kept
}

func (m Member) stretchedSourceS() float64 { return m.SourceS * ReferenceKm / m.DistanceKm }

func (d *BandDelay) count(members []Member) {
	events := map[string]bool{}
	for _, m := range members {
		events[m.Event] = true
	}
	d.Events = len(events)
	d.Horizontals = len(members)
}

func (d *BandDelay) tooFew(leastEvents int) string {
	if d.Horizontals+d.LongSources+d.TooNear == 0 {
		return "no record has an envelope in this band"
	}
	why := fmt.Sprintf("needs %d events and has %d", leastEvents, d.Events)
	if d.LeftOut() != "" {
		why += "; " + d.LeftOut()
	}
	return why
}

// LeftOut counts in words the horizontals that tm does not rest on. It is "" if there are none.
func (d BandDelay) LeftOut() string {
	var parts []string
	if d.LongSources > 0 {
		parts = append(parts, fmt.Sprintf("%d with too long a source", d.LongSources))
	}
	if d.TooNear > 0 {
		parts = append(parts, fmt.Sprintf("%d too near for this band", d.TooNear))
	}
	if len(parts) == 0 {
		return ""
	}
	return "horizontals left out: " + strings.Join(parts, ", ")
}

// takeMaximum reads tm as the paper does, at the highest sample of the average.
func (d *BandDelay) takeMaximum(members []Member, groupOf map[string]int, groups int, smoothingS float64) {
	var powers groupedMean
	for _, m := range members {
		powers.add(groupOf[m.Event], m.Power.Values)
	}
	delayS := func(weights []float64) seis.Opt[float64] {
		mean := smooth(powers.weighted(weights), smoothingS)
		return DelayS(seis.Series{StartS: gridStartS, StepS: gridStepS, Values: mean})
	}
	tmS := delayS(equalWeights(groups))
	if !tmS.OK {
		d.Why = "the average only falls after S"
		return
	}
	d.deviations = bootstrap(groups).deviations(d.Events, func(weights []float64) float64 {
		return math.Log(max(delayS(weights).V, gridStepS))
	})
	d.accept(tmS.V)
}

// sourceDoubt is the factor by which the sources of a study may be longer or shorter than their
// magnitudes say, at one standard error. It amounts to a factor of 3.4 in stress drop.
const sourceDoubt = 1.5

// bandSums are what a band's fit is made from, by group of events.
type bandSums struct {
	powers, fadings groupedMean
	// The blurs lack the smoothing. They have the sources as expected, and shorter and longer by sourceDoubt.
	blurs, shortBlurs, longBlurs groupedMean
	smoothingS                   float64
}

func sumsOf(band seis.Band, members []Member, groupOf map[string]int, smoothingS float64) *bandSums {
	sums := &bandSums{smoothingS: smoothingS}
	filter := ringingOf(band)
	for _, m := range members {
		group := groupOf[m.Event]
		blur := filter.stretched(m.DistanceKm)
		sums.powers.add(group, m.Power.Values)
		sums.fadings.add(group, []float64{fadingS(band, m.DistanceKm)})
		sums.blurs.add(group, withSource(blur, m.stretchedSourceS()))
		sums.shortBlurs.add(group, withSource(blur, m.stretchedSourceS()/sourceDoubt))
		sums.longBlurs.add(group, withSource(blur, m.stretchedSourceS()*sourceDoubt))
	}
	return sums
}

// fit sets up the fit for some weights of the groups. Convolution is linear, so the mean of the
// members is blurred by the mean of their blurs. It fails if the members end at the onset.
func (s *bandSums) fit(weights []float64, blurs *groupedMean, skew float64) (f peakFit, ok bool) {
	mean := s.powers.weighted(weights)
	if len(mean) <= gridOnset {
		return peakFit{}, false
	}
	return peakFit{
		average: unflattened(mean, s.fadings.weighted(weights)[0]),
		first:   int(math.Round(s.smoothingS / gridStepS / 2)),
		blur:    smooth(blurs.weighted(weights), s.smoothingS),
		skew:    skew,
	}, true
}

// fitPeak reads tm from a pulse that is fitted through the blur.
func (d *BandDelay) fitPeak(members []Member, groupOf map[string]int, groups int, smoothingS float64) {
	sums := sumsOf(d.Band, members, groupOf, smoothingS)
	all := equalWeights(groups)
	whole, ok := sums.fit(all, &sums.blurs, usualSkew)
	if !ok {
		d.Why = "the envelopes end at S"
		return
	}
	start := whole.startingPulse()
	best, ok := whole.solve(start)
	// A rise that is much shorter than its blur leaves no mark on the average.
	const leastShareOfBlur = 0.25
	tmS := math.Exp(best[logTm])
	early := tmS < leastShareOfBlur*max(smoothingS, sums.fadings.weighted(all)[0])
	switch {
	case early && (ok || best[logTm] < start[logTm]):
		d.Why = "the rise is too close to S to be told from the source and filter, or S is picked late"
		return
	case !ok:
		d.Why = "the average has no single peak after S that a pulse fits"
		return
	}

	refit := func(weights []float64, blurs *groupedMean, skew float64) float64 {
		other := best
		f, solved := sums.fit(weights, blurs, skew)
		if solved {
			other, solved = f.solve(best)
		}
		if !solved {
			return math.NaN()
		}
		return other[logTm]
	}
	d.deviations = jackknife(groups).deviations(d.Events, func(weights []float64) float64 {
		return refit(weights, &sums.blurs, usualSkew)
	})
	ofSource := (refit(all, &sums.longBlurs, usualSkew) - refit(all, &sums.shortBlurs, usualSkew)) / 2
	ofSkew := (refit(all, &sums.blurs, gentleSkew) - refit(all, &sums.blurs, steepSkew)) / 2
	d.deviations = append(d.deviations, ofSource, ofSkew)
	d.accept(tmS)
	if d.TmS.Value.OK {
		d.Path = whole.path(best)
	}
}

// accept takes a tm if its deviations are small enough.
func (d *BandDelay) accept(tmS float64) {
	relativeError := floats.Norm(d.deviations, 2)
	switch {
	case math.IsNaN(relativeError):
		d.Why = "the peak is lost when an event is left out, or the source or the pulse is varied"
	case relativeError > largestDelayError:
		const why = "its error is %.0f %%, and may be %.0f %% at most"
		d.Why = fmt.Sprintf(why, 100*relativeError, 100*largestDelayError)
	default:
		d.TmS = Estimate{Value: seis.Some(tmS), Error: seis.Some(tmS * relativeError)}
	}
}

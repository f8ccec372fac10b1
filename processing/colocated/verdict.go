package colocated

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/internal/witness"
	"avacha/processing/seis"
)

// Verdict says whether two sensors give the same ground motion. It does not say which is wrong.
type Verdict string

// The verdicts.
const (
	Agree    Verdict = "agree"
	Disagree Verdict = "disagree"
	// Undecided is for too little signal.
	Undecided Verdict = "undecided"
)

// The limits of agreement besides the tolerance of amplitudes. They are ours.
const (
	mostTurnDeg  = 10
	mostPhaseDeg = 20
	// leastRun is how many neighbouring points must depart from the flat level.
	leastRun = 2
)

// Summary gives the verdict in a sentence.
func (p *Pair) Summary() string {
	both := fmt.Sprintf("%s and %s at %s", p.Sensor, p.Reference, p.Station)
	var agreeing []string
	for _, c := range p.Components {
		if c.Verdict == Agree {
			agreeing = append(agreeing, c.Name)
		}
	}
	switch {
	case p.Verdict == Disagree:
		return both + " disagree."
	case len(agreeing) == len(p.Components):
		return both + " agree."
	case len(agreeing) > 0:
		return both + " agree on " + strings.Join(agreeing, " and ") + "; the rest cannot be judged."
	}
	return both + " cannot be judged."
}

// judge gives the verdicts. The pair disagrees if any component does, or if it is turned from its stated azimuths.
func (p *Pair) judge(tolerance float64) {
	p.Verdict = Undecided
	turned := p.judgeTurn()
	var agreeing, undecided []string
	for i := range p.Components {
		c := &p.Components[i]
		faults := p.faultsOf(c, tolerance)
		switch {
		case len(faults) > 0:
			c.Verdict = Disagree
			p.Verdict = Disagree
			p.Findings = append(p.Findings, c.Name+": "+strings.Join(faults, "; ")+".")
		case c.Gain.OK && c.Polarity != "":
			c.Verdict = Agree
			agreeing = append(agreeing, fmt.Sprintf("%s: they agree over %s, with a gain of %s.",
				c.Name, bandText(c.FlatBand.V), c.gainText()))
		default:
			c.Verdict = Undecided
			undecided = append(undecided, c.Name+": too little stands clear of the noise of both.")
		}
	}
	switch {
	case turned:
		p.Verdict = Disagree
	case p.Verdict == Undecided && len(agreeing) > 0:
		p.Verdict = Agree
	}
	p.Findings = slices.Concat(p.Findings, agreeing, undecided)
	p.addRemarks()
}

// judgeTurn reports whether the horizontals contradict their stated azimuths.
func (p *Pair) judgeTurn() bool {
	var turnsDeg []float64
	contradicts := false
	for _, e := range p.Events {
		if e.TurnDeg.OK {
			turnsDeg = append(turnsDeg, p.TurnDeg.V+math.Remainder(e.TurnDeg.V-p.TurnDeg.V, 2*halfTurnDeg))
			contradicts = contradicts || e.azimuthsStated && math.Abs(e.TurnDeg.V) > mostTurnDeg
		}
	}
	if len(turnsDeg) == 0 {
		return false
	}
	angle := turnText(p.TurnDeg.V)
	if slices.Max(turnsDeg)-slices.Min(turnsDeg) > mostTurnDeg {
		angle = "from " + turnText(slices.Min(turnsDeg)) + " to " + turnText(slices.Max(turnsDeg))
	}
	switch {
	case contradicts:
		p.Findings = append(p.Findings, fmt.Sprintf(
			"%s is turned %s against %s, beyond what their azimuths state%s. "+
				"The horizontals are compared with that undone.", p.Sensor, angle, p.Reference, p.otherReading()))
	case !p.azimuthsStated():
		p.Remarks = append(p.Remarks, fmt.Sprintf(
			"Not all azimuths are stated. The first horizontal of %s is turned %s against that of %s.",
			p.Sensor, angle, p.Reference))
	}
	return contradicts
}

// otherReading names a fault of the wiring that looks the same as the pair's turn, or returns "".
func (p *Pair) otherReading() string {
	size := math.Abs(p.TurnDeg.V)
	reversed := 0
	for _, c := range p.Components {
		if !c.Vertical && c.Polarity == Reversed {
			reversed++
		}
	}
	switch {
	case size > halfTurnDeg-mostTurnDeg:
		return ", or both horizontals are reversed"
	case math.Abs(size-rightDeg) < mostTurnDeg && reversed == 1:
		return ", or the horizontals are exchanged"
	}
	return ""
}

func (p *Pair) azimuthsStated() bool {
	return !slices.ContainsFunc(p.Events, func(e Event) bool { return !e.azimuthsStated })
}

// faultsOf lists, as clauses, the ways in which a component differs between the two.
func (p *Pair) faultsOf(c *Component, tolerance float64) []string {
	var faults []string
	if slices.ContainsFunc(c.channels, func(c *Channel) bool { return c.sensorSilent }) {
		faults = append(faults, fmt.Sprintf("%s shows only noise where %s shows motion", p.Sensor, p.Reference))
	}
	if slices.ContainsFunc(c.channels, func(c *Channel) bool { return c.referenceSilent }) {
		faults = append(faults, fmt.Sprintf("%s shows only noise where %s shows motion", p.Reference, p.Sensor))
	}
	judged := c.judged()
	if len(judged) < leastCells {
		return faults
	}
	if c.Coherence.V < leastCoherence {
		const unlike = "the waveforms are not alike (coherence %.2f), and the ratio is %s"
		return append(faults, fmt.Sprintf(unlike, c.Coherence.V, ratioRange(judged)))
	}
	if !c.Gain.OK {
		return append(faults, "the ratio is not flat, and runs from "+ratioRange(judged)+slopeClause(judged))
	}
	return slices.Concat(faults, c.gainFaults(tolerance), c.shapeFaults(tolerance), p.timingFaults(c))
}

func (c *Component) gainFaults(tolerance float64) []string {
	var faults []string
	if beyond(c.Gain.V, tolerance) {
		faults = append(faults, "the gain is "+c.gainText())
	}
	var gains []float64
	for _, channel := range c.channels {
		if channel.Gain.OK {
			gains = append(gains, channel.Gain.V)
		}
	}
	if slices.ContainsFunc(gains, func(gain float64) bool { return beyond(gain/c.Gain.V, tolerance) }) {
		const changes = "the gain changes between events, from %.3g to %.3g"
		faults = append(faults, fmt.Sprintf(changes, slices.Min(gains), slices.Max(gains)))
	}
	unlike := 0
	for _, channel := range c.channels {
		if channel.coherence() < leastCoherence && channel.precisePoints(tolerance) >= leastCells {
			unlike++
		}
	}
	if unlike > 0 {
		faults = append(faults, fmt.Sprintf("the waveforms are not alike in %d of %d events", unlike, c.Events))
	}
	return faults
}

func (c *Channel) precisePoints(tolerance float64) (count int) {
	for _, logError := range c.logErrors {
		if precise(logError, tolerance) {
			count++
		}
	}
	return count
}

// shapeFaults are where the amplitude or the phase leaves the flat level, as with a wrong corner or damping.
func (c *Component) shapeFaults(tolerance float64) []string {
	var faults []string
	judged := c.judged()
	// A gain that passes has used up some of the tolerance.
	level := 1.0
	if beyond(c.Gain.V, tolerance) {
		level = c.Gain.V
	}
	offLevel := func(p Point) float64 { return math.Log(p.Ratio / level) }
	for _, run := range runsBeyond(judged, offLevel, math.Log(tolerance)) {
		const departs = "over %s the ratio leaves its flat level, and reaches %.3g"
		faults = append(faults, fmt.Sprintf(departs, bandText(bandOf(run).V), farthest(run, offLevel).Ratio))
	}
	phase := func(p Point) float64 { return p.PhaseDeg }
	for _, run := range runsBeyond(judged, phase, mostPhaseDeg) {
		const departs = "over %s the phase is off by up to %+.0f°"
		faults = append(faults, fmt.Sprintf(departs, bandText(bandOf(run).V), farthest(run, phase).PhaseDeg))
	}
	return faults
}

// timingFaults are a reversal, and a delay of over one sample of the slower sensor in any event.
func (p *Pair) timingFaults(c *Component) []string {
	var faults []string
	// Without azimuths, a second horizontal may rightly point either way.
	signIsStated := c.Vertical || p.azimuthsStated()
	switch {
	case c.Polarity == Mixed:
		faults = append(faults, "the polarity changes between events")
	case c.Polarity == Reversed && signIsStated:
		faults = append(faults, "the polarity is reversed")
	}
	var delaysS []float64
	for _, channel := range c.channels {
		if channel.DelayS.OK {
			delaysS = append(delaysS, channel.DelayS.V)
		}
	}
	sampleS := p.Events[0].sampleS
	switch {
	case !slices.ContainsFunc(delaysS, func(delayS float64) bool { return math.Abs(delayS) > sampleS }):
	case slices.Max(delaysS)-slices.Min(delaysS) > sampleS:
		const changes = "the delay changes between events, from %+.3f to %+.3f s"
		faults = append(faults, fmt.Sprintf(changes, slices.Min(delaysS), slices.Max(delaysS)))
	case c.DelayS.V > 0:
		faults = append(faults, fmt.Sprintf("%s is %.3f s late", p.Sensor, c.DelayS.V))
	default:
		faults = append(faults, fmt.Sprintf("%s is %.3f s early", p.Sensor, -c.DelayS.V))
	}
	return faults
}

// addRemarks passes on what limited the comparisons, and what the witnesses have found already.
func (p *Pair) addRemarks() {
	mismatches := 0
	for _, e := range p.Events {
		for _, remark := range e.remarks {
			if !slices.Contains(p.Remarks, remark) {
				p.Remarks = append(p.Remarks, remark)
			}
		}
		if slices.Contains(slices.Concat(e.Sensor.Flags(), e.Reference.Flags()), seis.FlagSensorMismatch) {
			mismatches++
		}
	}
	if mismatches > 0 {
		const flagged = "In %d of %d events a record is flagged %s, and stays out of the fits until it is accepted."
		p.Remarks = append(p.Remarks, fmt.Sprintf(flagged, mismatches, len(p.Events), seis.FlagSensorMismatch.Label()))
	}
	faultyHorizontal := func(c Component) bool { return !c.Vertical && c.Verdict == Disagree }
	if math.Abs(p.TurnDeg.V) > mostTurnDeg && slices.ContainsFunc(p.Components, faultyHorizontal) {
		const mixed = "Turning %s mixes its horizontals, so a fault of one of them would show on both."
		p.Remarks = append(p.Remarks, fmt.Sprintf(mixed, p.Reference))
	}
	kind := witness.KindOf(p.Sensor)
	if kind != "" && kind == witness.KindOf(p.Reference) {
		p.Remarks = append(p.Remarks, "By their codes both are "+kind+"s. "+
			"They may be two streams of one sensor, or stand in different places: neither checks a calibration.")
	}
}

// beyond reports whether a ratio is farther from 1 than a factor, either way.
func beyond(ratio, factor float64) bool { return ratio > factor || ratio < 1/factor }

// runsBeyond are the stretches of at least leastRun points whose values pass a limit on the same side.
func runsBeyond(points []Point, value func(Point) float64, limit float64) [][]Point {
	var runs [][]Point
	for from := 0; from < len(points); {
		side := math.Copysign(1, value(points[from]))
		to := from
		for to < len(points) && side*value(points[to]) > limit {
			to++
		}
		if to-from >= leastRun {
			runs = append(runs, points[from:to])
		}
		from = max(to, from+1)
	}
	return runs
}

func farthest(points []Point, value func(Point) float64) Point {
	return slices.MaxFunc(points, func(a, b Point) int { return cmp.Compare(math.Abs(value(a)), math.Abs(value(b))) })
}

// Package onset finds P and S onsets, and predicts them from travel times.
//
// The detection rules and their thresholds are ours. docs/methods/onsets.md says how well they agree
// with networks' analysts.
package onset

import (
	"avacha/processing/dsp"
	"avacha/processing/internal/padding"
	"avacha/processing/seis"
)

// Picker finds the onsets of one record. Its filters are causal, so no onset is moved ahead.
type Picker struct {
	// vertical and horizontal are in the band of P. If the record lacks one, the other stands in.
	vertical, horizontal direction
	// hasVertical says that the vertical is the record's own, and polarised that the horizontals are too.
	hasVertical, polarised bool
	// shear are the traces that S is timed on.
	shear       []seis.Series
	shearEnergy energy
	// silentUntilS is when a vertical whose digitiser does not see the noise first moves.
	silentUntilS seis.Opt[float64]
}

// direction is the vertical component, or the horizontal ones.
type direction struct {
	mended   []mendedTrace
	filtered []seis.Series
	// plain is the energy of filtered, and white that with the noise made white.
	plain, white energy
}

// Pick is an onset in seconds after the record's start.
type Pick struct {
	TimeS, UncertaintyS float64
}

// Guide is what is known of the event. All of it is optional.
type Guide struct {
	// P is the stretch in which P can arrive.
	P seis.Opt[seis.Span]
	// LatestPS is a time that P precedes for certain, such as a known S.
	LatestPS seis.Opt[float64]
	// ExpectedPS is when P most likely arrives.
	ExpectedPS seis.Opt[float64]
	// SMinusPS is the expected S-P time.
	SMinusPS seis.Opt[float64]
	// RuptureS is how long the source lasts, or 0.
	RuptureS float64
}

// Trace is a component as it was recorded.
type Trace struct {
	seis.Series
	Vertical bool
	// Gaps are stretches whose samples only bridge missing data.
	Gaps []seis.Span
}

// The bands in which the phases are sought.
var (
	pBand = seis.Band{LowHz: 2, HighHz: 25}
	sBand = seis.Band{LowHz: 0.7, HighHz: 10}
)

// NewPicker takes a record's components, in any one unit. Either the vertical or the horizontals may be absent.
func NewPicker(traces []Trace) *Picker {
	p := &Picker{}
	for _, raw := range traces {
		x := mend(raw)
		switch {
		case len(x.Values) < 2:
		case raw.Vertical:
			p.vertical.mended = append(p.vertical.mended, x)
			firstS := padding.Recorded(raw.Series).FromS
			p.silentUntilS = seis.Opt[float64]{V: firstS, OK: endsSilence(raw.Series, firstS)}
		default:
			p.horizontal.mended = append(p.horizontal.mended, x)
		}
	}
	p.vertical.filter()
	p.horizontal.filter()

	// A direction with less than this share of the other's energy is dead.
	const deadShare = 1e-4
	verticalLevel, horizontalLevel := p.vertical.plain.overall(), p.horizontal.plain.overall()
	switch {
	case verticalLevel <= deadShare*horizontalLevel:
		p.vertical = p.horizontal
	case horizontalLevel <= deadShare*verticalLevel:
		p.horizontal = p.vertical
		p.hasVertical = true
	default:
		p.polarised, p.hasVertical = true, true
	}

	peak := p.horizontal.plain.loudest(p.start(), p.end(), oneSecond/2)
	noise := p.vertical.plain.quietest(peak)
	p.vertical.white = energyOf(whitened(p.vertical.filtered, noise))
	p.horizontal.white = p.vertical.white
	p.shear = bandPassed(p.horizontal.mended, sBand)
	// Whitening favours high frequencies. On a lone vertical S stands out from P only by its low ones.
	if p.polarised {
		p.horizontal.white = energyOf(whitened(p.horizontal.filtered, noise))
		whiten(p.shear, noise)
	}
	p.shearEnergy = energyOf(p.shear)
	return p
}

// start and end are the blocks between which the vertical was recorded.
func (p *Picker) start() int { return p.vertical.plain.first }
func (p *Picker) end() int   { return p.vertical.plain.last() }

func (d *direction) filter() {
	d.filtered = bandPassed(d.mended, pBand)
	d.plain = energyOf(d.filtered)
}

// bandPassed filters traces, and fills each held stretch with the mirror image of what came before it,
// as the end of a silence would look like an onset.
func bandPassed(traces []mendedTrace, band seis.Band) []seis.Series {
	// Slowly sampled data hold regional events, whose energy lies lower. Near the Nyquist
	// frequency a digitiser's filter rings ahead of a sharp onset.
	const lowShareOfRate, highShareOfRate = 0.05, 0.25
	const mirroredS = 2
	var out []seis.Series
	for _, x := range traces {
		rateHz := 1 / x.StepS
		passed := seis.Band{
			LowHz:  min(band.LowHz, lowShareOfRate*rateHz),
			HighHz: min(band.HighHz, highShareOfRate*rateHz),
		}
		x.Values = dsp.Causal(x.Values, passed, rateHz)
		for _, span := range x.held {
			from, to := x.Index(span.FromS), x.Index(span.ToS)
			reach := min(from, int(mirroredS*rateHz))
			for i := from; i < to && reach > 0; i++ {
				x.Values[i] = x.Values[from-1-(i-from)%reach]
			}
		}
		out = append(out, x.Series)
	}
	return out
}

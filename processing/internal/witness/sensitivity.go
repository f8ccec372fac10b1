package witness

import (
	"fmt"
	"math"

	"avacha/processing/internal/shaking"
	"avacha/processing/response"
	"avacha/processing/seis"
)

// GainDispute is a response whose stages and stated sensitivity differ, and how that was settled.
type GainDispute struct {
	// The gains are in counts per metre of the motion that is sensed.
	Stated, Stages float64
	Taken          seis.GainChoice
	// Because names the evidence for it, or is "" if there is none.
	Because string
}

// SettleGain finds the gain that the evidence supports for one of a record's components. It
// gives nothing if the response is in no dispute. Without evidence the stated one is taken.
func SettleGain(record *seis.Record, component int, choice seis.GainChoice) seis.Opt[GainDispute] {
	c := &record.Components[component]
	stages := response.OfStages(c.Response)
	if stages == nil {
		return seis.Opt[GainDispute]{}
	}
	dispute := GainDispute{Stated: gainOf(c.Response), Stages: gainOf(stages), Taken: seis.StatedGain}
	// supports takes the gain that lies within a factor of what some evidence gives, if the other does not.
	supports := func(evidence, factor float64, because string) {
		statedFits := math.Abs(math.Log(dispute.Stated/evidence)) < math.Log(factor)
		stagesFit := math.Abs(math.Log(dispute.Stages/evidence)) < math.Log(factor)
		if dispute.Because != "" || statedFits == stagesFit {
			return
		}
		dispute.Because = because
		if stagesFit {
			dispute.Taken = seis.StagesGain
		}
	}
	if choice != "" {
		dispute.Taken = choice
		dispute.Because = "you chose it"
	}

	// The channels of one sensor differ by a few percent.
	const siblingFactor = 1.07
	for i := range record.Components {
		sibling := &record.Components[i]
		if sibling.Response != nil && response.OfStages(sibling.Response) == nil {
			supports(gainOf(sibling.Response), siblingFactor, "it is that of "+sibling.Name)
		}
	}
	// The rough evidence only tells apart gains that are decades from each other.
	const leastApart = 100
	if max(dispute.Stated/dispute.Stages, dispute.Stages/dispute.Stated) < leastApart {
		return seis.Some(dispute)
	}
	usual, known := usualPGA(record)
	if known {
		factor := math.Pow(10, mostLevelError)
		supports(gainGiving(c, usual), factor, "the other does not fit the magnitude and distance")
	}
	if c.Response.Senses() == seis.Acceleration {
		// The 24 bits of an accelerograph span between a tenth of g and ten g.
		const countsPerG = 1 << 23
		supports(countsPerG/(seis.StandardGravityCmS2/100), 10, "the other is no accelerograph's")
	}
	return seis.Some(dispute)
}

// gainGiving is the gain with which a component's counts would be roughly that PGA. A
// seismometer's peak is taken to lie at 5 Hz.
func gainGiving(c *seis.Component, pgaCmS2 float64) float64 {
	const peakHz, crestFactor = 5, 2.5
	x := seis.Series{StepS: 1 / c.Trace.RateHz, Values: c.Trace.Samples}
	whole := seis.Span{ToS: x.TimeS(len(x.Values))}
	power, _ := shaking.OfCounts(whole, x).Peak(whole, 1)
	metres := pgaCmS2 / 100
	switch c.Response.Senses() {
	case seis.Velocity:
		metres /= 2 * math.Pi * peakHz
	case seis.Displacement:
		metres /= 4 * math.Pi * math.Pi * peakHz * peakHz
	}
	return crestFactor * math.Sqrt(power) / metres
}

// sensitivity holds a response's stages against its stated sensitivity.
func sensitivity(e *Evidence) []seis.Doubt {
	if e.Decision.Instrument != nil {
		return nil
	}
	// One sentence serves for all components, and one that has no evidence comes first.
	var worst *Component
	for i := range e.Components {
		c := &e.Components[i]
		if c.Gain.OK && (worst == nil || c.Gain.V.Because == "" && worst.Gain.V.Because != "") {
			worst = c
		}
	}
	if worst == nil {
		return e.loaded(seis.FlagSensitivityMismatch)
	}
	dispute := worst.Gain.V
	taken, other := "stated", seis.StagesGain
	if dispute.Taken == seis.StagesGain {
		taken, other = "stages'", seis.StatedGain
	}
	doubt := seis.Doubt{Flag: seis.FlagSensitivityMismatch, Component: worst.Name}
	doubt.Sentence = fmt.Sprintf("The stages of %s give a gain of %s counts per %s, and its stated sensitivity %s.",
		worst.Name, number(dispute.Stages), siUnit(worst.Response.Senses()), number(dispute.Stated))
	doubt.Remedy = &seis.Remedy{Label: "Use the other gain", Choices: seis.Decision{Gain: other}}
	if dispute.Because != "" {
		doubt.Sentence += fmt.Sprintf(" The %s one is used, as %s.", taken, dispute.Because)
		return one(doubt)
	}
	unsettled := seis.Doubt{Flag: seis.FlagDoubtfulGain, Component: worst.Name}
	unsettled.Sentence = fmt.Sprintf("Nothing says which of the two gains of %s is right. The stated one is used.",
		worst.Name)
	unsettled.Remedy = &seis.Remedy{Label: "Keep the stated gain", Choices: seis.Decision{Gain: seis.StatedGain}}
	return []seis.Doubt{unsettled, doubt}
}

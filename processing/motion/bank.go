package motion

import (
	"slices"

	"avacha/processing/internal/numeric"
)

// lanes is how many oscillators a bank runs side by side.
const lanes = 4

// surveySamples is the length of the blocks in which a response is surveyed. It is even.
const surveySamples = 64

// bank holds several oscillators' recursions, each coefficient in a row. Assembly relies on the order of the fields.
type bank struct {
	a1, a2, b, direct, twoStepA1, twoStepA2 [lanes]float64
}

// bankState is where each oscillator's recursion stands. Assembly relies on the order of the fields.
type bankState struct {
	y, yBefore [lanes]float64
}

func (b *bank) set(lane int, r recursion) {
	b.a1[lane], b.a2[lane], b.b[lane], b.direct[lane] = r.a1, r.a2, r.b, r.direct
	b.twoStepA1[lane], b.twoStepA2[lane] = r.twoSteps()
}

func (b *bank) recursion(lane int) recursion {
	return recursion{a1: b.a1[lane], a2: b.a2[lane], b: b.b[lane], direct: b.direct[lane]}
}

func (s *bankState) of(lane int) recursionState {
	return recursionState{y: s.y[lane], yBefore: s.yBefore[lane]}
}

// surveyedBlock is all that is kept of a block of the responses. From start they can be computed again.
type surveyedBlock struct {
	start bankState
	// largest is each response's largest absolute value.
	largest [lanes]float64
}

// survey drives the oscillators from rest with an even number of samples, and appends what it finds to blocks.
func (b *bank) survey(x []float64, blocks []surveyedBlock) []surveyedBlock {
	blocks = slices.Grow(blocks, len(x)/surveySamples+1)
	var state bankState
	for from := 0; from < len(x); from += surveySamples {
		block := surveyedBlock{start: state}
		block.largest = b.advance(x[from:min(from+surveySamples, len(x))], &state)
		blocks = append(blocks, block)
	}
	return blocks
}

// advanceInTurn moves the oscillators through a block, one after the other.
func (b *bank) advanceInTurn(x []float64, state *bankState) (largest [lanes]float64) {
	var block [surveySamples]float64
	for lane := range lanes {
		after := b.recursion(lane).apply(x, block[:], state.of(lane))
		state.y[lane], state.yBefore[lane] = after.y, after.yBefore
		largest[lane] = numeric.Largest(block[:len(x)])
	}
	return largest
}

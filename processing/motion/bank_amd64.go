package motion

import "golang.org/x/sys/cpu"

// advance is advanceInTurn, for all oscillators at once if the processor has AVX instructions. The assembly has
// the operations of recursion.apply in their order, so the result is the same to the last bit.
func (b *bank) advance(x []float64, state *bankState) (largest [lanes]float64) {
	pairs := len(x) / 2
	if !cpu.X86.HasAVX || pairs == 0 {
		return b.advanceInTurn(x, state)
	}
	advanceAVX(b, &x[0], pairs, state, &largest)
	return largest
}

//go:noescape
func advanceAVX(b *bank, x *float64, pairs int, state *bankState, largest *[lanes]float64)

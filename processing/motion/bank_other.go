//go:build !amd64

package motion

// advance is advanceInTurn, as only amd64 has assembly for all oscillators at once.
func (b *bank) advance(x []float64, state *bankState) (largest [lanes]float64) {
	return b.advanceInTurn(x, state)
}

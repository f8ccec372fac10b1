//go:build !amd64

package dsp

// takesPairs is false, as only amd64 has assembly for two complex numbers at once.
func (pass) takesPairs() bool { return false }

func (p pass) radix4InPairs(x, y []complex128) { p.radix4(x, y) }

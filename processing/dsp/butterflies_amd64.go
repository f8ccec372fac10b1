package dsp

import "golang.org/x/sys/cpu"

// takesPairs reports whether the pass can use the processor's AVX instructions, which take two complex
// numbers at once.
func (p pass) takesPairs() bool {
	evenRows := p.stride%2 == 0
	evenButterflies := p.stride == 1 && p.m%2 == 0
	return cpu.X86.HasAVX && p.radix == 4 && (evenRows || evenButterflies)
}

// radix4InPairs has the operations of radix4 in their order, so its result is the same to the last bit.
func (p pass) radix4InPairs(x, y []complex128) {
	// Assembly checks no bounds, so these slices do.
	length := 4 * p.m * p.stride
	x, y = x[:length], y[:length]
	twiddles := p.twiddles[:3*p.m]
	if p.stride == 1 {
		firstRadix4AVX(&x[0], &y[0], &twiddles[0], p.m)
		return
	}
	radix4AVX(&x[0], &y[0], &twiddles[0], p.m, p.stride)
}

//go:noescape
func radix4AVX(x, y, twiddles *complex128, m, stride int)

//go:noescape
func firstRadix4AVX(x, y, twiddles *complex128, m int)

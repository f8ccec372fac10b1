package dsp

import (
	"math"
	"sync"
)

// plan is a complex FFT of one length n, by Stockham's algorithm: decimation in frequency, with each
// pass writing into a second array so that the bins come out in order. It is several times as
// fast as gonum's, which was over half of the time that a record took; tests compare the two.
type plan struct {
	passes []pass
	// realTwiddles are exp(-2πi·k/2n) for k up to n/2. With them the plan transforms 2n real samples.
	realTwiddles []complex128
	workspaces   sync.Pool
}

// workspace holds the two arrays of one transform. The caller fills input.
type workspace struct{ input, spare []complex128 }

// plans holds a plan for each length met so far. They are never changed.
var plans sync.Map

// twiddle is exp(-2πi·k/n).
func twiddle(k, n int) complex128 {
	sin, cos := math.Sincos(-2 * math.Pi * float64(k) / float64(n))
	return complex(cos, sin)
}

func planFor(n int) *plan {
	known, ok := plans.Load(n)
	if !ok {
		known, _ = plans.LoadOrStore(n, newPlan(n))
	}
	return known.(*plan)
}

func newPlan(n int) *plan {
	p := &plan{}
	p.workspaces.New = func() any {
		both := make([]complex128, 2*n)
		return &workspace{input: both[:n], spare: both[n:]}
	}
	for length := n; length > 1; {
		next := newPass(length, n/length)
		p.passes = append(p.passes, next)
		length = next.m
	}
	for k := 0; k <= n/2; k++ {
		p.realTwiddles = append(p.realTwiddles, twiddle(k, 2*n))
	}
	return p
}

// newPass splits transforms of that length.
func newPass(length, stride int) pass {
	radix := radixFor(length)
	p := pass{radix: radix, m: length / radix, stride: stride}
	for j := range p.m {
		for r := 1; r < radix; r++ {
			p.twiddles = append(p.twiddles, twiddle(j*r, length))
		}
	}
	return p
}

// radixFor is 4, the quickest, if that divides the length, and else its least prime factor.
func radixFor(length int) int {
	if length%4 == 0 {
		return 4
	}
	radix := 2
	for length%radix != 0 {
		radix++
	}
	return radix
}

func (p *plan) borrow() *workspace { return p.workspaces.Get().(*workspace) }

func (p *plan) giveBack(work *workspace) { p.workspaces.Put(work) }

// transform returns the forward DFT of work.input, in one of the workspace's own arrays.
func (p *plan) transform(work *workspace) []complex128 {
	x, y := work.input, work.spare
	for _, step := range p.passes {
		switch {
		case step.takesPairs():
			step.radix4InPairs(x, y)
		case step.radix == 4 && step.stride == 1:
			step.firstRadix4(x, y)
		case step.radix == 4:
			step.radix4(x, y)
		case step.radix == 2:
			step.radix2(x, y)
		case step.radix == 3:
			step.radix3(x, y)
		case step.radix == 5:
			step.radix5(x, y)
		default:
			step.anyRadix(x, y)
		}
		x, y = y, x
	}
	return x
}

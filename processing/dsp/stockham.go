package dsp

import (
	"math"
	"sync"
)

// plan is a complex FFT of one length by Stockham's algorithm. It is several times as
// fast as gonum's, which was over half of the time that a record took; tests compare the two.
type plan struct {
	passes []pass
	// turns are exp(-iπk/n) for k up to n/2, which join two real transforms into one.
	turns   []complex128
	buffers sync.Pool
}

// pass splits transforms of radix·m points, stride of them interleaved, into ones of m.
type pass struct {
	radix, m, stride int
	// twiddles holds radix-1 factors for each of the m butterflies.
	twiddles []complex128
}

// plans holds a plan for each length met so far. They are never changed.
var plans sync.Map

func turn(k, n int) complex128 {
	sin, cos := math.Sincos(-2 * math.Pi * float64(k) / float64(n))
	return complex(cos, sin)
}

func planFor(n int) *plan {
	if known, ok := plans.Load(n); ok {
		return known.(*plan)
	}
	p := &plan{buffers: sync.Pool{New: func() any { return new(make([]complex128, 2*n)) }}}
	for length, stride := n, 1; length > 1; {
		radix := 4
		for other := 2; length%radix != 0; other++ {
			radix = other
		}
		step := pass{radix: radix, m: length / radix, stride: stride}
		for j := range step.m {
			for r := 1; r < radix; r++ {
				step.twiddles = append(step.twiddles, turn(j*r, length))
			}
		}
		p.passes, length, stride = append(p.passes, step), step.m, stride*radix
	}
	for k := 0; k <= n/2; k++ {
		p.turns = append(p.turns, turn(k, 2*n))
	}
	known, _ := plans.LoadOrStore(n, p)
	return known.(*plan)
}

// transform has fill write the n inputs, and hands their forward DFT to use.
func transform(n int, fill, use func(z, turns []complex128)) {
	p := planFor(n)
	buffer := p.buffers.Get().(*[]complex128)
	defer p.buffers.Put(buffer)
	x, y := (*buffer)[:n], (*buffer)[n:]
	fill(x, p.turns)
	for _, step := range p.passes {
		switch step.radix {
		case 4:
			step.byFour(x, y)
		case 2:
			step.byTwo(x, y)
		case 3:
			step.byThree(x, y)
		case 5:
			step.byFive(x, y)
		default:
			step.byAny(x, y)
		}
		x, y = y, x
	}
	use(x, p.turns)
}

// timesMinusI turns a number a quarter turn clockwise.
func timesMinusI(z complex128) complex128 { return complex(imag(z), -real(z)) }

func (p pass) byFour(x, y []complex128) {
	s, part := p.stride, p.m*p.stride
	x0 := x[:part]
	x1, x2, x3 := x[part:][:part], x[2*part:][:part], x[3*part:][:part]
	if s == 1 {
		for j := range x0 {
			w, out := p.twiddles[3*j:][:3], y[4*j:][:4]
			sum, difference, outer, inner := x0[j]+x2[j], x0[j]-x2[j], x1[j]+x3[j], timesMinusI(x1[j]-x3[j])
			out[0], out[1], out[2], out[3] = sum+outer, w[0]*(difference+inner), w[1]*(sum-outer), w[2]*(difference-inner)
		}
		return
	}
	for j := range p.m {
		w1, w2, w3 := p.twiddles[3*j], p.twiddles[3*j+1], p.twiddles[3*j+2]
		a, b, c, d := x0[j*s:][:s], x1[j*s:][:s], x2[j*s:][:s], x3[j*s:][:s]
		out := y[4*j*s:][:4*s]
		y0, y1, y2, y3 := out[:s], out[s:][:s], out[2*s:][:s], out[3*s:][:s]
		for q := range a {
			sum, difference, outer, inner := a[q]+c[q], a[q]-c[q], b[q]+d[q], timesMinusI(b[q]-d[q])
			y0[q] = sum + outer
			y1[q] = w1 * (difference + inner)
			y2[q] = w2 * (sum - outer)
			y3[q] = w3 * (difference - inner)
		}
	}
}

// rows returns the r-th input and output of butterfly j.
func (p pass) rows(x, y []complex128, j, r int) (in, out []complex128) {
	return x[(j+r*p.m)*p.stride:][:p.stride], y[(p.radix*j+r)*p.stride:][:p.stride]
}

func (p pass) byTwo(x, y []complex128) {
	for j, w := range p.twiddles {
		a, y0 := p.rows(x, y, j, 0)
		b, y1 := p.rows(x, y, j, 1)
		for q := range a {
			y0[q], y1[q] = a[q]+b[q], w*(a[q]-b[q])
		}
	}
}

func (p pass) byThree(x, y []complex128) {
	sin := math.Sqrt(3) / 2
	for j := range p.m {
		w1, w2 := p.twiddles[2*j], p.twiddles[2*j+1]
		a, y0 := p.rows(x, y, j, 0)
		b, y1 := p.rows(x, y, j, 1)
		c, y2 := p.rows(x, y, j, 2)
		for q := range a {
			sum := b[q] + c[q]
			even, odd := a[q]-Scale(sum, 0.5), Scale(timesMinusI(b[q]-c[q]), sin)
			y0[q], y1[q], y2[q] = a[q]+sum, w1*(even+odd), w2*(even-odd)
		}
	}
}

func (p pass) byFive(x, y []complex128) {
	sin1, cos1 := math.Sincos(2 * math.Pi / 5)
	sin2, cos2 := math.Sincos(4 * math.Pi / 5)
	for j := range p.m {
		w := p.twiddles[4*j:][:4]
		a, y0 := p.rows(x, y, j, 0)
		b, y1 := p.rows(x, y, j, 1)
		c, y2 := p.rows(x, y, j, 2)
		d, y3 := p.rows(x, y, j, 3)
		e, y4 := p.rows(x, y, j, 4)
		for q := range a {
			outer, inner, outerOdd, innerOdd := b[q]+e[q], c[q]+d[q], timesMinusI(b[q]-e[q]), timesMinusI(c[q]-d[q])
			even1, even2 := a[q]+Scale(outer, cos1)+Scale(inner, cos2), a[q]+Scale(outer, cos2)+Scale(inner, cos1)
			odd1, odd2 := Scale(outerOdd, sin1)+Scale(innerOdd, sin2), Scale(outerOdd, sin2)-Scale(innerOdd, sin1)
			y0[q], y1[q], y4[q] = a[q]+outer+inner, w[0]*(even1+odd1), w[3]*(even1-odd1)
			y2[q], y3[q] = w[1]*(even2+odd2), w[2]*(even2-odd2)
		}
	}
}

// byAny is the plain sum, for the larger primes that FastLength never gives.
func (p pass) byAny(x, y []complex128) {
	clear(y)
	for j := range p.m {
		for k := range p.radix {
			_, out := p.rows(x, y, j, k)
			for r := range p.radix {
				in, _ := p.rows(x, y, j, r)
				w := turn(r*k, p.radix) * turn(j*k, p.radix*p.m)
				for q := range in {
					out[q] += w * in[q]
				}
			}
		}
	}
}

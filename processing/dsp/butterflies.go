package dsp

import (
	"math"

	"avacha/processing/internal/numeric"
)

// pass splits transforms of radix·m points into ones of m points. It does stride of them at once,
// which lie interleaved. Each of its m butterflies is a DFT of radix points, followed by twiddles:
//
//	y[radix·j + k] = twiddle(j·k, radix·m) · Σ x[j + r·m]·twiddle(r·k, radix),
//
// summed over r, with r and k from 0 to radix-1. Each x and y here is a row of stride numbers.
// anyRadix is this formula as it stands; the other methods write the sum out for one radix.
type pass struct {
	radix, m, stride int
	// twiddles holds, for each butterfly j, those of k = 1 to radix-1.
	twiddles []complex128
}

// rows returns the r-th input and output of butterfly j.
func (p pass) rows(x, y []complex128, j, r int) (in, out []complex128) {
	in = x[(j+r*p.m)*p.stride:][:p.stride]
	out = y[(p.radix*j+r)*p.stride:][:p.stride]
	return in, out
}

// anyRadix serves the larger primes, which FastLength never gives.
func (p pass) anyRadix(x, y []complex128) {
	clear(y)
	for j := range p.m {
		for k := range p.radix {
			_, out := p.rows(x, y, j, k)
			for r := range p.radix {
				in, _ := p.rows(x, y, j, r)
				w := twiddle(r*k, p.radix) * twiddle(j*k, p.radix*p.m)
				for q := range in {
					out[q] += w * in[q]
				}
			}
		}
	}
}

func (p pass) radix2(x, y []complex128) {
	for j, w := range p.twiddles {
		x0, y0 := p.rows(x, y, j, 0)
		x1, y1 := p.rows(x, y, j, 1)
		for q := range x0 {
			a, b := x0[q], x1[q]
			y0[q] = a + b
			y1[q] = w * (a - b)
		}
	}
}

func (p pass) radix3(x, y []complex128) {
	sin120 := math.Sqrt(3) / 2
	for j := range p.m {
		w1, w2 := p.twiddles[2*j], p.twiddles[2*j+1]
		x0, y0 := p.rows(x, y, j, 0)
		x1, y1 := p.rows(x, y, j, 1)
		x2, y2 := p.rows(x, y, j, 2)
		for q := range x0 {
			sum12 := x1[q] + x2[q]
			cosines := x0[q] - numeric.Scale(sum12, 0.5)
			sines := numeric.Scale(timesMinusI(x1[q]-x2[q]), sin120)
			y0[q] = x0[q] + sum12
			y1[q] = w1 * (cosines + sines)
			y2[q] = w2 * (cosines - sines)
		}
	}
}

// dft4 is the DFT of four points.
func dft4(x0, x1, x2, x3 complex128) (y0, y1, y2, y3 complex128) {
	sum02, diff02 := x0+x2, x0-x2
	sum13, diff13 := x1+x3, timesMinusI(x1-x3)
	return sum02 + sum13, diff02 + diff13, sum02 - sum13, diff02 - diff13
}

func (p pass) radix4(x, y []complex128) {
	for j := range p.m {
		w1, w2, w3 := p.twiddles[3*j], p.twiddles[3*j+1], p.twiddles[3*j+2]
		x0, y0 := p.rows(x, y, j, 0)
		x1, y1 := p.rows(x, y, j, 1)
		x2, y2 := p.rows(x, y, j, 2)
		x3, y3 := p.rows(x, y, j, 3)
		for q := range x0 {
			bin0, bin1, bin2, bin3 := dft4(x0[q], x1[q], x2[q], x3[q])
			y0[q] = bin0
			y1[q] = w1 * bin1
			y2[q] = w2 * bin2
			y3[q] = w3 * bin3
		}
	}
}

// firstRadix4 is radix4 for a stride of 1, where cutting out rows would cost more than the sums.
func (p pass) firstRadix4(x, y []complex128) {
	m := p.m
	x0, x1, x2, x3 := x[:m], x[m:][:m], x[2*m:][:m], x[3*m:][:m]
	for j := range x0 {
		w := p.twiddles[3*j:][:3]
		out := y[4*j:][:4]
		bin0, bin1, bin2, bin3 := dft4(x0[j], x1[j], x2[j], x3[j])
		out[0] = bin0
		out[1] = w[0] * bin1
		out[2] = w[1] * bin2
		out[3] = w[2] * bin3
	}
}

func (p pass) radix5(x, y []complex128) {
	sin72, cos72 := math.Sincos(2 * math.Pi / 5)
	sin144, cos144 := math.Sincos(4 * math.Pi / 5)
	for j := range p.m {
		w := p.twiddles[4*j:][:4]
		x0, y0 := p.rows(x, y, j, 0)
		x1, y1 := p.rows(x, y, j, 1)
		x2, y2 := p.rows(x, y, j, 2)
		x3, y3 := p.rows(x, y, j, 3)
		x4, y4 := p.rows(x, y, j, 4)
		for q := range x0 {
			sum14, diff14 := x1[q]+x4[q], timesMinusI(x1[q]-x4[q])
			sum23, diff23 := x2[q]+x3[q], timesMinusI(x2[q]-x3[q])
			cosines1 := x0[q] + numeric.Scale(sum14, cos72) + numeric.Scale(sum23, cos144)
			cosines2 := x0[q] + numeric.Scale(sum14, cos144) + numeric.Scale(sum23, cos72)
			sines1 := numeric.Scale(diff14, sin72) + numeric.Scale(diff23, sin144)
			sines2 := numeric.Scale(diff14, sin144) - numeric.Scale(diff23, sin72)
			y0[q] = x0[q] + sum14 + sum23
			y1[q] = w[0] * (cosines1 + sines1)
			y2[q] = w[1] * (cosines2 + sines2)
			y3[q] = w[2] * (cosines2 - sines2)
			y4[q] = w[3] * (cosines1 - sines1)
		}
	}
}

package motion

import "math"

// crestShare is the least share of a crest that its nearest sample reaches. That sample is at most
// half a step away, and cos(π/samplesPerCycle) is 0.81.
const crestShare = 0.8

// crest returns the amplitude A of the sinusoid through three successive samples. With θ its phase
// step from one sample to the next,
//
//	cos θ = (before + after) / 2y
//	A² = y² + ((after − before) / 2)² / sin²θ
//
// It returns |y| if y is not the largest of the three, or if a cycle would have four samples or fewer.
func crest(before, y, after float64) float64 {
	if y < 0 {
		before, y, after = -before, -y, -after
	}
	cos := (before + after) / (2 * y)
	if before > y || after > y || !(cos > 0 && cos < 1) {
		return y
	}
	slope := (after - before) / 2
	return math.Sqrt(y*y + slope*slope/(1-cos*cos))
}

// Crest returns the largest absolute value of a smooth signal, between its samples too. The signal needs
// five samples a cycle. The first and the last sample, which lack a neighbour, do not count.
func Crest(x []float64) float64 {
	// Only a sample above the threshold can lie next to a crest that is higher than any found so far.
	// A few scattered samples give a first threshold, which spares the small crests before the large ones.
	const stride = 37
	last := len(x) - 1
	var highest float64
	for i := 1; i < last; i += stride {
		highest = max(highest, math.Abs(x[i]))
	}
	threshold := crestShare * highest

	for from := 1; from < last; from += blockSize {
		// Most blocks are far below the threshold, which the sum of their squares shows at once.
		block := x[from:]
		if len(block) >= blockSize && sumOfSquares((*[blockSize]float64)(block)) < threshold*threshold {
			continue
		}
		for i := from; i < min(from+blockSize, last); i++ {
			if !(math.Abs(x[i]) > threshold) {
				continue
			}
			height := crest(x[i-1], x[i], x[i+1])
			if height > highest {
				highest = height
				threshold = crestShare * highest
			}
		}
	}
	return highest
}

// blockSize is how many samples Crest can pass over at once.
const blockSize = 8

// sumOfSquares adds in pairs, which the processor does side by side.
func sumOfSquares(b *[blockSize]float64) float64 {
	return (b[0]*b[0] + b[1]*b[1]) + (b[2]*b[2] + b[3]*b[3]) + ((b[4]*b[4] + b[5]*b[5]) + (b[6]*b[6] + b[7]*b[7]))
}

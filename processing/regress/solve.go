package regress

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// system holds the sums that least squares, with or without a random group term, needs.
// Its last row and column are those of y.
type system struct {
	size, count int
	products    *mat.SymDense
	// groups hold the sums of each group's rows, if they are wanted.
	groups map[string]int
	sums   [][]float64
	sizes  []float64
}

func newSystem(size int, grouped bool) *system {
	s := &system{size: size, products: mat.NewSymDense(size+1, nil)}
	if grouped {
		s.groups = map[string]int{}
	}
	return s
}

func (s *system) add(x []float64, y float64, group string) {
	row := append(x, y)
	rankOne(s.products, 1, row)
	if s.count++; s.groups == nil {
		return
	}
	at, seen := s.groups[group]
	if !seen || group == "" { // a row without a group is one of its own
		at = len(s.sums)
		s.groups[group], s.sums, s.sizes = at, append(s.sums, make([]float64, len(row))), append(s.sizes, 0)
	}
	s.sizes[at]++
	for i, v := range row {
		s.sums[at][i] += v
	}
}

// rankOne adds weight·x·xᵀ, skipping the zeros that station terms mostly are.
func rankOne(m *mat.SymDense, weight float64, x []float64) {
	raw := m.RawSymmetric()
	for i, a := range x {
		for j := i; a != 0 && j < len(x); j++ {
			raw.Data[i*raw.Stride+j] += weight * a * x[j]
		}
	}
}

// leading returns the system of the first terms alone.
func (s *system) leading(size int) *system {
	set := make([]int, size+1)
	for i := range set {
		set[i] = i
	}
	set[size] = s.size
	part := &system{size: size, count: s.count, products: &mat.SymDense{}}
	part.products.SubsetSym(s.products, set)
	return part
}

type solution struct {
	// kept are the terms that the data resolve.
	kept      []int
	estimates []float64
	inverse   mat.SymDense
	freedom   int
	// variance is that within groups, and ratio the one between them over it.
	variance, ratio float64
	// deviance is -2 times the restricted log-likelihood, but for a constant.
	deviance float64
}

// resolvable returns the terms that are not, to rounding, made of those before them.
func (s *system) resolvable() (kept []int) {
	var lower [][]float64
	for i := range s.size {
		row, left := make([]float64, len(kept)+1), s.products.At(i, i)
		for a, j := range kept {
			v := s.products.At(i, j)
			for b := range a {
				v -= row[b] * lower[a][b]
			}
			row[a] = v / lower[a][a]
			left -= row[a] * row[a]
		}
		if left > 1e-9*s.products.At(i, i) {
			row[len(kept)] = math.Sqrt(left)
			kept, lower = append(kept, i), append(lower, row)
		}
	}
	return kept
}

// solve is generalised least squares for a given ratio of the variances; 0 gives the ordinary kind.
func (s *system) solve(ratio float64) solution {
	out := solution{kept: s.resolvable(), ratio: ratio, deviance: math.Inf(1)}
	products := mat.NewSymDense(s.size+1, nil)
	products.CopySym(s.products)
	var logDeterminant float64
	for g := 0; ratio > 0 && g < len(s.sums); g++ {
		rankOne(products, -ratio/(1+s.sizes[g]*ratio), s.sums[g])
		logDeterminant += math.Log1p(s.sizes[g] * ratio)
	}
	if len(out.kept) == 0 {
		return out
	}
	var normal mat.SymDense
	normal.SubsetSym(products, out.kept)
	right := mat.NewVecDense(len(out.kept), nil)
	for i, term := range out.kept {
		right.SetVec(i, products.At(term, s.size))
	}
	var factor mat.Cholesky
	var estimates mat.VecDense
	if !factor.Factorize(&normal) || factor.SolveVecTo(&estimates, right) != nil || factor.InverseTo(&out.inverse) != nil {
		return out
	}
	out.estimates, out.freedom = estimates.RawVector().Data, s.count-len(out.kept)
	out.variance = max(products.At(s.size, s.size)-mat.Dot(&estimates, right), 0) / float64(out.freedom)
	out.deviance = float64(out.freedom)*math.Log(out.variance) + logDeterminant + factor.LogDet()
	return out
}

func (s solution) covariance() [][]float64 {
	rows := make([][]float64, len(s.kept))
	for i := range rows {
		for j := range s.kept {
			rows[i] = append(rows[i], s.variance*s.inverse.At(i, j))
		}
	}
	return rows
}

// restrictedMaximum is REML, by a golden-section search over the share of the variance that lies between groups.
func (s *system) restrictedMaximum() solution {
	at := func(share float64) solution { return s.solve(share / (1 - share)) }
	low, high := 0.0, 0.9999
	left, right := high-high/math.Phi, high/math.Phi
	a, b := at(left), at(right)
	for high-low > 1e-7 {
		if a.deviance <= b.deviance {
			high, right, b = right, left, a
			left = high - (high-low)/math.Phi
			a = at(left)
		} else {
			low, left, a = left, right, b
			right = low + (high-low)/math.Phi
			b = at(right)
		}
	}
	if none := s.solve(0); none.deviance <= a.deviance {
		return none
	}
	return a
}

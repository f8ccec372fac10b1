package regress

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// normalEquations holds the sums that least squares needs for y = Xβ + η + ε. Here η is a random term that
// the rows of a group (an event) share, with variance τ², and ε is each row's own, with variance φ².
// Ordinary least squares is the case τ = 0.
type normalEquations struct {
	terms, rows int
	// products is [X y]ᵀ[X y], so that its last row and column are those of y.
	products *mat.SymDense
	// groups and groupIndex are nil unless the random term is wanted.
	groups     []groupSums
	groupIndex map[string]int
}

// groupSums has the sum of one group's rows of [X y], and their number.
type groupSums struct {
	sum  []float64
	rows float64
}

func newNormalEquations(terms int, grouped bool) *normalEquations {
	e := &normalEquations{terms: terms, products: mat.NewSymDense(terms+1, nil)}
	if grouped {
		e.groupIndex = map[string]int{}
	}
	return e
}

// add takes in one row. A row whose group is "" is a group of its own.
func (e *normalEquations) add(x []float64, y float64, group string) {
	row := append(x, y)
	addOuterProduct(e.products, 1, row)
	e.rows++
	if e.groupIndex == nil {
		return
	}
	at, seen := e.groupIndex[group]
	if !seen || group == "" {
		at = len(e.groups)
		e.groupIndex[group] = at
		e.groups = append(e.groups, groupSums{sum: make([]float64, len(row))})
	}
	e.groups[at].rows++
	for i, v := range row {
		e.groups[at].sum[i] += v
	}
}

// addOuterProduct adds weight·x·xᵀ to m. Unlike gonum's SymRankOne it skips the zeros, which most
// factors of station terms are.
func addOuterProduct(m *mat.SymDense, weight float64, x []float64) {
	raw := m.RawSymmetric()
	for i, xi := range x {
		if xi == 0 {
			continue
		}
		for j := i; j < len(x); j++ {
			raw.Data[i*raw.Stride+j] += weight * xi * x[j]
		}
	}
}

// firstTerms returns the equations of the first n terms alone, without groups.
func (e *normalEquations) firstTerms(n int) *normalEquations {
	var columns []int
	for term := range n {
		columns = append(columns, term)
	}
	columns = append(columns, e.terms) // that of y
	part := &normalEquations{terms: n, rows: e.rows, products: &mat.SymDense{}}
	part.products.SubsetSym(e.products, columns)
	return part
}

// solution is a least-squares estimate of β.
type solution struct {
	// kept are the indices of the terms that the data resolve. estimates and inverse have only those.
	kept      []int
	estimates []float64
	// inverse is (XᵀV⁻¹X)⁻¹.
	inverse mat.SymDense
	// freedom is the degrees of freedom: the rows less the kept terms. It is 0 if nothing could be solved.
	freedom int
	// variance is φ², and varianceRatio τ²/φ².
	variance, varianceRatio float64
	// deviance is -2 times the restricted log-likelihood, but for a constant.
	deviance float64
}

// independentTerms returns the terms whose columns of X are not, to rounding, combinations of earlier ones.
// It is a Cholesky factorisation of XᵀX that passes over each column whose pivot vanishes.
func (e *normalEquations) independentTerms() (kept []int) {
	const smallestRelativePivot = 1e-9
	var lower [][]float64
	for term := range e.terms {
		row := make([]float64, len(kept)+1)
		pivot := e.products.At(term, term)
		for i, earlier := range kept {
			v := e.products.At(term, earlier)
			for j := range i {
				v -= row[j] * lower[i][j]
			}
			row[i] = v / lower[i][i]
			pivot -= row[i] * row[i]
		}
		if pivot > smallestRelativePivot*e.products.At(term, term) {
			row[len(kept)] = math.Sqrt(pivot)
			kept = append(kept, term)
			lower = append(lower, row)
		}
	}
	return kept
}

// ordinary is ordinary least squares.
func (e *normalEquations) ordinary() solution { return e.generalised(0) }

// generalised is generalised least squares for a given ratio γ = τ²/φ².
//
// The n rows of a group have the covariance φ²V, with V = I + γ11ᵀ. Then V⁻¹ = I − γ/(1 + nγ) 11ᵀ and
// det V = 1 + nγ, so that the group's sums are all that is needed. With ν degrees of freedom,
//
//	β = (XᵀV⁻¹X)⁻¹ XᵀV⁻¹y
//	φ² = (yᵀV⁻¹y − βᵀXᵀV⁻¹y) / ν
//	deviance = ν ln φ² + ln det V + ln det XᵀV⁻¹X
func (e *normalEquations) generalised(ratio float64) solution {
	out := solution{kept: e.independentTerms(), varianceRatio: ratio, deviance: math.Inf(1)}
	if len(out.kept) == 0 {
		return out
	}
	products := mat.NewSymDense(e.terms+1, nil)
	products.CopySym(e.products)
	var logDetV float64
	if ratio > 0 {
		for _, group := range e.groups {
			addOuterProduct(products, -ratio/(1+group.rows*ratio), group.sum)
			logDetV += math.Log1p(group.rows * ratio)
		}
	}

	var xx mat.SymDense
	xx.SubsetSym(products, out.kept)
	xy := mat.NewVecDense(len(out.kept), nil)
	for i, term := range out.kept {
		xy.SetVec(i, products.At(term, e.terms))
	}
	yy := products.At(e.terms, e.terms)

	var cholesky mat.Cholesky
	positiveDefinite := cholesky.Factorize(&xx)
	if !positiveDefinite {
		return out
	}
	var beta mat.VecDense
	err := cholesky.SolveVecTo(&beta, xy)
	if err == nil {
		err = cholesky.InverseTo(&out.inverse)
	}
	if err != nil {
		return out
	}
	out.estimates = beta.RawVector().Data
	out.freedom = e.rows - len(out.kept)
	out.variance = max(yy-mat.Dot(&beta, xy), 0) / float64(out.freedom)
	out.deviance = float64(out.freedom)*math.Log(out.variance) + logDetV + cholesky.LogDet()
	return out
}

// covariance is that of the estimates, φ² (XᵀV⁻¹X)⁻¹.
func (s solution) covariance() [][]float64 {
	rows := make([][]float64, len(s.kept))
	for i := range rows {
		for j := range s.kept {
			rows[i] = append(rows[i], s.variance*s.inverse.At(i, j))
		}
	}
	return rows
}

// reml is the restricted maximum likelihood (REML) solution: that of least deviance. It is found by a
// golden-section search over τ²/(τ² + φ²), the share of the variance that lies between groups.
// The papers have no event term; it is our addition.
func (e *normalEquations) reml() solution {
	const largestShare, tolerance = 0.9999, 1e-7
	solveAt := func(share float64) solution { return e.generalised(share / (1 - share)) }

	// The minimum lies from low to high, and left and right are the two trials between them.
	low, high := 0.0, largestShare
	left := high - high/math.Phi
	right := high / math.Phi
	atLeft := solveAt(left)
	atRight := solveAt(right)
	for high-low > tolerance {
		if atLeft.deviance <= atRight.deviance {
			high = right
			right, atRight = left, atLeft
			left = high - (high-low)/math.Phi
			atLeft = solveAt(left)
		} else {
			low = left
			left, atLeft = right, atRight
			right = low + (high-low)/math.Phi
			atRight = solveAt(right)
		}
	}
	// The search never reaches τ = 0 itself.
	ordinary := e.ordinary()
	if ordinary.deviance <= atLeft.deviance {
		return ordinary
	}
	return atLeft
}

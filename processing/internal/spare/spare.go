// Package spare lends arrays for results that are needed only for a moment. A record's steps go through tens of
// megabytes of them, and fresh memory costs more than the arithmetic that is done in it.
package spare

import "sync"

// The pools lend arrays for files, signals and spectra.
var (
	Bytes   Pool[byte]
	Samples Pool[float64]
	Bins    Pool[complex128]
)

// Pool lends arrays. The zero value is ready for use, and is safe for concurrent use.
type Pool[T any] struct{ arrays sync.Pool }

// Borrow returns n values, which hold whatever their last user left.
func (p *Pool[T]) Borrow(n int) []T {
	array, found := p.arrays.Get().(*[]T)
	if !found || cap(*array) < n {
		return make([]T, n)
	}
	return (*array)[:n]
}

// Copy borrows an array that holds the same values.
func (p *Pool[T]) Copy(values []T) []T { return append(p.Borrow(len(values))[:0], values...) }

// GiveBack ends a loan. Nothing may use the array afterwards.
func (p *Pool[T]) GiveBack(array []T) {
	// Those of hours of data would keep much memory from the garbage collector.
	const mostValues = 1 << 20
	if cap(array) <= mostValues {
		p.arrays.Put(&array)
	}
}

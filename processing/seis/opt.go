package seis

import (
	"encoding/json"
	"math"
)

// Opt is a value that may be missing. The zero Opt is missing, so an absent
// measurement can never be mistaken for 0.
type Opt[T comparable] struct {
	V  T
	OK bool
}

// Some returns a present value.
func Some[T comparable](v T) Opt[T] { return Opt[T]{V: v, OK: true} }

// Finite returns v, or a missing value if v is NaN or infinite.
func Finite(v float64) Opt[float64] {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Opt[float64]{}
	}
	return Some(v)
}

// Or returns the value if it is present, else fallback.
func (o Opt[T]) Or(fallback T) T {
	if o.OK {
		return o.V
	}
	return fallback
}

// Else returns o if it is present, else other.
func (o Opt[T]) Else(other Opt[T]) Opt[T] {
	if o.OK {
		return o
	}
	return other
}

// MarshalJSON writes the bare value, or null.
func (o Opt[T]) MarshalJSON() ([]byte, error) {
	if !o.OK {
		return []byte("null"), nil
	}
	return json.Marshal(o.V)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (o *Opt[T]) UnmarshalJSON(data []byte) error {
	*o = Opt[T]{}
	if string(data) == "null" {
		return nil
	}
	o.OK = true
	return json.Unmarshal(data, &o.V)
}

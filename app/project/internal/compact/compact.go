// Package compact spells many values of one type so that they are read back quickly, and share their texts.
// It serves caches only: nothing but a program with the very same types can read what it wrote.
//
// A struct, an array or a slice is a bit for each of its parts, and then the parts that are not zero.
// A text or the target of a pointer is spelled where it first comes, and is a number from then on.
package compact

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"sync"
)

// Codec encodes and decodes slices of T. It is safe for concurrent use.
type Codec[T any] struct{ rows *shape }

// For returns the codec of a type. Like JSON and gob, it passes over unexported fields.
// It fails for a type that holds a map, an interface or anything else that is not plain data.
func For[T any]() (Codec[T], error) {
	rows, err := shapeOf(reflect.TypeFor[[]T](), nil)
	return Codec[T]{rows}, err
}

// Layout describes the type in full. Data must only be decoded by a codec with the layout of the one that encoded them.
func (c Codec[T]) Layout() string { return c.rows.String() }

// encoders keep the room that they have grown.
var encoders = sync.Pool{New: func() any { return &encoder{texts: map[string]int{}, targets: map[target]int{}} }}

// Encode spells the rows.
func (c Codec[T]) Encode(rows []T) ([]byte, error) {
	e := encoders.Get().(*encoder)
	defer e.release()
	e.putSlice(c.rows, reflect.ValueOf(rows))
	return bytes.Clone(e.data), e.err
}

// Decode returns the rows that Encode spelled, in the room of earlier ones if that is enough.
// They hold no part of data.
func (c Codec[T]) Decode(data []byte, room []T) ([]T, error) {
	clear(room[:cap(room)])
	rows := room[:0]
	d := decoders.Get().(*decoder)
	defer d.release()
	d.data = data
	d.get(c.rows, reflect.ValueOf(&rows).Elem())
	if d.err == nil && d.at < len(data) {
		d.err = errors.New("they go on after their end")
	}
	if d.err != nil {
		return nil, fmt.Errorf("the packed values cannot be read: %w", d.err)
	}
	return rows, nil
}

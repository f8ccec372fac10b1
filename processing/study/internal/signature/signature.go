// Package signature digests values, to tell whether what a result was made from has changed.
// Projects store signatures, so a change of the spelling has every record measured again.
package signature

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"reflect"
	"slices"
	"sync"
	"time"

	"avacha/processing/seis"
)

// Signer digests values of any type, field by field, so that a field which is added later is covered
// without anyone remembering it. Only a field tagged `signature:"-"` is left out. The zero Signer is
// ready for use, and safe for concurrent use.
type Signer struct {
	// shared holds the digests of what many records point to, by that pointer.
	shared sync.Map
}

// Shared marks a pointer that many signed values hold, and whose target is never modified.
// A Signer digests the target only once.
type Shared interface{ SharedBetweenSignatures() }

// Sign returns the digest of a value.
func (s *Signer) Sign(value any) string { return s.sign(reflect.ValueOf(value)) }

// SignTarget is Sign for what a pointer leads to, which then need not be copied.
func (s *Signer) SignTarget(pointer any) string { return s.sign(reflect.ValueOf(pointer).Elem()) }

func (s *Signer) sign(value reflect.Value) string {
	spelling := spellings.Get().(*[]byte)
	defer spellings.Put(spelling)
	*spelling = s.append((*spelling)[:0], value)
	return Digest(*spelling)
}

// spellings are buffers for Sign, which is called twice for every record of a study that opens.
var spellings = sync.Pool{New: func() any { return new([]byte) }}

// Digest is a short checksum for telling whether something has changed.
func Digest(data []byte) string {
	const keptBytes = 12
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:keptBytes])
}

// append spells a value so that two values of one type are spelled alike only if they are equal.
func (s *Signer) append(out []byte, v reflect.Value) []byte {
	switch {
	case v.CanInt():
		return binary.AppendVarint(out, v.Int())
	case v.CanUint():
		return binary.AppendUvarint(out, v.Uint())
	case v.CanFloat():
		return appendFloat(out, v.Float())
	case v.CanComplex():
		return appendFloat(appendFloat(out, real(v.Complex())), imag(v.Complex()))
	}
	switch v.Kind() {
	case reflect.Bool:
		return appendBool(out, v.Bool())
	case reflect.String:
		return appendText(out, v.String())
	case reflect.Struct:
		return s.appendStruct(out, v)
	case reflect.Slice, reflect.Array:
		out = binary.AppendUvarint(out, uint64(v.Len()))
		for i := range v.Len() {
			out = s.append(out, v.Index(i))
		}
		return out
	case reflect.Map:
		return s.appendMap(out, v)
	}
	out = appendBool(out, v.IsNil())
	switch {
	case v.IsNil():
		return out
	case v.Kind() == reflect.Interface:
		return s.append(appendText(out, v.Elem().Type().String()), v.Elem())
	case v.Kind() == reflect.Pointer:
		return s.appendPointee(out, v)
	}
	// A function has no content to compare. Its address errs on the side of measuring again.
	return binary.AppendUvarint(out, uint64(v.Pointer()))
}

// appendStruct names the fields and skips those that are zero, so that a new field leaves stored
// measures standing until it is used.
func (s *Signer) appendStruct(out []byte, v reflect.Value) []byte {
	if v.Type() == reflect.TypeFor[time.Time]() && v.CanInterface() {
		at, _ := reflect.TypeAssert[time.Time](v)
		return binary.AppendVarint(binary.AppendVarint(out, at.Unix()), int64(at.Nanosecond()))
	}
	for i, name := range signedFields(v.Type()) {
		field := v.Field(i)
		if name != "" && !isEmpty(field) {
			out = s.append(appendText(out, name), field)
		}
	}
	return appendText(out, "")
}

func isEmpty(v reflect.Value) bool { return v.IsZero() || v.Kind() == reflect.Slice && v.Len() == 0 }

// fieldNames holds what signedFields has found, by type.
var fieldNames sync.Map

// signedFields returns the names of a struct's fields, with "" for those that are left out.
func signedFields(t reflect.Type) []string {
	known, ok := fieldNames.Load(t)
	if ok {
		return known.([]string)
	}
	names := make([]string, t.NumField())
	for i := range names {
		field := t.Field(i)
		if field.Tag.Get("signature") != "-" {
			names[i] = field.Name
		}
	}
	fieldNames.Store(t, names)
	return names
}

// appendPointee digests an event, or what is Shared, only once. Neither is ever modified.
func (s *Signer) appendPointee(out []byte, v reflect.Value) []byte {
	isShared := v.Type() == reflect.TypeFor[*seis.Event]() || v.Type().Implements(reflect.TypeFor[Shared]())
	if !isShared {
		return s.append(out, v.Elem())
	}
	known, ok := s.shared.Load(v.UnsafePointer())
	if !ok {
		known = Digest(s.append(nil, v.Elem()))
		s.shared.Store(v.UnsafePointer(), known)
	}
	return appendText(out, known.(string))
}

func (s *Signer) appendMap(out []byte, v reflect.Value) []byte {
	var pairs [][]byte
	for key, value := range v.Seq2() {
		pairs = append(pairs, s.append(s.append(nil, key), value))
	}
	slices.SortFunc(pairs, bytes.Compare)
	return append(binary.AppendUvarint(out, uint64(len(pairs))), slices.Concat(pairs...)...)
}

func appendFloat(out []byte, v float64) []byte {
	return binary.LittleEndian.AppendUint64(out, math.Float64bits(v))
}

func appendBool(out []byte, v bool) []byte {
	if v {
		return append(out, 1)
	}
	return append(out, 0)
}

func appendText(out []byte, text string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(text))), text...)
}

package compact

import (
	"cmp"
	"encoding/binary"
	"math"
	"reflect"
	"time"

	"avacha/processing/seis"
)

// firstMention stands where a text or a target is spelled. Later mentions count them from 1.
const firstMention = 0

// What follows is the first byte of a time.
const (
	inUTC = iota
	inOtherZone
)

type encoder struct {
	data []byte
	// texts and targets have the numbers of those that were spelled so far.
	texts   map[string]int
	targets map[target]int
	err     error
}

func (e *encoder) release() {
	clear(e.texts)
	clear(e.targets)
	e.data = e.data[:0]
	e.err = nil
	encoders.Put(e)
}

// target is what a pointer leads to. A struct and its first field differ only in their shapes.
type target struct {
	shape   *shape
	address uintptr
}

// put spells a value, unless that is zero, and reports whether it did. A negative zero is no zero here.
func (e *encoder) put(s *shape, v reflect.Value) bool {
	switch s.form {
	case boolForm:
		return v.Bool()
	case float32Form, float64Form:
		return e.putFloat(s, v.Float())
	case optFloatForm:
		opt, _ := reflect.TypeAssert[seis.Opt[float64]](v)
		return e.putOptFloat(opt)
	case structForm:
		field := func(i int) bool { return e.put(s.fields[i].shape, v.Field(s.fields[i].index)) }
		return e.putUnlessAllZero(len(s.fields), field)
	case arrayForm:
		return e.putUnlessAllZero(v.Len(), func(i int) bool { return e.put(s.element, v.Index(i)) })
	}
	if v.IsZero() {
		return false
	}
	switch s.form {
	case intForm:
		e.data = binary.AppendVarint(e.data, v.Int())
	case uintForm:
		e.data = binary.AppendUvarint(e.data, v.Uint())
	case textForm:
		e.putText(v.String())
	case timeForm:
		at, _ := reflect.TypeAssert[time.Time](v)
		e.putTime(at)
	case bytesForm:
		e.putBytes(v.Bytes())
	case sliceForm:
		e.putSlice(s, v)
	case pointerForm:
		e.putPointer(s, v)
	}
	return true
}

// putParts spells a bit for each part and then the parts, and reports whether there was any that is not zero.
func (e *encoder) putParts(count int, putPart func(i int) bool) (some bool) {
	mask := len(e.data)
	e.data = append(e.data, make([]byte, maskBytes(count))...)
	for i := range count {
		if putPart(i) {
			e.data[mask+i/8] |= 1 << (i % 8)
			some = true
		}
	}
	return some
}

func (e *encoder) putUnlessAllZero(count int, putPart func(i int) bool) bool {
	start := len(e.data)
	some := e.putParts(count, putPart)
	if !some {
		e.data = e.data[:start]
	}
	return some
}

func (e *encoder) putCount(n int) { e.data = binary.AppendUvarint(e.data, uint64(n)) }

func (e *encoder) putFloat(s *shape, v float64) bool {
	switch {
	case math.Float64bits(v) == 0:
		return false
	case s.form == float32Form:
		e.data = binary.LittleEndian.AppendUint32(e.data, math.Float32bits(float32(v)))
	default:
		e.data = binary.LittleEndian.AppendUint64(e.data, math.Float64bits(v))
	}
	return true
}

func (e *encoder) putOptFloat(opt seis.Opt[float64]) bool {
	bits := math.Float64bits(opt.V)
	if !opt.OK && bits == 0 {
		return false
	}
	var present byte
	if opt.OK {
		present = 1
	}
	e.data = append(binary.LittleEndian.AppendUint64(e.data, bits), present)
	return true
}

func (e *encoder) putBytes(data []byte) {
	e.putCount(len(data))
	e.data = append(e.data, data...)
}

func (e *encoder) putText(text string) {
	number := e.texts[text]
	e.putCount(number)
	if number == firstMention {
		e.texts[text] = len(e.texts) + 1
		e.putCount(len(text))
		e.data = append(e.data, text...)
	}
}

func (e *encoder) putTime(at time.Time) {
	if at.Location() == time.UTC {
		e.data = binary.AppendVarint(append(e.data, inUTC), at.Unix())
		e.putCount(at.Nanosecond())
		return
	}
	text, err := at.MarshalText()
	e.err = cmp.Or(e.err, err)
	e.data = append(e.data, inOtherZone)
	e.putBytes(text)
}

func (e *encoder) putSlice(s *shape, v reflect.Value) {
	e.putCount(v.Len())
	e.putParts(v.Len(), func(i int) bool { return e.put(s.element, v.Index(i)) })
}

func (e *encoder) putPointer(s *shape, v reflect.Value) {
	to := target{s, v.Pointer()}
	number := e.targets[to]
	e.putCount(number)
	if number == firstMention {
		e.targets[to] = len(e.targets) + 1
		e.putParts(1, func(int) bool { return e.put(s.element, v.Elem()) })
	}
}

package compact

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"sync"
	"time"
	"unsafe"

	"avacha/processing/seis"
)

var (
	errCutShort  = errors.New("they are cut short")
	errNoMention = errors.New("they refer to a value that they do not hold")
)

// decoder keeps its first error, and reads zeros from then on.
type decoder struct {
	data []byte
	at   int
	// texts and targets are those that were spelled so far, in order.
	texts   []string
	targets []reflect.Value
	err     error
}

// decoders keep the room in their lists.
var decoders = sync.Pool{New: func() any { return new(decoder) }}

func (d *decoder) release() {
	clear(d.texts)
	clear(d.targets)
	*d = decoder{texts: d.texts[:0], targets: d.targets[:0]}
	decoders.Put(d)
}

// get reads into a value that is still zero.
func (d *decoder) get(s *shape, v reflect.Value) {
	switch s.form {
	case boolForm:
		v.SetBool(true)
	case intForm:
		v.SetInt(d.signed())
	case uintForm:
		v.SetUint(d.unsigned())
	case float32Form:
		v.SetFloat(float64(math.Float32frombits(binary.LittleEndian.Uint32(d.fixed(4)))))
	case float64Form:
		v.SetFloat(math.Float64frombits(binary.LittleEndian.Uint64(d.fixed(8))))
	case optFloatForm:
		*placeOf[seis.Opt[float64]](v) = d.optFloat()
	case textForm:
		v.SetString(d.text())
	case timeForm:
		*placeOf[time.Time](v) = d.time()
	case bytesForm:
		v.SetBytes(append([]byte{}, d.take(d.unsigned())...))
	case structForm:
		d.getFields(s, v)
	case arrayForm:
		d.getElements(s, v, d.take(uint64(maskBytes(v.Len()))))
	case sliceForm:
		d.getSlice(s, v)
	case pointerForm:
		d.getPointer(s, v)
	}
}

// placeOf returns where a value of the type T is. Asking for v.Addr would take longer than reading the value.
func placeOf[T any](v reflect.Value) *T { return (*T)(unsafe.Pointer(v.UnsafeAddr())) }

func isSet(mask []byte, i int) bool { return i/8 < len(mask) && mask[i/8]&(1<<(i%8)) != 0 }

func (d *decoder) getFields(s *shape, v reflect.Value) {
	mask := d.take(uint64(maskBytes(len(s.fields))))
	for i := range s.fields {
		if isSet(mask, i) {
			d.get(s.fields[i].shape, v.Field(s.fields[i].index))
		}
	}
}

func (d *decoder) getElements(s *shape, v reflect.Value, mask []byte) {
	for i := range v.Len() {
		if isSet(mask, i) {
			d.get(s.element, v.Index(i))
		}
	}
}

func (d *decoder) getSlice(s *shape, v reflect.Value) {
	count := int(min(d.unsigned(), math.MaxInt32))
	mask := d.take(uint64(maskBytes(count)))
	if count == 0 || d.err != nil {
		v.Set(reflect.MakeSlice(s.of, 0, 0))
		return
	}
	v.Grow(count)
	v.SetLen(count)
	d.getElements(s, v, mask)
}

func (d *decoder) getPointer(s *shape, v reflect.Value) {
	number := d.unsigned()
	switch {
	case number == firstMention:
		v.Set(reflect.New(s.element.of))
		d.targets = append(d.targets, v)
		if isSet(d.take(1), 0) {
			d.get(s.element, v.Elem())
		}
	case number > uint64(len(d.targets)) || d.targets[number-1].Type() != s.of:
		d.fail(errNoMention)
	default:
		v.Set(d.targets[number-1])
	}
}

func (d *decoder) fail(err error) {
	d.err = cmp.Or(d.err, err)
	d.at = len(d.data)
}

// take returns the next bytes, or nil.
func (d *decoder) take(count uint64) []byte {
	if count > uint64(len(d.data)-d.at) {
		d.fail(errCutShort)
		return nil
	}
	from := d.at
	d.at += int(count)
	return d.data[from:d.at]
}

// fixed is take, which returns that many bytes whatever happens.
func (d *decoder) fixed(count uint64) []byte {
	data := d.take(count)
	if data == nil {
		return make([]byte, count)
	}
	return data
}

func (d *decoder) unsigned() uint64 {
	v, length := binary.Uvarint(d.data[d.at:])
	d.skipNumber(length)
	return v
}

func (d *decoder) signed() int64 {
	v, length := binary.Varint(d.data[d.at:])
	d.skipNumber(length)
	return v
}

func (d *decoder) skipNumber(length int) {
	if length <= 0 {
		d.fail(errCutShort)
		return
	}
	d.at += length
}

func (d *decoder) optFloat() seis.Opt[float64] {
	const valueBytes = 8
	data := d.fixed(valueBytes + 1)
	return seis.Opt[float64]{V: math.Float64frombits(binary.LittleEndian.Uint64(data)), OK: data[valueBytes] != 0}
}

func (d *decoder) text() string {
	number := d.unsigned()
	switch {
	case number == firstMention:
		text := string(d.take(d.unsigned()))
		d.texts = append(d.texts, text)
		return text
	case number > uint64(len(d.texts)):
		d.fail(errNoMention)
		return ""
	}
	return d.texts[number-1]
}

func (d *decoder) time() time.Time {
	if d.fixed(1)[0] == inUTC {
		seconds := d.signed()
		return time.Unix(seconds, int64(d.unsigned())).UTC()
	}
	var at time.Time
	err := at.UnmarshalText(d.take(d.unsigned()))
	if err != nil {
		d.fail(err)
	}
	return at
}

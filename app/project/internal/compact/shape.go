package compact

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// form is how a type is spelled.
type form int

const (
	boolForm form = iota
	intForm
	uintForm
	float32Form
	float64Form
	// optFloatForm is a seis.Opt[float64]. Most of a record's measures are, so it is not taken apart as a struct.
	optFloatForm
	textForm
	timeForm
	bytesForm
	structForm
	arrayForm
	sliceForm
	pointerForm
)

// shape is what need be known of a type, found once.
type shape struct {
	of   reflect.Type
	form form
	// element is that of an array or a slice, or the target of a pointer.
	element *shape
	fields  []field
}

// field is an exported field of a struct.
type field struct {
	name  string
	index int
	*shape
}

// shapeOf describes a type that lies within those others.
func shapeOf(t reflect.Type, within []reflect.Type) (*shape, error) {
	if slices.Contains(within, t) {
		return nil, fmt.Errorf("%s holds itself", t)
	}
	within = append(within, t)
	form, err := formOf(t)
	s := &shape{of: t, form: form}
	switch form {
	case arrayForm, sliceForm, pointerForm:
		s.element, err = shapeOf(t.Elem(), within)
	case structForm:
		s.fields, err = fieldsOf(t, within)
	}
	return s, err
}

func fieldsOf(t reflect.Type, within []reflect.Type) ([]field, error) {
	var fields []field
	for i := range t.NumField() {
		f := t.Field(i)
		if f.Anonymous && !f.IsExported() {
			return nil, fmt.Errorf("%s embeds the unexported %s", t, f.Name)
		}
		if !f.IsExported() {
			continue
		}
		own, err := shapeOf(f.Type, within)
		if err != nil {
			return nil, err
		}
		fields = append(fields, field{f.Name, i, own})
	}
	if len(fields) == 0 {
		return nil, fmt.Errorf("%s has no exported field", t)
	}
	return fields, nil
}

func formOf(t reflect.Type) (form, error) {
	switch t {
	case reflect.TypeFor[time.Time]():
		return timeForm, nil
	case reflect.TypeFor[seis.Opt[float64]]():
		return optFloatForm, nil
	case reflect.TypeFor[[]byte]():
		return bytesForm, nil
	}
	switch t.Kind() {
	case reflect.Bool:
		return boolForm, nil
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return intForm, nil
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return uintForm, nil
	case reflect.Float32:
		return float32Form, nil
	case reflect.Float64:
		return float64Form, nil
	case reflect.String:
		return textForm, nil
	case reflect.Struct:
		return structForm, nil
	case reflect.Array:
		return arrayForm, nil
	case reflect.Slice:
		return sliceForm, nil
	case reflect.Pointer:
		return pointerForm, nil
	}
	return boolForm, fmt.Errorf("%s is not plain data", t)
}

// String names the type and all within it.
func (s *shape) String() string {
	var parts []string
	if s.element != nil {
		parts = append(parts, s.element.String())
	}
	for _, f := range s.fields {
		parts = append(parts, fmt.Sprintf("%s %q %s", f.name, s.of.Field(f.index).Tag, f.shape))
	}
	return fmt.Sprintf("%s %d{%s}", s.of, s.form, strings.Join(parts, ";"))
}

// maskBytes is the room for a bit for each of that many parts.
func maskBytes(parts int) int { return (parts + 7) / 8 }

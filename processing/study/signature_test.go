package study

import (
	"math"
	"reflect"
	"testing"
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// eachChange changes the leaves of a value one at a time, giving slices and pointers something to
// hold, and calls changed with the path of each.
func eachChange(t *testing.T, v reflect.Value, path string, changed func(path string)) {
	switch {
	case v.Type() == reflect.TypeFor[time.Time]():
		v.Set(reflect.ValueOf(time.Unix(1, 1)))
	case v.CanInt():
		v.SetInt(1)
	case v.CanUint():
		v.SetUint(1)
	case v.CanFloat():
		v.SetFloat(1e-300)
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.Kind() == reflect.String:
		v.SetString("a")
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		eachChange(t, v.Elem(), path, changed)
		return
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		eachChange(t, v.Index(0), path, changed)
		return
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			field := v.Type().Field(i)
			// These two say only where a file is, and why it is not there.
			if field.Name != "source" && field.Name != "unreadable" {
				eachChange(t, v.Field(i), path+"."+field.Name, changed)
			}
		}
		return
	default:
		t.Fatalf("%s is a %s, which this test cannot change", path, v.Kind())
	}
	changed(path)
}

func TestEveryFieldOfTheInputsEntersTheSignature(t *testing.T) {
	var inputs struct {
		Record   recordInputs
		Measures measureInputs
		Options  measure.Options
	}
	seen := map[string]string{new(signer).sign(inputs): "nothing"}
	eachChange(t, reflect.ValueOf(&inputs).Elem(), "", func(path string) {
		signature := new(signer).sign(inputs)
		if other, ok := seen[signature]; ok {
			t.Errorf("changing %s leaves the signature as it was after %s", path, other)
		}
		seen[signature] = path
	})
	if len(seen) < 100 {
		t.Errorf("only %d fields were tried", len(seen))
	}
}

func TestSignaturesTellUnequalValuesApart(t *testing.T) {
	var s signer
	for _, pair := range [][2]any{
		{[]string{"ab", "c"}, []string{"a", "bc"}},
		{[]string{"a", "b"}, []string{"b", "a"}},
		{seis.Some(0.0), seis.Opt[float64]{}},
		{seis.Some(math.NaN()), seis.Some(0.0)},
		{seis.Band{LowHz: 1}, seis.Band{HighHz: 1}},
		{map[string]int{"a": 1, "b": 2}, map[string]int{"a": 2, "b": 1}},
		{&seis.Event{ID: "a"}, &seis.Event{ID: "b"}},
	} {
		if s.sign(pair[0]) == s.sign(pair[1]) {
			t.Errorf("%v and %v are signed alike", pair[0], pair[1])
		}
	}
	at := time.Unix(1e9, 5)
	for _, pair := range [][2]any{
		{at.UTC(), at.In(time.FixedZone("JST", 9*3600))},
		{&seis.Event{Magnitudes: []seis.Magnitude{}}, &seis.Event{}},
		{fileInputOf(&Source{Path: "/here", SHA256: "a"}), fileInputOf(&Source{Path: "/there", SHA256: "a"})},
	} {
		if s.sign(pair[0]) != s.sign(pair[1]) {
			t.Errorf("%v and %v are signed differently", pair[0], pair[1])
		}
	}
}

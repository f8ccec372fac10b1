package compact

import (
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// row has all that a project packs.
type row struct {
	Source   *study.Source
	Measures *measure.Measures
	Decision seis.Decision
	Anchor   study.Anchor
}

func codecFor[T any](t *testing.T) Codec[T] {
	codec, err := For[T]()
	if err != nil {
		t.Fatal(err)
	}
	return codec
}

func roundTrip[T any](t rapid.TB, codec Codec[T], rows []T) []T {
	data, err := codec.Encode(rows)
	if err != nil {
		t.Fatal(err)
	}
	back, err := codec.Decode(data, slices.Repeat(rows[len(rows)-1:], 3)) // nothing of these may show through
	if err != nil {
		t.Fatal(err)
	}
	return back
}

// fill gives most of the exported parts of a value something, and leaves the rest zero.
func fill(t *rapid.T, v reflect.Value) {
	if rapid.IntRange(0, 4).Draw(t, "filled") == 4 {
		return
	}
	switch {
	case v.Type() == reflect.TypeFor[time.Time]():
		seconds := rapid.Int64Range(time.Time{}.Unix()-10, 4e9).Draw(t, "seconds")
		v.Set(reflect.ValueOf(time.Unix(seconds, rapid.Int64Range(0, 1e9-1).Draw(t, "ns")).UTC()))
	case v.CanInt():
		v.SetInt(rapid.Int64().Draw(t, "int"))
	case v.CanUint():
		v.SetUint(rapid.Uint64().Draw(t, "uint"))
	case v.CanFloat():
		v.SetFloat(rapid.Float64().Draw(t, "float"))
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.Kind() == reflect.String:
		v.SetString(rapid.SampledFrom([]string{"N", "PET", "Шипунский", "\x00\xff"}).Draw(t, "text"))
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(t, v.Elem())
	case v.Kind() == reflect.Struct:
		for _, field := range v.Fields() {
			if field.CanSet() {
				fill(t, field)
			}
		}
	case v.Kind() == reflect.Slice:
		count := rapid.IntRange(0, 2).Draw(t, "count")
		v.Set(reflect.MakeSlice(v.Type(), count, count))
		fallthrough
	default:
		for i := range v.Len() {
			fill(t, v.Index(i))
		}
	}
}

func TestAllThatAProjectPacksComesBackAsItWas(t *testing.T) {
	codec := codecFor[row](t)
	rapid.Check(t, func(t *rapid.T) {
		rows := make([]row, 2)
		fill(t, reflect.ValueOf(&rows[0]).Elem())
		fill(t, reflect.ValueOf(&rows[1]).Elem())
		back := roundTrip(t, codec, rows)
		if !reflect.DeepEqual(back, rows) {
			t.Fatalf("%+v came back as %+v", rows, back)
		}
	})
}

func TestNumbersKeepTheirBits(t *testing.T) {
	type numbers struct {
		Plain   float64
		Present seis.Opt[float64]
		Absent  seis.Opt[float64]
	}
	codec := codecFor[numbers](t)
	for _, v := range []float64{0, math.Copysign(0, -1), math.NaN(), math.Inf(-1), math.SmallestNonzeroFloat64} {
		back := roundTrip(t, codec, []numbers{{v, seis.Some(v), seis.Opt[float64]{V: v}}})[0]
		for _, got := range []float64{back.Plain, back.Present.V, back.Absent.V} {
			if math.Float64bits(got) != math.Float64bits(v) || !back.Present.OK || back.Absent.OK {
				t.Errorf("%v came back as %+v", v, back)
			}
		}
	}
}

func TestATimeKeepsItsZoneAndAnEventStaysShared(t *testing.T) {
	shared := &seis.Event{Time: time.Date(2018, 1, 24, 19, 51, 19, 5, time.FixedZone("", 9*3600))}
	equal := *shared
	back := roundTrip(t, codecFor[*seis.Event](t), []*seis.Event{shared, nil, &equal, shared})
	if back[0] != back[3] || back[0] == back[2] || back[1] != nil {
		t.Errorf("the pointers are %p", back)
	}
	got := back[0].Time.Format(time.RFC3339Nano)
	if got != "2018-01-24T19:51:19.000000005+09:00" {
		t.Errorf("the time is %s", got)
	}
}

func TestDamagedDataCrashNothing(t *testing.T) {
	codec := codecFor[row](t)
	rapid.Check(t, func(t *rapid.T) {
		rows := make([]row, 1)
		fill(t, reflect.ValueOf(&rows[0]).Elem())
		data, _ := codec.Encode(rows)
		at := rapid.IntRange(0, len(data)-1).Draw(t, "place")
		_, err := codec.Decode(data[:at], nil)
		if err == nil {
			t.Fatalf("%d of %d bytes were taken for the whole", at, len(data))
		}
		data[at] = rapid.Byte().Draw(t, "byte")
		_, _ = codec.Decode(data, nil) // only a checksum can tell
	})
}

func TestAnotherFieldMakesAnotherLayout(t *testing.T) {
	before := func() string {
		type inner struct{ A, B float64 }
		return codecFor[[]*inner](t).Layout()
	}()
	type inner struct{ B, A float64 }
	if codecFor[[]*inner](t).Layout() == before {
		t.Errorf("both are %s", before)
	}
	_, err := For[struct{ ByName map[string]int }]()
	if err == nil {
		t.Error("a map was taken for plain data")
	}
}

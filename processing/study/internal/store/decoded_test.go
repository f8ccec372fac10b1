package store

import (
	"reflect"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/internal/scratch"
	"avacha/processing/seis"
	"avacha/processing/study/internal/scan"
)

func TestATraceComesBackFromTheSpoolWithTheAgencysIntegrals(t *testing.T) {
	stated := seis.Stated{
		PGVCmS:       seis.Some(5.0),
		Velocity:     seis.Series{StepS: 0.02, Values: []float64{4, 5}},
		Displacement: seis.Series{StepS: 0.1, Values: []float64{6}},
	}
	want := seis.Trace{RateHz: 100, Samples: []float64{1, 0.1, -3e-300}, Header: seis.Header{Stated: &stated}}
	file := decodedFile{traces: map[scan.TracePlace]*decodedTrace{}, spool: &scratch.Buffer{}}
	for position := range 2 {
		err := file.add(scan.TracePlace{Position: position}, formats.Part{Trace: want, Count: 3})
		if err != nil {
			t.Fatal(err)
		}
	}
	decoded := file.traces[scan.TracePlace{Position: 1}]
	stored, err := file.stored(decoded)
	if err != nil {
		t.Fatal(err)
	}
	got, err := stored.Whole()
	if err != nil || !reflect.DeepEqual(*got, want) || decoded.digest != scan.SampleDigest(want.Samples) {
		t.Errorf("%+v, %v", got, err)
	}
	if decoded.trace.Samples != nil || decoded.trace.Header.Stated.Velocity.Values != nil {
		t.Error("the series are still in memory")
	}
}

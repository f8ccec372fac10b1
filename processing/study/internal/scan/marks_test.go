package scan

import (
	"bytes"
	"testing"
	"time"

	"pgregory.net/rapid"

	"avacha/processing/seis"
)

func TestMarksDoNotDependOnHowATraceIsRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trace := &seis.Trace{
			Start:   time.UnixMilli(rapid.Int64Range(-1e9, 1e9).Draw(t, "start")),
			RateHz:  rapid.SampledFrom([]float64{0.1, 0.25, 1, 3.3, 20}).Draw(t, "rate"),
			Samples: rapid.SliceOfN(rapid.Float64Range(-9, 9), 0, 400).Draw(t, "samples"),
		}
		whole := newBlockMarker(trace).add(trace.Samples)
		marker := newBlockMarker(trace)
		var parted []byte
		for left := trace.Samples; len(left) > 0; {
			count := rapid.IntRange(0, len(left)).Draw(t, "part")
			parted = marker.add(left[:count])
			left = left[count:]
		}
		blocks := int(float64(len(trace.Samples)) / trace.RateHz / blockS)
		if !bytes.Equal(whole, parted) || trace.RateHz >= 1 && (len(whole) > blocks || len(whole) < blocks-1) {
			t.Fatalf("%d blocks give %v whole, and %v in parts", blocks, whole, parted)
		}
	})
}

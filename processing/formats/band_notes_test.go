package formats

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"avacha/processing/seis"
)

// banded fills three miniSEED records.
func banded(f1Hz float64, simulated bool) *seis.Trace {
	trace := plain()
	trace.Unit = seis.Acceleration
	trace.Samples = make([]float64, 1200)
	for i := range trace.Samples {
		trace.Samples[i] = math.Sin(float64(i))
	}
	trace.Header = seis.Header{Corrected: true, F1Hz: seis.Some(f1Hz), F2Hz: seis.Some(16.0), Simulated: simulated}
	return trace
}

func TestEveryOutputFormatKeepsTheUnitAndTheBand(t *testing.T) {
	for _, format := range Outputs() {
		for _, trace := range []*seis.Trace{banded(0.5, true), banded(0.035, false)} {
			content := readOne(t, written(writers[format], trace))
			got := content.Traces[0]
			h, want := got.Header, trace.Header
			whole := len(content.Traces) == 1 && len(got.Samples) == len(trace.Samples)
			sameBand := h.Corrected && h.F1Hz == want.F1Hz && h.F2Hz == want.F2Hz
			if !whole || !sameBand || h.Simulated != want.Simulated || got.Unit != seis.Acceleration {
				t.Errorf("%s: %d samples in %s, with %+v", format, len(got.Samples), got.Unit, h)
			}
		}
	}
}

func TestTheLongestMiniSEEDNotesEndBeforeTheSamples(t *testing.T) {
	trace := banded(1.2345678901234567e-100, true)
	trace.Header.F2Hz = seis.Some(1.2345678901234567e+100)
	end := writtenNotesOffset + len(notesBlockette(trace))
	if end > writtenNotedDataOffset {
		t.Errorf("they end at byte %d", end)
	}
}

func TestAnyPartOfAMiniSEEDFileHasItsOwnBand(t *testing.T) {
	first := written(writeMiniSEED, banded(0.5, true))[:writtenRecordBytes]
	rest := written(writeMiniSEED, banded(0.2, false))[writtenRecordBytes:]
	traces := readOne(t, slices.Concat(first, rest)).Traces
	if len(traces) != 2 || traces[0].Header.F1Hz.V != 0.5 || traces[1].Header.F1Hz.V != 0.2 {
		t.Errorf("%d traces, the first with %+v", len(traces), traces[0].Header)
	}
}

func TestOtherOpaqueBlockettesAndDamagedOnesGiveNoUnit(t *testing.T) {
	trace := banded(0.5, true)
	trace.Samples = trace.Samples[:100]
	sound := written(writeMiniSEED, trace)
	withLength := func(length uint16) []byte {
		data := slices.Clone(sound)
		binary.BigEndian.PutUint16(data[writtenNotesOffset+opaqueLengthAt:], length)
		return data
	}
	for name, data := range map[string][]byte{
		"another's":       bytes.Replace(sound, []byte(notesOwner), []byte("Q330SR~"), 1),
		"an unknown unit": bytes.Replace(sound, []byte("cm/s2"), []byte("cm/s3"), 1),
		"too short":       withLength(3),
		"too long":        withLength(math.MaxUint16),
	} {
		got := readOne(t, data).Traces[0]
		if got.Unit != seis.Counts || got.Header.Corrected || !slices.Equal(got.Samples, trace.Samples) {
			t.Errorf("%s: %s, with %+v", name, got.Unit, got.Header)
		}
	}
}

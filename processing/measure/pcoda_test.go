package measure_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// impulses has one of 1 cm/s in the S window, whose spectrum is 1 cm/s at every frequency, and one of that
// size at 25 s, in the P coda. With difference the latter is differenced, which multiplies its
// spectrum by 2 sin(πf/rate).
func impulses(codaCmS float64, difference bool) *seis.Record {
	record := quake(70, 1e-5)
	for _, c := range record.Components {
		x := c.Trace.Samples
		copy(x[20*rateHz:], slices.Repeat(x[:10*rateHz], 5))
		x[31*rateHz] += rateHz
		x[25*rateHz] += codaCmS * rateHz
		if difference {
			x[25*rateHz+1] -= codaCmS * rateHz
		}
	}
	return record
}

// keptSpikes says that the impulses are ground motion.
var keptSpikes = seis.Decision{Spikes: seis.KeepSpikes}

func pCodaDoubt(a *measure.Analysis) seis.Doubt {
	for _, doubt := range a.Measures.Doubts {
		if strings.Contains(doubt.Sentence, "P coda") {
			return doubt
		}
	}
	return seis.Doubt{}
}

func TestThePCodaWindowIsAsLongAsTheSWindowUnlessPCutsIt(t *testing.T) {
	for endS, want := range map[float64]seis.Span{33: {FromS: 23, ToS: 28}, 50: {FromS: 20, ToS: 28}} {
		a := analysed(t, impulses(0.2, false), seis.Decision{SEnd: at(endS), Spikes: seis.KeepSpikes}, "p_coda=select")
		got, ok := a.PCodaWindow()
		if !ok || got != want {
			t.Errorf("with the S window's end at %g s the P coda is %v, want %v", endS, got, want)
		}
		near(t, "the P coda's spectrum", seis.Some(spectrum.At(a.Signals[0].PCoda, 5)), 0.2, 0.01)
	}
}

func TestThePCodaSelectsRecords(t *testing.T) {
	for _, c := range []struct {
		ratio    float64
		settings []string
		fails    bool
	}{
		{3.8, nil, false},
		{3.8, []string{"p_coda=select"}, true},
		{3.8, []string{"p_coda=select-and-band"}, true},
		{3.8, []string{"preset=hokkaido1996", "s_window=sp"}, true},
		{4.2, []string{"p_coda=select"}, false},
		{3.8, []string{"p_coda=select", "least_over_p_coda=3.5"}, false},
	} {
		doubt := pCodaDoubt(analysed(t, impulses(1/c.ratio, false), keptSpikes, c.settings...))
		if (doubt.Flag == seis.FlagPCoda) != c.fails || doubt.Flag.Disqualifies() != c.fails {
			t.Errorf("%g times the coda with %v gives %+v", c.ratio, c.settings, doubt)
		}
	}
}

func TestThePCodasDoubtGivesBothNumbers(t *testing.T) {
	// The S impulse is differenced too, so that its spectrum has a peak.
	record := impulses(0.5, true)
	for _, c := range record.Components {
		c.Trace.Samples[31*rateHz+1] -= rateHz
	}
	doubt := pCodaDoubt(analysed(t, record, keptSpikes, "p_coda=select", "high_limit_hz=20"))
	var peakHz, sCmS, codaCmS float64
	_, numbers, _ := strings.Cut(strings.TrimSuffix(doubt.Sentence, "."), "At its peak, ")
	_, err := fmt.Sscanf(numbers, "%g Hz, it is %g cm/s and the coda's %g", &peakHz, &sCmS, &codaCmS)
	if err != nil || doubt.Time != seis.Some(seis.Span{FromS: 20, ToS: 28}) {
		t.Fatalf("the doubt is %+v: %v", doubt, err)
	}
	want := 2 * math.Sin(math.Pi*20/rateHz)
	near(t, "the peak's frequency", seis.Some(peakHz), 20, 0.01)
	near(t, "the S wave's number", seis.Some(sCmS), want, 0.01)
	near(t, "the coda's number", seis.Some(codaCmS), want/2, 0.01)
}

func TestThePCodaNarrowsTheProposedBand(t *testing.T) {
	// The ratio falls with frequency, and is 4 at meetHz.
	meetingAt := func(meetHz float64) *seis.Record { return impulses(1/(8*math.Sin(math.Pi*meetHz/rateHz)), true) }
	record := meetingAt(12)
	// A slow wave gives the record its peaks, so that the band need not widen again to keep them.
	for _, c := range record.Components {
		for i := range c.Trace.Samples {
			c.Trace.Samples[i] += 2000 * wavelet(2, float64(i)/rateHz)
		}
	}
	off := analysed(t, record, keptSpikes)
	narrowed := analysed(t, record, keptSpikes, "p_coda=select-and-band")
	near(t, "f2", seis.Some(narrowed.Measures.Band.V.HighHz), 12, 0.1)
	selected := analysed(t, record, keptSpikes, "p_coda=select")
	remark := pCodaDoubt(selected)
	if selected.Measures.Band != off.Measures.Band || off.Measures.Band.V.HighHz != 40 || remark.Flag != "" {
		t.Errorf("selecting alone gives the band %v for %v, and %+v", selected.Measures.Band, off.Measures.Band, remark)
	}
	near(t, "the top of the remark's band", seis.Some(remark.Band.V.HighHz), 12, 0.1)

	own := seis.Decision{Spikes: seis.KeepSpikes, F2Hz: seis.Some(30.0)}
	kept := analysed(t, record, own, "p_coda=select-and-band")
	near(t, "the analyst's f2", seis.Some(kept.Measures.Band.V.HighHz), 30, 0)

	// The coda's 8 s resolve 0.125 Hz, so this leaves under two octaves.
	doubt := pCodaDoubt(analysed(t, meetingAt(0.35), keptSpikes, "p_coda=select"))
	if doubt.Flag != seis.FlagPCoda {
		t.Errorf("a narrow run gives %+v", doubt)
	}
}

func TestARecordWithoutAPCodaIsNotSelected(t *testing.T) {
	decision := seis.Decision{Spikes: seis.KeepSpikes, SegmentStart: at(29)}
	doubt := pCodaDoubt(analysed(t, impulses(0.01, false), decision, "p_coda=select"))
	if doubt.Flag != seis.FlagPCoda || !strings.Contains(doubt.Sentence, "cannot be held against") {
		t.Errorf("the doubt is %+v", doubt)
	}
}

func TestOptionsWithoutARatioTakeThePapers(t *testing.T) {
	got := measure.Options{}.LeastOverPCoda()
	if got != 4 {
		t.Errorf("the ratio is %g", got)
	}
}

package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
)

// rowsUnder writes a file of plain columns. The tests use straight lines, which a bridge restores exactly.
func rowsUnder(heading string, count int, row func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(row(i))
	}
	return heading + "\n" + text.String()
}

func TestMissingRowsAreGapsAndMoveNoOtherSample(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		rateHz := rapid.SampledFrom([]float64{50, 100, 128, 200}).Draw(r, "rate")
		from := rapid.IntRange(1, 300).Draw(r, "from")
		to := from + rapid.IntRange(1, 600).Draw(r, "length")
		c := readWithSettings(t, rowsUnder("time_s,N (cm/s2)", 1500, func(i int) string {
			if i >= from && i < to {
				return ""
			}
			return fmt.Sprintf("%.4f,%d\n", float64(i)/rateHz, i)
		}))
		got := c.Traces[0]
		gap := seis.Span{FromS: float64(from) / rateHz, ToS: float64(to) / rateHz}
		if got.RateHz != rateHz || got.Header.Film || len(got.Samples) != 1500 ||
			!slices.Equal(got.Gaps, []seis.Span{gap}) {
			r.Fatalf("%g Hz, %d samples, gaps %v", got.RateHz, len(got.Samples), got.Gaps)
		}
		for i, v := range got.Samples {
			if !(math.Abs(v-float64(i)) <= 1e-9) {
				r.Fatalf("sample %d is %g", i, v)
			}
		}
	})
}

func TestAMissingCellIsAGapOfItsComponentAlone(t *testing.T) {
	for _, cell := range []string{"", "NaN", "-999", "9999.9"} {
		c := readWithSettings(t, rowsUnder("time_s,N (cm/s2),E (cm/s2)", 40, func(i int) string {
			if i == 5 {
				return "0.05," + cell + ",5\n# a remark\n"
			}
			return fmt.Sprintf("%.2f,%d,%d\n", float64(i)/100, i, i)
		}))
		north, east := c.Traces[0], c.Traces[1]
		if !slices.Equal(north.Samples, east.Samples) || len(north.Samples) != 40 || len(north.Gaps) != 1 ||
			len(east.Gaps) != 0 {
			t.Errorf("%q: %v, gaps %v; %v", cell, north.Samples, north.Gaps, c.Warnings)
		}
	}
	counts := readWithSettings(t,
		rowsUnder("time_s,N (counts)", 40, func(i int) string { return fmt.Sprintf("%d,%d\n", i, -980-i) }))
	if len(counts.Warnings) > 0 || counts.Traces[0].Samples[19] != -999 {
		t.Errorf("a sample of -999 among its like was taken for a mark: %v", counts.Warnings)
	}
}

func TestFilmIsResampledAndOnlyALongHoleIsAGap(t *testing.T) {
	for holeS, gaps := range map[float64]int{0: 0, 0.2: 0, 3: 1} {
		atS := 0.0
		got := readWithSettings(t, rowsUnder("time_s,N (cm/s2)", 200, func(i int) string {
			row := fmt.Sprintf("%.2f,%.2f\n", atS, atS)
			// Every step is a multiple of the least, as a digitising table makes them.
			atS += 0.01 * float64(1+i%3)
			if i == 100 {
				atS += holeS
			}
			return row
		})).Traces[0]
		if !got.Header.Film || got.RateHz != 200 || !(math.Abs(got.Samples[301]-1.505) <= 1e-9) ||
			len(got.Gaps) != gaps {
			t.Errorf("a hole of %g s: %g Hz, gaps %v", holeS, got.RateHz, got.Gaps)
		}
	}
}

func TestTheUnitOfTimeIsHonoured(t *testing.T) {
	comments := strings.Repeat("# a remark\n", 500)
	for heading, layout := range map[string]string{
		"Time (ms),N (g)": "", "time_ms,N (g)": "", "time,N\nms,g": "",
		comments + "t [ms],N (g)": "", "Time (ms),accel": "time,N",
	} {
		text := rowsUnder(heading, 40, func(i int) string { return fmt.Sprintf("%d,1\n", 5*i) })
		c := readWithSettings(t, text, "text_columns="+layout, "text_unit=g")
		if c.Err != nil || c.Traces[0].RateHz != 200 || c.Traces[0].Samples[0] != seis.StandardGravityCmS2 {
			t.Errorf("%.30q: %v %+v", heading, c.Err, c.Traces)
		}
	}
}

func FuzzColumnsWithGaps(f *testing.F) {
	f.Add("0,1,2\n0.01,,3\n0.02,NaN,-999\n0.02,1,1\n0.03,1,1\n0.04,1,1\n0.05,1,1\n0.5,2,2\n")
	f.Add("0,1,2\n0.013,2,\n0.02,1,1\n0.05,1,1\n9,1,1\n")
	f.Fuzz(func(t *testing.T, rows string) {
		c := readWithSettings(t, "time_s,N (g),E (g)\n"+rows)
		if c.Err != nil && strings.Contains(c.Err.Error(), "too damaged") {
			t.Fatal(c.Err)
		}
	})
}

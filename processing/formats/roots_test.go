package formats

import (
	"math/cmplx"
	"strings"
	"testing"
)

func TestAFilterIsKeptBesideAnA0WithoutRoots(t *testing.T) {
	// Stage 2 gets an A0 of 4, stated at the gain's frequency, and a quarter of its gain.
	const rootless = `B053F03     Transfer function type: D
B053F04     Stage sequence number:  2
B053F07     A0 normalization factor: 4
B053F08     Normalization frequency: 0
B053F09     Number of zeroes: 0
B053F14     Number of poles: 0
`
	withA0 := strings.NewReplacer("B061F03", rootless+"B061F03", "Gain: 1000", "Gain: 250").Replace(resp)
	got := readOne(t, withA0).Epochs[0].Response
	want := readOne(t, resp).Epochs[0].Response
	// The filter passes half at 100 Hz.
	for _, fHz := range []float64{1, 100} {
		if !(cmplx.Abs(got.At(fHz)/want.At(fHz)-1) <= 1e-9) {
			t.Errorf("at %g Hz: %v, want %v", fHz, got.At(fHz), want.At(fHz))
		}
	}
}

func TestAPoleZeroFileIsToldOfAMissingConjugate(t *testing.T) {
	halfAPair := strings.NewReplacer("POLES 2", "POLES 1", "-4.443 -4.443\n", "").Replace(poleZero)
	said := strings.Join(readOne(t, halfAPair).Warnings, " ")
	if !strings.Contains(said, "needs its conjugate, -4.443 -4.443") {
		t.Errorf("the warnings are %q", said)
	}
	warnings := readOne(t, poleZero).Warnings
	if len(warnings) > 0 {
		t.Errorf("a whole pair gives %q", warnings)
	}
}

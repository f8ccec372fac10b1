package response

import (
	"errors"
	"fmt"
	"math"

	"avacha/processing/seis"
)

// CheckConjugates asks for the conjugate of each complex pole and zero, which data sheets often leave
// to a ± sign. Without it, real ground motion would give a complex output, as no instrument does.
func CheckConjugates(in seis.Instrument) error {
	return errors.Join(missingConjugate("zero", in.Zeros), missingConjugate("pole", in.Poles))
}

// missingConjugate names the first root that occurs more often than its conjugate.
func missingConjugate(what string, roots []seis.Root) error {
	// Roots that agree to this share of their size count as one. It is our allowance for rounded digits.
	const tolerance = 1e-3
	count := func(re, im float64) (n int) {
		for _, root := range roots {
			if math.Hypot(root.Re-re, root.Im-im) <= tolerance*math.Hypot(re, im) {
				n++
			}
		}
		return n
	}
	for _, root := range roots {
		if count(root.Re, root.Im) > count(root.Re, -root.Im) {
			return fmt.Errorf("the %s %g %g needs its conjugate, %g %g", what, root.Re, root.Im, root.Re, -root.Im)
		}
	}
	return nil
}

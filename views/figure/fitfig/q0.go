package fitfig

import (
	"fmt"

	"avacha/processing/regress"
)

// CommonQ0 says in a sentence or two what Q0 the residuals of all frequencies imply.
func CommonQ0(q regress.CommonQ0) string {
	var text string
	switch {
	case q.High.OK:
		text = fmt.Sprintf("%.0f ± %.0f (95 %%: %.0f to %.0f)", q.Q0.V, q.SE.V, q.Low.V, q.High.V)
	case q.Low.OK:
		// With no upper end, a value and its error would claim more than is known.
		text = fmt.Sprintf("above %.0f at 95 %%, with no upper limit", q.Low.V)
	default:
		return "No positive Q0 fits all frequencies: the spectra fall more slowly than the spreading alone."
	}
	return fmt.Sprintf("Q0 from %d frequencies: %s. The fit assumes %g.", q.Frequencies, text, q.Assumed)
}

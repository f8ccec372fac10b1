package recordspectra

import (
	"context"
	"strings"

	"avacha/processing/measure"
)

// Rotates reports whether the choice is among the components of a rotated record.
func (c Component) Rotates() bool { return c == EachRotated || c == Radial || c == Transverse }

// Analysis returns the analysis that has the chosen components: a itself, or a rotated. If the record
// cannot be rotated it is a, and Missing says why. Response spectra must be made from it.
func (c Component) Analysis(a *measure.Analysis) *measure.Analysis {
	chosen, _ := c.analysis(a)
	return chosen
}

// analysis also says in a sentence why a record cannot be rotated, or gives "".
func (c Component) analysis(a *measure.Analysis) (chosen *measure.Analysis, refusal string) {
	if !c.Rotates() {
		return a, ""
	}
	// It takes about as long as one spectrum of each component, which cannot be cancelled either.
	rotated, err := a.Rotated(context.Background(), measure.Quick)
	if err != nil {
		text := err.Error()
		return a, strings.ToUpper(text[:1]) + text[1:] + "."
	}
	return rotated, ""
}

package sourcestudy

import (
	"math"
	"slices"

	"avacha/processing/internal/witness"
	"avacha/processing/measure"
	"avacha/processing/source"
)

// What a record must show for a second corner. The limits are ours.
const (
	// leastCornerRatio leaves room for the second flat level by which Mahdavian and Sasatani (1996) know a
	// second corner. Theirs are a factor of 11 apart.
	leastCornerRatio = 4
	// mostChance is for source.CornerTest. It is small, as a study puts the test to hundreds of records.
	mostChance = 0.001
)

// recordCorners is what one record's horizontals say of a second corner.
type recordCorners struct {
	// model has the log means of their moments. It is zero if they cannot be quoted, and doubts then say why.
	model  source.TwoCorners
	chance float64
	// resolved says that the spectra alone bear the model out.
	resolved bool
	doubts   []string
}

// cornersOf judges the two-corner model of a record's horizontals.
func cornersOf(readings []measure.SourceReading) recordCorners {
	var c recordCorners
	var test source.CornerTest
	var models []source.TwoCorners
	quotable := true
	nearEdge := false
	var vsKmS float64
	for _, r := range readings {
		if r.TwoErr != nil {
			continue
		}
		estimates := Estimates(r, TwoCorners)
		c.doubts = appendNew(c.doubts, namedRemarks(estimates)...)
		for _, e := range estimates {
			quotable = quotable && !e.Arbitrary
			nearEdge = nearEdge || source.NearEdge(e.F0Hz, r.Band())
		}
		// Least squares is free to choose κ, so a second corner must do more than mend a wrong one.
		ones := []source.Model{r.Andrews}
		if r.FittedErr == nil {
			ones = append(ones, r.Fitted.Model)
		}
		test.Add(r.Spectrum, r.Path, r.Resolution, r.Two, ones...)
		models = append(models, r.Two)
		vsKmS = r.Path.Medium.VsKmS
	}
	c.chance = test.Chance()
	if quotable && len(models) > 0 {
		c.model = meanOfPairs(models)
		apart := c.model.High.F0Hz >= leastCornerRatio*c.model.Low.F0Hz
		// Long-period motion that is not the source's also gives a lower corner, but seldom that of a rupture.
		isRupture := len(witness.StressDrop(c.model.Low, vsKmS)) == 0
		c.resolved = apart && isRupture && !nearEdge && c.chance <= mostChance
	}
	return c
}

// appendNew appends the remarks that a list does not have yet.
func appendNew(list []string, remarks ...string) []string {
	for _, remark := range remarks {
		if !slices.Contains(list, remark) {
			list = append(list, remark)
		}
	}
	return list
}

// meanOfPairs has the log means of the moments and the corners, and no κ.
func meanOfPairs(pairs []source.TwoCorners) source.TwoCorners {
	share := 1 / float64(len(pairs))
	take := func(mean *source.Model, m source.Model) {
		mean.M0Nm *= math.Pow(m.M0Nm, share)
		mean.F0Hz *= math.Pow(m.F0Hz, share)
	}
	unit := source.Model{M0Nm: 1, F0Hz: 1}
	mean := source.TwoCorners{Low: unit, High: unit}
	for _, pair := range pairs {
		take(&mean.Low, pair.Low)
		take(&mean.High, pair.High)
	}
	return mean
}

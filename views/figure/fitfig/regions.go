package fitfig

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// regions are the peaks by region that belong beside a fit, the highest first.
func (o Options) regions(r *regress.Result) []regress.RegionalPeak {
	if !o.Published || o.ForeignUnits || !regress.ComparesWithRegions(r) {
		return nil
	}
	peaks := slices.DeleteFunc(regress.RegionalPeaks(), func(p regress.RegionalPeak) bool { return p.Y != r.Y })
	slices.SortFunc(peaks, func(a, b regress.RegionalPeak) int { return cmp.Compare(b.Value, a.Value) })
	return peaks
}

// regionMarks draws the regions. Each is known for one magnitude and distance, so it is a mark, and only
// on a section that passes through those. They lie too close for all to be named, except on hovering.
func (o Options) regionMarks(r *regress.Result, s section) []figure.Layer {
	c := regress.RegionsCase()
	x := s.x(c)
	peaks := o.regions(r)
	if len(peaks) == 0 || s.mixesMagnitudes || s.caseAt(x) != c {
		return nil
	}
	marks := figure.Points{Glyph: figure.Diamond, Style: figure.Style{Label: "regions"}}
	for i, peak := range peaks {
		point := figure.Point{X: x, Y: peak.Value, Radius: 3, Hint: o.describeRegion(peak)}
		if i == 0 || i == len(peaks)-1 {
			point.Text = peak.Region
		}
		// The paper's own value is on soil, and its line on rock.
		if point.Text != "" && strings.HasSuffix(peak.Ground, "soil") {
			point.Text += ", on soil"
		}
		marks.Points = append(marks.Points, point)
	}
	return []figure.Layer{marks}
}

func (o Options) describeRegion(p regress.RegionalPeak) string {
	return fmt.Sprintf("%s, %g %s, ground: %s, after %s", p.Region, p.Value, o.Unit(p.Y), p.Ground, p.Source)
}

// regionsCaption names and credits the marks, if the figure has any.
func (o Options) regionsCaption(r *regress.Result, sections []section) []string {
	if !slices.ContainsFunc(sections, func(s section) bool { return len(o.regionMarks(r, s)) > 0 }) {
		return nil
	}
	var described []string
	for _, peak := range o.regions(r) {
		described = append(described, o.describeRegion(peak))
	}
	return []string{"Regions: " + strings.Join(described, "; ") + ".", regress.RegionsCredit}
}

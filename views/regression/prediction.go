package regression

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/views/figure/fitfig"
	"avacha/views/ui"
)

// scenario is what has been typed for the prediction. What is missing follows the data.
type scenario struct {
	magnitude, distanceKm, x seis.Opt[float64]
	site                     string
}

func (s scenario) caseFor(r *regress.Result) regress.Case {
	middle := func(in regress.Interval) float64 { return math.Round(5*(in.Min+in.Max)) / 10 }
	km := min(max(100, math.Ceil(r.DistancesKm.Min)), math.Floor(r.DistancesKm.Max))
	c := regress.Case{Magnitude: middle(r.Magnitudes), DistanceKm: s.distanceKm.Or(max(km, 1)), X: s.x.Or(middle(r.Xs)), Site: regress.Rock}
	if c.Magnitude = min(max(c.Magnitude, r.Magnitudes.Min), r.Magnitudes.Max); s.magnitude.OK {
		c.Magnitude = s.magnitude.V
	}
	if s.x.OK && regress.IsLogged(r.Against) {
		c.X = math.Log10(s.x.V)
	}
	if slices.Contains(r.Sites(), s.site) {
		c.Site = s.site
	}
	return c
}

// prediction asks for a scenario and gives the fit's answer.
type prediction struct {
	content                fyne.CanvasObject
	magnitude, distance, x *ui.Field
	site                   *ui.Choice
	xName                  *widget.Label
	// groups hold the fields with their labels: magnitude, distance, x.
	groups         [3]fyne.CanvasObject
	answer, beware *widget.Label
}

func newPrediction(s *Screen) *prediction {
	field := func(value *seis.Opt[float64]) *ui.Field {
		f := ui.NewField("", func(text string) error {
			v, ok := ui.ParseNumber(text)
			if !ok && strings.TrimSpace(text) != "" {
				return errors.New(strconv.Quote(text) + " is not a number")
			}
			*value = seis.Opt[float64]{V: v, OK: ok}
			s.refresh()
			return nil
		})
		f.OnError = s.host.Fail
		return f
	}
	p := &prediction{magnitude: field(&s.scenario.magnitude), distance: field(&s.scenario.distanceKm), x: field(&s.scenario.x),
		xName: widget.NewLabel(""), answer: ui.Paragraph(""), beware: ui.Paragraph("")}
	p.site = ui.NewChoice(nil, func(site string) {
		s.scenario.site = site
		s.refresh()
	})
	p.beware.Importance = widget.WarningImportance
	p.groups = [3]fyne.CanvasObject{container.NewHBox(widget.NewLabel("M"), ui.Wide(44, p.magnitude)),
		container.NewHBox(widget.NewLabel("R, km"), ui.Wide(48, p.distance)), container.NewHBox(p.xName, ui.Wide(90, p.x))}
	p.content = container.NewVBox(ui.Heading("Prediction"), container.NewBorder(nil, nil, container.NewHBox(p.groups[:]...), nil, p.site), p.answer, p.beware)
	return p
}

func (p *prediction) show(o outcome) {
	r, c := o.result, o.options.Case
	x := c.X
	if regress.IsLogged(r.Against) {
		x = math.Pow(10, x)
	}
	for field, v := range map[*ui.Field]float64{p.magnitude: c.Magnitude, p.distance: c.DistanceKm, p.x: x} {
		field.SetValue(strconv.FormatFloat(v, 'g', 4, 64))
	}
	name, _ := fitfig.Quantity(r.Against)
	ui.SetText(p.xName, name)
	reference := fitfig.ReferenceName(r)
	ui.SetChoice(p.site, append([]string{reference}, r.Sites()...), cmp.Or(strings.TrimPrefix(c.Site, regress.Rock), reference))
	ui.SetVisible(p.groups[0], r.Model == regress.Peak || r.Model == regress.FSA)
	ui.SetVisible(p.groups[1], r.Model != regress.Scaling)
	ui.SetVisible(p.groups[2], r.Model == regress.Scaling)
	ui.SetVisible(p.site, len(r.Sites()) > 0)
	answer, beware := predict(r, c, o.options.Unit(r.Y))
	ui.SetText(p.answer, answer)
	ui.SetText(p.beware, beware)
	ui.SetVisible(p.beware, beware != "")
}

func predict(r *regress.Result, c regress.Case, unit string) (answer, beware string) {
	if err := r.Check(c); err != nil {
		return "", sentence(err)
	}
	row := regress.Predictions([]*regress.Result{r}, c).Cells[0]
	number := func(column int) string {
		rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", row[column].Number.V), 64) // it was just printed
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	name, _ := fitfig.Quantity(r.Y)
	if outside := r.Outside(c); outside != "" {
		beware = "An extrapolation: " + outside + "."
	}
	return fmt.Sprintf("%s: %s %s\n95 %% of records: %s to %s", name, number(1), unit, number(3), number(4)), beware
}

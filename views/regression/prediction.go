package regression

import (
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
	"avacha/views/words"
)

// scenario is what has been typed for the prediction. What is missing follows the data.
type scenario struct {
	magnitude, distanceKm, x seis.Opt[float64]
	site                     string
	inputs                   regress.Inputs
}

func (s scenario) caseFor(r *regress.Result) regress.Case {
	c := r.MiddleCase()
	c.Magnitude = s.magnitude.Or(c.Magnitude)
	c.DistanceKm = s.distanceKm.Or(c.DistanceKm)
	c.X = s.x.Or(c.X)
	c.Inputs = &s.inputs
	if s.x.OK && regress.IsLogged(r.Against) {
		c.X = math.Log10(s.x.V)
	}
	if slices.Contains(r.Sites(), s.site) {
		c.Site = s.site
	}
	return r.Complete(c)
}

// prediction asks for a scenario and gives the fit's answer.
type prediction struct {
	content                fyne.CanvasObject
	magnitude, distance, x *ui.Field
	site                   *ui.Choice
	xName, distanceName    *widget.Label
	others                 inputs
	// inputs hold each predictor's field with its label.
	inputs          map[regress.Predictor]fyne.CanvasObject
	answer, warning *widget.Label
}

func newPrediction(s *Screen) *prediction {
	p := &prediction{
		magnitude:    s.scenarioField(&s.scenario.magnitude),
		distance:     s.scenarioField(&s.scenario.distanceKm),
		x:            s.scenarioField(&s.scenario.x),
		xName:        widget.NewLabel(""),
		distanceName: widget.NewLabel(""),
		others:       inputs{screen: s, form: ui.Form()},
		answer:       ui.Paragraph(""),
		warning:      ui.Paragraph(""),
	}
	p.site = ui.NewChoice(nil, func(site string) {
		s.scenario.site = site
		s.refresh()
	})
	p.warning.Importance = widget.WarningImportance
	p.inputs = map[regress.Predictor]fyne.CanvasObject{
		regress.Magnitude: container.NewHBox(widget.NewLabel("M"), ui.Wide(44, p.magnitude)),
		regress.Distance:  container.NewHBox(p.distanceName, ui.Wide(48, p.distance)),
		regress.Abscissa:  container.NewHBox(p.xName, ui.Wide(90, p.x)),
	}
	fields := container.NewHBox(p.inputs[regress.Magnitude], p.inputs[regress.Distance], p.inputs[regress.Abscissa])
	question := container.NewBorder(nil, nil, fields, nil, p.site)
	p.content = container.NewVBox(ui.Heading("Prediction"), question, p.others.form, p.answer, p.warning)
	return p
}

// scenarioField edits one number of the scenario. Emptying it makes the number follow the data again.
func (s *Screen) scenarioField(value *seis.Opt[float64]) *ui.Field {
	field := ui.NewField("", func(text string) error {
		v, ok := ui.ParseNumber(text)
		if !ok && strings.TrimSpace(text) != "" {
			return errors.New(strconv.Quote(text) + " is not a number")
		}
		*value = seis.Opt[float64]{V: v, OK: ok}
		s.refresh()
		return nil
	})
	field.OnError = s.host.Fail
	return field
}

func (p *prediction) show(o outcome) {
	r := o.result
	c := o.options.Case
	x := c.X
	if regress.IsLogged(r.Against) {
		x = math.Pow(10, x)
	}
	p.magnitude.SetValue(fmt.Sprintf("%.4g", c.Magnitude))
	p.distance.SetValue(fmt.Sprintf("%.4g", c.DistanceKm))
	p.x.SetValue(fmt.Sprintf("%.4g", x))
	xName := words.Measure(r.Against)
	ui.SetText(p.xName, xName)
	ui.SetText(p.distanceName, fitfig.DistanceSymbol(r)+", km")
	p.others.show(r, c)
	for predictor, input := range p.inputs {
		ui.SetVisible(input, r.Definition().Uses(predictor))
	}

	reference := r.Definition().ReferenceSite()
	site := c.Site
	if site == regress.Rock {
		site = reference
	}
	ui.SetChoice(p.site, append([]string{reference}, r.Sites()...), site)
	ui.SetVisible(p.site, len(r.Sites()) > 0)

	answer, warning := predict(r, c, o.options.Unit(r.Y))
	published, itsWarning := olyutorskyBeside(o)
	answer = strings.TrimSpace(answer + "\n" + published)
	warning = strings.TrimSpace(warning + "\n" + itsWarning)
	ui.SetText(p.answer, answer)
	ui.SetText(p.warning, warning)
	ui.SetVisible(p.warning, warning != "")
}

func predict(r *regress.Result, c regress.Case, unit string) (answer, warning string) {
	err := r.Check(c)
	if err != nil {
		return "", sentence(err)
	}
	outside := r.Outside(c)
	if outside != "" {
		warning = "An extrapolation: " + outside + "."
	}
	name := words.Measure(r.Y)
	interval := r.PredictionInterval(c)
	answer = fmt.Sprintf("%s: %s %s\n95 %% of records: %s to %s",
		name, threeDigits(r.Predict(c)), unit, threeDigits(interval.Min), threeDigits(interval.Max))
	return answer, warning
}

// threeDigits rounds to three significant digits, and writes 1230 where %.3g would write 1.23e+03.
func threeDigits(v float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", v), 64) // it was just printed
	return strconv.FormatFloat(rounded, 'g', -1, 64)
}

package regression

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/table"
	"avacha/views/ui"
	"avacha/views/words"
)

// olyutorskyTitle names the panel, and the command that opens it.
const olyutorskyTitle = "Olyutorsky relations and other regions"

// olyutorskyPanel predicts from all of the relations of Chubarova et al. (2010), with or without a study,
// above the regions that the paper compares.
type olyutorskyPanel struct {
	content             fyne.CanvasObject
	scale, site         *ui.Choice
	magnitude, distance *ui.Field
	grid                *ui.Table
	warnings            *widget.Label

	c                    regress.Case
	predictions, regions *table.Rows
}

func (s *Screen) showOlyutorsky() {
	ui.ShowLarge(s.host.Window(), olyutorskyTitle, s.newOlyutorskyPanel().content)
}

// newOlyutorskyPanel starts from the scenario that has been typed for the fit, if any.
func (s *Screen) newOlyutorskyPanel() *olyutorskyPanel {
	const usualMagnitude, usualKm = 5, 50
	p := &olyutorskyPanel{grid: ui.NewTable(), warnings: ui.Paragraph("")}
	p.warnings.Importance = widget.WarningImportance
	p.c.Magnitude = s.scenario.magnitude.Or(usualMagnitude)
	p.c.DistanceKm = s.scenario.distanceKm.Or(usualKm)
	p.magnitude = p.field(&p.c.Magnitude, s.host.Fail)
	p.distance = p.field(&p.c.DistanceKm, s.host.Fail)
	p.scale = ui.NewChoice([]string{"ML", "mb"}, func(string) { p.predict() })
	sites := []string{regress.OlyutorskyRock + ", bedrock", regress.OlyutorskySoil + ", frozen gravel"}
	p.site = ui.NewChoice(sites, func(string) { p.predict() })

	var fits []*regress.Result
	if !s.shown.options.ForeignUnits {
		fits = s.shown.results
	}
	p.regions = regress.Regions(fits)
	regions := ui.NewTable()
	regions.SetSource(words.Estimates(p.regions))
	export := widget.NewButton("Export…", func() { ui.Export(s.host.Window(), nil, p.tables()) })

	question := container.NewHBox(
		ui.Wide(64, p.scale), ui.Wide(52, p.magnitude),
		widget.NewLabel("R, km"), ui.Wide(60, p.distance),
		widget.NewLabel("Ground"), ui.Wide(170, p.site))
	const about = "Chubarova et al. (2010), from 49 records of aftershocks in Koryakia. " +
		"R is hypocentral, ML is Ks/2 − 0.75, and σ is in log10."
	head := container.NewVBox(container.NewBorder(nil, nil, question, export), ui.Line(about))
	relations := container.NewBorder(head, p.warnings, nil, nil, p.grid.Table)
	credit := container.NewVBox(ui.Heading("Regions at M 5 and 25 km"), ui.Paragraph(regress.RegionsCredit))
	p.content = ui.Above(relations, container.NewBorder(credit, nil, nil, nil, regions.Table), 0.52)
	p.predict()
	return p
}

func (p *olyutorskyPanel) field(value *float64, fail func(error)) *ui.Field {
	field := ui.NewField(fmt.Sprintf("%.4g", *value), func(text string) error {
		v, ok := ui.ParseNumber(text)
		if !ok {
			return errors.New(strconv.Quote(text) + " is not a number")
		}
		*value = v
		p.predict()
		return nil
	})
	field.OnError = fail
	return field
}

func (p *olyutorskyPanel) predict() {
	p.c.Site, _, _ = strings.Cut(p.site.Selected, ",")
	prediction, err := regress.PredictOlyutorsky(strings.ToLower(p.scale.Selected), p.c)
	if err != nil {
		prediction = regress.PeakPrediction{Rows: table.New(), Warnings: []string{sentence(err)}}
	}
	p.predictions = prediction.Rows
	p.grid.SetSource(words.Estimates(prediction.Rows))
	ui.SetText(p.warnings, strings.Join(prediction.Warnings, "\n"))
}

func (p *olyutorskyPanel) tables() []table.Named {
	return []table.Named{{Name: "olyutorsky_prediction", Table: p.predictions}, {Name: "regions", Table: p.regions}}
}

// olyutorskyBeside is what the paper's counterpart of a peak fit gives for the fit's scenario, on bedrock.
// Both texts are "" if there is no such counterpart, or it is not wanted.
func olyutorskyBeside(o outcome) (answer, warning string) {
	relation := o.counterpart
	c := o.options.Case
	c.Site = regress.OlyutorskyRock
	if relation.Result == nil || relation.Model != regress.Peak || relation.Check(c) != nil {
		return "", ""
	}
	scale := "mb"
	if relation.Scale == "ml" {
		scale = "ML"
	}
	_, unit := words.Quantity(relation.Y)
	answer = fmt.Sprintf("Olyutorsky, rock, %s %.4g: %s %s, σ %g",
		scale, c.Magnitude, threeDigits(relation.Predict(c)), unit, relation.Sigma)
	var warnings []string
	if !strings.HasPrefix(o.result.Scale, relation.Scale) {
		warnings = append(warnings, "M is taken as "+scale+" unconverted")
	}
	outside := relation.Outside(c)
	if outside != "" {
		warnings = append(warnings, outside)
	}
	if relation.Y == "pga" {
		warnings = append(warnings, "the paper doubts its decay")
	}
	if len(warnings) == 0 {
		return answer, ""
	}
	return answer, "Olyutorsky: " + strings.Join(warnings, "; ") + "."
}

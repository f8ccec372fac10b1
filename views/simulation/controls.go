package simulation

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/views/ui"
)

// dial is a number that can be typed or slid.
type dial struct {
	value  float64
	field  *ui.Field
	slider *widget.Slider
}

func newDial(s *Screen, value, low, high, step float64) *dial {
	d := &dial{slider: &widget.Slider{Min: low, Max: high, Step: step}}
	d.field = ui.NewField("", func(text string) error {
		v, ok := ui.ParseNumber(text)
		if !ok || v < low || v > high {
			return fmt.Errorf("this takes a number from %g to %g", low, high)
		}
		d.set(v)
		s.update()
		return nil
	})
	d.field.OnError = s.host.Fail
	d.slider.OnChanged = func(v float64) { d.set(v); s.update() }
	d.slider.OnChangeEnded = func(float64) { ui.Unfocus(d.slider) }
	d.slider.ExtendBaseWidget(d.slider)
	d.set(value)
	return d
}

func (d *dial) set(v float64) {
	d.value = math.Round(100*v) / 100
	d.field.SetValue(strconv.FormatFloat(d.value, 'f', -1, 64))
	d.slider.Value = min(max(d.value, d.slider.Min), d.slider.Max)
	d.slider.Refresh()
}

func (d *dial) withSlider() fyne.CanvasObject {
	return container.NewBorder(nil, nil, ui.Wide(62, d.field), nil, d.slider)
}

// supply is the choice of where the spectral model, or the envelopes, come from.
type supply struct {
	screen              *Screen
	choice              *ui.Choice
	published, document string
	// file and content are those of the file that was loaded last.
	file, content string
}

const (
	ownChoice  = "This study's"
	fileChoice = "From a file…"
)

func newSupply(s *Screen, published, document string) *supply {
	p := &supply{screen: s, published: published, document: document}
	p.choice = ui.NewChoice([]string{published}, func(chosen string) {
		if chosen == fileChoice {
			ui.OpenFile(s.host.Window(), p.load)
		}
		s.update()
	})
	return p
}

func (p *supply) load(path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		p.screen.host.Fail(err)
		return
	}
	// An empty text would mean the published one.
	p.file, p.content, p.choice.Selected = filepath.Base(path), string(data)+" ", filepath.Base(path)
	p.screen.update()
}

// text returns the chosen file's content, or "" for the published one, and brings the choices up to date.
func (p *supply) text() string {
	options, texts := []string{p.published}, map[string]string{}
	for _, other := range [][2]string{{ownChoice, p.screen.state.Study.Documents[p.document]}, {p.file, p.content}} {
		if other[1] != "" {
			options, texts[other[0]] = append(options, other[0]), other[1]
		}
	}
	chosen := p.choice.Selected
	if texts[chosen] == "" {
		chosen = p.published
	}
	ui.SetChoice(p.choice, append(options, fileChoice), chosen)
	return texts[chosen]
}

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

// numberInput is a number that can be typed or slid.
type numberInput struct {
	value  float64
	field  *ui.Field
	slider *widget.Slider
}

// limits are a number's bounds, and its slider's step.
type limits struct{ low, high, step float64 }

func newNumberInput(s *Screen, value float64, within limits) *numberInput {
	n := &numberInput{slider: &widget.Slider{Min: within.low, Max: within.high, Step: within.step}}
	change := func(v float64) {
		n.set(v)
		s.update()
	}
	n.field = ui.NewField("", func(text string) error {
		v, ok := ui.ParseNumber(text)
		if !ok || v < within.low || v > within.high {
			return fmt.Errorf("this takes a number from %g to %g", within.low, within.high)
		}
		change(v)
		return nil
	})
	n.field.OnError = s.host.Fail
	n.slider.OnChanged = change
	n.slider.OnChangeEnded = func(float64) { ui.Unfocus(n.slider) }
	n.slider.ExtendBaseWidget(n.slider)
	n.set(value)
	return n
}

// set rounds to two decimals, so that the number that is shown is the one that is simulated.
func (n *numberInput) set(v float64) {
	n.value = math.Round(100*v) / 100
	n.field.SetValue(strconv.FormatFloat(n.value, 'f', -1, 64))
	n.slider.Value = min(max(n.value, n.slider.Min), n.slider.Max)
	n.slider.Refresh()
}

func (n *numberInput) withSlider() fyne.CanvasObject {
	return container.NewBorder(nil, nil, ui.Wide(62, n.field), nil, n.slider)
}

// fileChoice chooses the spectral model, or the envelopes: the published ones, the study's own, or a file's.
type fileChoice struct {
	screen *Screen
	choice *ui.Choice
	// publishedOption is the first option's label.
	publishedOption string
	// document is the name of the study's own among its Documents.
	document string
	// fileName and fileContent are those of the file that was loaded last.
	fileName, fileContent string
}

const (
	ownOption  = "This study's"
	openOption = "From a file…"
)

func newFileChoice(s *Screen, publishedOption, document string) *fileChoice {
	c := &fileChoice{screen: s, publishedOption: publishedOption, document: document}
	c.choice = ui.NewChoice([]string{publishedOption}, func(chosen string) {
		if chosen == openOption {
			ui.OpenFile(s.host.Window(), c.load)
		}
		s.update()
	})
	return c
}

func (c *fileChoice) load(path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		c.screen.host.Fail(err)
		return
	}
	c.fileName = filepath.Base(path)
	c.fileContent = string(data) + " " // an empty file must not pass for the published one
	c.choice.Selected = c.fileName
	c.screen.update()
}

// refresh brings the options up to date. It returns the chosen one's content, or "" for the published one.
func (c *fileChoice) refresh() string {
	options := []string{c.publishedOption}
	contents := map[string]string{}
	offer := func(option, content string) {
		if content != "" {
			options = append(options, option)
			contents[option] = content
		}
	}
	offer(ownOption, c.screen.state.Study.Documents[c.document])
	offer(c.fileName, c.fileContent)
	chosen := c.choice.Selected
	if contents[chosen] == "" {
		chosen = c.publishedOption
	}
	ui.SetChoice(c.choice, append(options, openOption), chosen)
	return contents[chosen]
}

package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/views"
	"avacha/views/ui"
)

// showKeys lists the keys and gestures of the screen in front, in up to three columns.
func (w *Window) showKeys() {
	const (
		columns   = 3
		leastRows = 12
	)
	everywhere := []views.Command{
		command("", "Zoom a plot; pan it", nil, "wheel", "drag"),
		command("", "Reset or export a plot", nil, "right click"),
		command("", "Leave a text field; close a dialog", nil, "Escape"),
	}
	commands := slices.Concat(w.frontPage().commands, w.fileCommands(), w.viewCommands(), everywhere)
	commands = slices.DeleteFunc(commands, func(c views.Command) bool { return len(c.Keys) == 0 })
	rows := max((len(commands)+columns-1)/columns, leastRows)
	content := container.NewHBox()
	bold := fyne.TextStyle{Bold: true}
	for column := range slices.Chunk(commands, rows) {
		var keys, labels []string
		for _, c := range column {
			keys = append(keys, strings.Join(c.Keys, "  "))
			labels = append(labels, strings.TrimSuffix(c.Label, "…")+"     ")
		}
		content.Add(widget.NewLabelWithStyle(strings.Join(keys, "\n"), fyne.TextAlignTrailing, bold))
		content.Add(widget.NewLabel(strings.Join(labels, "\n")))
	}
	ui.ShowFitted(w.window, "Keys and gestures: "+w.frontPage().title, content)
}

func (w *Window) showAbout() {
	const text = "A workbench for strong-motion records.\n\n" +
		"Its methods and built-in tables are those of Petukhin, Gusev, Guseva, Gordeev and Chebrov (1999), " +
		"Petukhin and Gusev (2003), Mahdavian and Sasatani (1996), and Chubarova, Gusev and Chebrov (2010).\n\n" +
		"The coastline is Natural Earth's."
	ui.ShowText(w.window, "Avacha "+w.Version, text)
}

func (w *Window) explainDemo() {
	const text = "The demo's records were simulated from the published Kamchatka model, for made-up earthquakes " +
		"and stations. They show how the workbench behaves, and say nothing new about the Earth."
	ui.ShowText(w.window, "Synthetic data", text)
}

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

func (w *Window) showKeys() {
	const columns = 3
	commands := slices.DeleteFunc(slices.Concat(w.front().commands, w.fileCommands(), w.viewCommands(), []views.Command{
		command("", "Zoom a plot; pan it", nil, "wheel", "drag"), command("", "Reset or export a plot", nil, "right click"),
		command("", "Leave a text field; close a dialog", nil, "Escape"),
	}), func(c views.Command) bool { return len(c.Keys) == 0 })
	row := container.NewHBox()
	for some := range slices.Chunk(commands, max((len(commands)+columns-1)/columns, 12)) {
		var keys, labels []string
		for _, c := range some {
			keys, labels = append(keys, strings.Join(c.Keys, "  ")), append(labels, strings.TrimSuffix(c.Label, "…")+"     ")
		}
		row.Add(widget.NewLabelWithStyle(strings.Join(keys, "\n"), fyne.TextAlignTrailing, fyne.TextStyle{Bold: true}))
		row.Add(widget.NewLabel(strings.Join(labels, "\n")))
	}
	ui.ShowFitted(w.window, "Keys and gestures: "+w.front().title, row)
}

func (w *Window) showAbout() {
	ui.ShowText(w.window, "Avacha "+w.Version, "A workbench for strong-motion records.\n\n"+
		"Its methods and built-in tables are those of Petukhin, Gusev, Guseva, Gordeev and Chebrov (1999), Petukhin and Gusev (2003), "+
		"Mahdavian and Sasatani (1996), and Chubarova, Gusev and Chebrov (2010).\n\nThe coastline is Natural Earth's.")
}

func (w *Window) explainDemo() {
	ui.ShowText(w.window, "Synthetic data", "The demo's records were simulated from the published Kamchatka model, for made-up earthquakes "+
		"and stations. They show how the workbench behaves, and say nothing new about the Earth.")
}

package regression

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/settings"
	"avacha/processing/table"
)

// pickStations offers the table's stations to tick.
func (c *controls) pickStations() {
	codes := stationsIn(c.screen.table())
	group := widget.NewCheckGroup(codes, nil)
	group.Selected = settings.List(c.bound.Field("stations").Get())
	if slices.Equal(group.Selected, []string{"all"}) {
		group.Selected = slices.Clone(codes)
	}
	list := container.NewVScroll(group)
	list.SetMinSize(fyne.NewSize(300, min(group.MinSize().Height, 380)))
	answered := func(confirmed bool) {
		if confirmed {
			c.set("stations", stationsSetting(codes, group.Selected))
		}
	}
	const title = "Stations with a term of their own"
	dialog.ShowCustomConfirm(title, "Fit", "Cancel", list, answered, c.screen.host.Window())
}

// stationsIn lists a table's station codes in order.
func stationsIn(t table.Source) []string {
	column := table.Index(t, "station")
	var codes []string
	for row := range t.Len() {
		code := t.Cell(row, column).String()
		if code != "" {
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

// stationsSetting is the value of the setting stations for those of the codes that are ticked.
func stationsSetting(codes, ticked []string) string {
	chosen := slices.DeleteFunc(slices.Clone(codes), func(code string) bool { return !slices.Contains(ticked, code) })
	if len(chosen) > 0 && len(chosen) == len(codes) {
		return "all"
	}
	return strings.Join(chosen, ",")
}

package components

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/ui"
)

// The widths of a channel's fields.
const (
	nameWidth    = 100
	pointsWidth  = 130
	azimuthWidth = 130
	unitWidth    = 150
)

func headings() fyne.CanvasObject {
	fields := container.NewHBox(
		ui.Wide(nameWidth, ui.Heading("Component")), ui.Wide(pointsWidth, ui.Heading("Points")),
		ui.Wide(azimuthWidth, ui.Heading("Azimuth, °")), ui.Wide(unitWidth, ui.Heading("Unit")))
	return container.NewBorder(nil, nil, nil, fields, ui.Heading("Record, and its channels as their files name them"))
}

func textField(width float32, value *string, changed func()) fyne.CanvasObject {
	entry := ui.NewEntry(*value)
	entry.OnChanged = func(text string) {
		*value = strings.TrimSpace(text)
		changed()
	}
	return ui.Wide(width, entry)
}

func recordFields(r *record, changed func()) fyne.CanvasObject {
	return container.NewHBox(
		ui.Heading("Network"), textField(70, &r.placement.Network, changed),
		ui.Heading("Station"), textField(130, &r.placement.Station, changed),
		ui.Heading("Sensor"), textField(330, &r.placement.Sensor, changed))
}

func rowFields(r *row, changed func()) fyne.CanvasObject {
	tick := ui.NewCheck("", r.ticked, func(on bool) {
		r.ticked = on
		changed()
	})
	about := []string{filepath.Base(r.Path()), r.ID()}
	if r.LocationName() != "" {
		about = append(about, r.LocationName())
	}
	fields := container.NewHBox(orientationFields(r, changed)...)
	fields.Add(unitField(r, changed))
	return container.NewBorder(nil, nil, tick, fields, ui.Line(strings.Join(about, "   ")))
}

// The ways that a component can point.
const (
	horizontal = "horizontal"
	up         = "up"
	down       = "down"
)

func pointsOf(o study.Orientation) string {
	switch {
	case !o.Vertical():
		return horizontal
	case o.DipDeg.V > 0:
		return down
	}
	return up
}

func azimuthText(o study.Orientation) string {
	if !o.AzimuthDeg.OK || o.Vertical() {
		return ""
	}
	return fmt.Sprintf("%.5g", o.AzimuthDeg.V)
}

// orientationFields keep a component's name, direction and azimuth from contradicting each other:
// the one that was changed last leads.
func orientationFields(r *row, changed func()) []fyne.CanvasObject {
	o := &r.Orientation
	name, azimuth := ui.NewEntry(o.Component), ui.NewEntry(azimuthText(*o))
	var points *ui.Choice
	following := false
	// follow shows the orientation in all fields but the one that is being typed in.
	follow := func(typed *ui.Entry) {
		following = true
		if typed != name {
			name.SetText(o.Component)
		}
		if typed != azimuth {
			azimuth.SetText(azimuthText(*o))
			r.problem = nil
		}
		ui.SetChoice(points, points.Options, pointsOf(*o))
		showAzimuthState(azimuth, *o)
		following = false
		changed()
	}
	points = ui.NewChoice([]string{horizontal, up, down}, func(way string) {
		*o = pointed(*o, way)
		follow(nil)
	})
	ui.SetChoice(points, points.Options, pointsOf(*o))
	name.OnChanged = func(text string) {
		if !following {
			*o = o.Named(strings.ToUpper(strings.TrimSpace(text)))
			follow(name)
		}
	}
	azimuth.OnChanged = func(text string) {
		if following {
			return
		}
		degrees, isNumber := ui.ParseNumber(text)
		r.problem = nil
		switch {
		case isNumber && math.Abs(degrees) <= 360:
			*o = o.Towards(degrees)
		case strings.TrimSpace(text) == "":
			o.AzimuthDeg = seis.Opt[float64]{}
		default:
			r.problem = fmt.Errorf("the azimuth %q is not a number of degrees from north", text)
		}
		follow(azimuth)
	}
	showAzimuthState(azimuth, *o)
	return []fyne.CanvasObject{
		ui.Wide(nameWidth, name), ui.Wide(pointsWidth, points), ui.Wide(azimuthWidth, azimuth),
	}
}

func showAzimuthState(azimuth *ui.Entry, o study.Orientation) {
	azimuth.PlaceHolder = "not stated"
	if o.Vertical() {
		azimuth.PlaceHolder = ""
		azimuth.Disable()
	} else {
		azimuth.Enable()
	}
	azimuth.Refresh()
}

// pointed returns an orientation turned that way. Dip counts down from the horizontal, as in SEED.
func pointed(o study.Orientation, way string) study.Orientation {
	switch {
	case way == pointsOf(o):
		return o
	case way == up:
		return study.Orientation{Component: "Z", DipDeg: seis.Some(-90.0)}
	case way == down:
		return study.Orientation{Component: "Z", DipDeg: seis.Some(90.0)}
	}
	return study.Orientation{Component: "1", DipDeg: seis.Some(0.0)}
}

// automaticUnit leaves the samples to their response, their header or the study's setting.
const automaticUnit = "automatic"

func unitOptions(present string) []string {
	options := []string{automaticUnit, "cm/s2", "m/s2", "g", "mg", "nm/s2", "cm/s", "m/s", "nm/s", "cm", "m", "nm"}
	if present != "" && !slices.Contains(options, present) {
		options = append(options, present)
	}
	return options
}

func unitOf(option string) string {
	if option == automaticUnit {
		return ""
	}
	return option
}

func unitField(r *row, changed func()) fyne.CanvasObject {
	if r.FileUnit().Physical() {
		return ui.Wide(unitWidth, widget.NewLabel(string(r.FileUnit())+", by the file"))
	}
	choice := ui.NewChoice(nil, func(option string) {
		r.Unit = unitOf(option)
		changed()
	})
	ui.SetChoice(choice, unitOptions(r.Unit), cmp.Or(r.Unit, automaticUnit))
	return ui.Wide(unitWidth, choice)
}

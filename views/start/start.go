// Package start is the screen that an empty study shows: what can be done first.
package start

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/assets"
	"avacha/views/ui"
)

// Actions are what the screen's buttons do.
type Actions struct {
	AddFolder, OpenFile, Download, Demo, Kamchatka, Hokkaido func()
	OpenProject                                              func(path string)
}

// Study is a project that can be opened with a click.
type Study struct {
	Path, Label, Detail string
}

// Screen is the start screen.
type Screen struct {
	Content fyne.CanvasObject
	actions Actions
	studies *fyne.Container
}

func choice(label, detail string, run func()) fyne.CanvasObject {
	about := ui.Line(detail)
	about.Importance = widget.LowImportance
	button := &widget.Button{Text: label, Alignment: widget.ButtonAlignLeading, OnTapped: run}
	return container.NewBorder(nil, nil, ui.Wide(250, button), nil, about)
}

// New returns the screen.
func New(actions Actions) *Screen {
	s := &Screen{actions: actions, studies: container.NewVBox()}
	icon := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	icon.SetMinSize(fyne.NewSquareSize(64))
	name := ui.Heading("Avacha")
	name.SizeName = theme.SizeNameHeadingText
	width := canvas.NewRectangle(nil)
	width.SetMinSize(fyne.NewSize(780, 0))
	invitation := widget.NewLabel("Drop records, responses and a catalogue, or a scan, on this window, or start here.")
	s.Content = container.NewScroll(container.NewCenter(container.NewVBox(
		container.NewHBox(icon, container.NewVBox(name, invitation)),
		width,
		ui.Heading("Your data"),
		choice("Add a folder of data…",
			"Waveforms, responses and catalogues may lie together, also in archives.", actions.AddFolder),
		choice("Open a project or a data file…", "Ctrl+O", actions.OpenFile),
		choice("Download from data centres…",
			"An earthquake's records and responses, by its id or by a search.", actions.Download),
		ui.Heading("Built in"),
		choice("Demo study (synthetic)",
			"45 simulated records of 9 earthquakes, to try every screen on.", actions.Demo),
		choice("Kamchatka spectra",
			"The 81 components of Petukhin et al. (1999), ready to refit.", actions.Kamchatka),
		choice("Hokkaido source parameters",
			"The 32 events of Mahdavian and Sasatani (1996), ready to refit.", actions.Hokkaido),
		s.studies,
	)))
	return s
}

// List shows the recent projects, and the unnamed studies that hold work.
func (s *Screen) List(recent, unnamed []Study) {
	s.studies.RemoveAll()
	s.addStudies("Unnamed studies that you can take up again", unnamed)
	s.addStudies("Recent projects", recent)
}

func (s *Screen) addStudies(heading string, studies []Study) {
	if len(studies) > 0 {
		s.studies.Add(ui.Heading(heading))
	}
	for _, project := range studies {
		s.studies.Add(choice(project.Label, project.Detail, func() { s.actions.OpenProject(project.Path) }))
	}
}

// NoRecords stands in for a screen that has nothing to show of an empty study.
func NoRecords(addFolder, openDemo func()) fyne.CanvasObject {
	text := widget.NewLabel("This screen needs records. Drop them on this window, or start here.")
	buttons := container.NewHBox(
		ui.MainButton("Add a folder of data…", addFolder), widget.NewButton("Demo study (synthetic)", openDemo))
	return container.NewCenter(container.NewVBox(text, container.NewCenter(buttons)))
}

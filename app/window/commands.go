package window

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"avacha/app/home"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/ui"
)

const fileMenu, editMenu, viewMenu, helpMenu = "File", "Edit", "View", "Help"

func command(menu, label string, run func(), keys ...string) views.Command {
	return views.Command{Menu: menu, Label: label, Keys: keys, Run: run}
}

func (w *Window) fileCommands() []views.Command {
	line := command(fileMenu, views.Separator, nil)
	return []views.Command{
		command(fileMenu, "Open a project or a data file…", w.openFile, "Ctrl+O"),
		command(fileMenu, "Add a folder of data…", w.addFolder, "Ctrl+I"),
		command(fileMenu, "New study", w.startAfresh, "Ctrl+N"),
		command(fileMenu, "Open the demo study (synthetic)", w.openDemo),
		command(fileMenu, "Name or copy the project…", w.saveAs, "Ctrl+S"),
		command(fileMenu, "Source files…", w.showFiles),
		command(fileMenu, "Channels and their records…", w.showChannels),
		command(fileMenu, "Unit of chosen files…", w.chooseUnits),
		command(fileMenu, tableColumnsCommand, w.chooseTable),
		command(fileMenu, "Messages from reading…", w.showMessages),
		line,
		command(fileMenu, "Import decisions (CSV, xlsx)…", w.importDecisions),
		command(fileMenu, "Import picks (QuakeML)…", w.importPicks),
		line,
		command(fileMenu, "Export this screen's plots and tables…", w.export, "Ctrl+E"),
		command(fileMenu, "Export records, flatfile and settings…", w.exportResults),
		command(fileMenu, "Export decisions (CSV)…", w.exportDecisions),
		command(fileMenu, "Export picks (QuakeML)…", w.exportPicks),
		command(fileMenu, "Write the report (PDF)…", w.writeReport),
		command(editMenu, "Undo", w.undo, "Ctrl+Z"),
		command(editMenu, "Redo", func() { w.travel("redo", w.session.Redo) }, "Ctrl+Y"),
		command(editMenu, "History…", w.showHistory, "Ctrl+H"),
		command(editMenu, movedCommand+"…", w.showMoves),
	}
}

func (w *Window) viewCommands() []views.Command {
	var commands []views.Command
	for i, p := range w.pages {
		commands = append(commands, command(viewMenu, p.title, func() { w.tabs.SelectIndex(i) }, fmt.Sprint("Ctrl+", i+1)))
	}
	if w.tabs.SelectedIndex() != recordsTab {
		commands = append(commands, command(viewMenu, views.Separator, nil),
			command(viewMenu, "Next record", func() { w.step(1) }, "n"), command(viewMenu, "Previous record", func() { w.step(-1) }, "b"))
	}
	return append(commands,
		command(viewMenu, views.Separator, nil),
		command(viewMenu, "Light theme", func() { w.setTheme("light") }),
		command(viewMenu, "Dark theme", func() { w.setTheme("dark") }),
		command(viewMenu, "The system's theme", func() { w.setTheme("") }),
		command(helpMenu, "Keys and gestures", w.showKeys, "?"),
		command(helpMenu, "About Avacha", w.showAbout))
}

// installCommands makes the menus and the keys those of the screen in front.
func (w *Window) installCommands() {
	var menus []*fyne.Menu
	w.keys = map[string]func(){}
	for _, c := range slices.Concat(w.fileCommands(), w.front().commands, w.viewCommands()) {
		for _, key := range c.Keys {
			if w.keys[key] == nil && c.Run != nil {
				w.keys[key] = c.Run
			}
		}
		if c.Menu == "" {
			continue
		}
		at := slices.IndexFunc(menus, func(m *fyne.Menu) bool { return m.Label == c.Menu })
		if at < 0 {
			at, menus = len(menus), append(menus, fyne.NewMenu(c.Menu))
		}
		item := &fyne.MenuItem{Label: c.Label, Action: c.Run, IsSeparator: c.Label == views.Separator}
		if len(c.Keys) > 0 {
			// As a shortcut, the key would also fire while text is being typed.
			item.Label += "   [" + c.Keys[0] + "]"
		}
		menus[at].Items = append(menus[at].Items, item)
	}
	menus[0].Items = slices.Insert(menus[0].Items, 1, w.recentMenu())
	quit := &fyne.MenuItem{Label: "Quit", IsQuit: true, Action: w.quit}
	menus[0].Items = append(menus[0].Items, fyne.NewMenuItemSeparator(), quit)
	w.window.SetMainMenu(fyne.NewMainMenu(menus...))
}

func (w *Window) recentMenu() *fyne.MenuItem {
	chosen, _ := w.Home.Preferences() // a fault in the file was reported at the start
	item := &fyne.MenuItem{Label: "Recent projects", ChildMenu: fyne.NewMenu(""), Disabled: len(chosen.Recent) == 0}
	for _, path := range chosen.Recent {
		item.ChildMenu.Items = append(item.ChildMenu.Items, fyne.NewMenuItem(filepath.Base(path)+"   "+filepath.Dir(path), func() { w.openProject(path, nil) }))
	}
	return item
}

func (w *Window) step(by int) {
	if entries := w.shown.Study.Entries; len(entries) > 0 {
		at := slices.IndexFunc(entries, func(e *study.Entry) bool { return e == w.shown.Current })
		w.Select(entries[(at+by+len(entries))%len(entries)].Key)
	}
}

func (w *Window) travel(verb string, move func() (string, error)) {
	switch label, err := move(); {
	case !w.edited(err):
	case label == "":
		w.Notify("There is nothing to " + verb + ".")
	default:
		w.Notify(strings.ToUpper(verb[:1]) + verb[1:] + "ne: " + label)
	}
}

func (w *Window) setTheme(variant string) {
	w.app.Settings().SetTheme(ui.Theme{Variant: variant})
	if err := w.Home.Change(func(p *home.Preferences) { p.Theme = variant }); err != nil {
		w.Fail(err)
	}
}

package window

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"avacha/views"
)

// installCommands makes the menus and the keys those of the screen in front.
func (w *Window) installCommands() {
	commands := slices.Concat(w.fileCommands(), w.frontPage().commands, w.viewCommands())
	w.keys = keyBindings(commands)
	menus := menusOf(commands)
	file := menus[0]
	file.Items = slices.Insert(file.Items, 1, w.recentMenu())
	quit := &fyne.MenuItem{Label: "Quit", IsQuit: true, Action: w.quit}
	file.Items = append(file.Items, fyne.NewMenuItemSeparator(), quit)
	w.window.SetMainMenu(fyne.NewMainMenu(menus...))
}

// keyBindings gives each key the first command that asks for it.
func keyBindings(commands []views.Command) map[string]func() {
	bindings := map[string]func(){}
	for _, c := range commands {
		for _, key := range c.Keys {
			if bindings[key] == nil && c.Run != nil {
				bindings[key] = c.Run
			}
		}
	}
	return bindings
}

// menusOf returns the menus in the order in which the commands first name them.
func menusOf(commands []views.Command) []*fyne.Menu {
	var menus []*fyne.Menu
	byLabel := map[string]*fyne.Menu{}
	for _, c := range commands {
		if c.Menu == "" {
			continue
		}
		menu := byLabel[c.Menu]
		if menu == nil {
			menu = fyne.NewMenu(c.Menu)
			byLabel[c.Menu] = menu
			menus = append(menus, menu)
		}
		item := &fyne.MenuItem{Label: c.Label, Action: c.Run, IsSeparator: c.Label == views.Separator}
		if len(c.Keys) > 0 {
			// The key is only named: as a Fyne shortcut, it would also fire while text is being typed.
			item.Label += "   [" + c.Keys[0] + "]"
		}
		menu.Items = append(menu.Items, item)
	}
	return menus
}

func (w *Window) recentMenu() *fyne.MenuItem {
	preferences, _ := w.Home.Preferences() // a fault in the file was reported at the start
	projects := fyne.NewMenu("")
	for _, path := range preferences.Recent {
		label := filepath.Base(path) + "   " + filepath.Dir(path)
		projects.Items = append(projects.Items, fyne.NewMenuItem(label, func() { w.openProject(path, nil) }))
	}
	return &fyne.MenuItem{Label: "Recent projects", ChildMenu: projects, Disabled: len(preferences.Recent) == 0}
}

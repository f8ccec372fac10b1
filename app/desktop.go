//go:build !headless

package app

import (
	"errors"
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"avacha/app/cli"
	"avacha/app/home"
	_ "avacha/app/locale" // before Fyne
	"avacha/app/window"
	"avacha/assets"
)

func opener(d details) cli.Opener {
	return func(paths []string, adjust cli.Adjust) error {
		if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
			return errors.New("there is no display; 'avacha process' and 'avacha demo' work without one")
		}
		fyneapp.SetMetadata(fyne.AppMetadata{
			ID:         d.ID,
			Name:       d.Name,
			Version:    d.Version,
			Icon:       fyne.NewStaticResource("avacha.png", assets.Icon),
			Migrations: map[string]bool{"fyneDo": true},
		})
		application := fyneapp.NewWithID(d.ID)
		w, err := window.New(application, window.Options{Home: home.Find(), Version: d.Version})
		if err != nil {
			return err
		}
		application.Lifecycle().SetOnStarted(func() { w.Begin(paths, adjust) })
		w.Window().ShowAndRun()
		return w.Close()
	}
}

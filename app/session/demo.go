package session

import (
	"cmp"
	"slices"
	"sync"

	"avacha/app/project"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/study"
)

// demoName stands for the demo among the paths of a project's files.
const demoName = "demo"

// Demo returns the built-in study's data.
var Demo = sync.OnceValues(func() (*study.Source, error) {
	contents, err := simulate.Demo(1)
	return study.InMemory(demoName, contents), err
})

// DemoSettings gives the demo's soft sites terms of their own.
func DemoSettings(s settings.Settings) settings.Settings {
	s.Fit.Stations = cmp.Or(s.Fit.Stations, simulate.DemoStations)
	return s
}

// AddDemo adds the built-in study as one edit.
func (s *Session) AddDemo() error {
	demo, err := Demo()
	if err != nil {
		return err
	}
	_, err = s.commit(func() (project.Edit, error) {
		if slices.ContainsFunc(s.files, project.File.BuiltIn) {
			return project.Edit{}, nil
		}
		return s.project.Apply(project.Edit{
			Label:   "Add the demo study",
			Changes: project.Configure(s.state.Settings, DemoSettings(s.state.Settings)),
			Added:   []project.File{{Source: demo}},
		})
	})
	return err
}

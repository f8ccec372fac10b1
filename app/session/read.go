package session

import (
	"context"
	"errors"
	"maps"
	"slices"

	"avacha/app/project"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// Reading is a project as a command gets it.
type Reading struct {
	Study   *study.Snapshot
	Notices []study.Notice
}

// Read returns a project's study as a session would start on it, without changing the file.
// adjust may change the settings.
func Read(ctx context.Context, path string, adjust func(settings.Settings) (settings.Settings, error)) (Reading, error) {
	p, err := project.OpenReadOnly(path)
	if err != nil {
		return Reading{}, err
	}
	saved, err := load(p)
	if err = errors.Join(err, p.Close()); err != nil {
		return Reading{}, err
	}
	if saved.state.Settings, err = adjust(saved.state.Settings); err != nil {
		return Reading{}, err
	}
	lost, reread, err := inspect(ctx, saved.sources, saved.state.Settings.Import)
	if err != nil {
		return Reading{}, err
	}
	a := assemble(renewed(saved.sources, reread), saved.state)
	attach(a.study, saved.stored)
	markLost(a.study, lost)
	reading := Reading{Study: crossChecked(a.study), Notices: a.index.Notices}
	for _, path := range slices.Sorted(maps.Keys(lost)) {
		reading.Notices = append(reading.Notices, study.Notice{Text: lost[path].Error(), Failure: true})
	}
	return reading, nil
}

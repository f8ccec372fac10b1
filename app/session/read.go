package session

import (
	"context"
	"errors"
	"maps"
	"slices"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// Reading is a project as a command gets it.
type Reading struct {
	Study   *study.Snapshot
	Notices []study.Notice

	former   map[seis.RecordKey]project.Former
	basis    string
	unplaced []seis.RecordKey
}

// Read returns a project's study as a session would start on it, without changing the file.
// adjust may change the settings.
func Read(
	ctx context.Context, path string, adjust func(settings.Settings) (settings.Settings, error),
) (Reading, error) {
	p, err := project.OpenReadOnly(path)
	if err != nil {
		return Reading{}, err
	}
	var reading Reading
	saved, err := load(p)
	if err == nil {
		reading.former, err = p.Former(basisOf(saved.state.Settings, saved.sources), true)
	}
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
	reading.Study, reading.Notices = crossChecked(a.study), a.index.Notices
	reading.unplaced = unplaced(a.state, a.followed, reading.former)
	reading.basis = basisOf(saved.state.Settings, saved.sources)
	for _, path := range slices.Sorted(maps.Keys(lost)) {
		reading.Notices = append(reading.Notices, study.Notice{Text: lost[path].Error(), Failure: true})
	}
	return reading, nil
}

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
	c, former, err := loadReadOnly(path)
	if err != nil {
		return Reading{}, err
	}
	c.state.Settings, err = adjust(c.state.Settings)
	if err != nil {
		return Reading{}, err
	}
	lost, reread, err := compareWithDisk(ctx, c.files, c.state.Settings.Import)
	if err != nil {
		return Reading{}, err
	}
	a := assemble(withReread(c.files, reread), c.state, nil)
	attachMeasures(a.study, c.measures)
	markLost(a.study, lost)
	reading := Reading{
		Study:    crossChecked(a.study),
		Notices:  a.index.Notices,
		former:   former,
		basis:    basisOf(c.state.Settings, c.files),
		unplaced: unplaced(a.index, a.state, a.origins, former),
	}
	for _, lostPath := range slices.Sorted(maps.Keys(lost)) {
		reading.Notices = append(reading.Notices, study.Notice{Text: lost[lostPath].Error(), Failure: true})
	}
	return reading, nil
}

// loadReadOnly returns what a project holds, and the former measures that the analyst has not been told of.
func loadReadOnly(path string) (contents, map[seis.RecordKey]project.Former, error) {
	p, err := project.OpenReadOnly(path)
	if err != nil {
		return contents{}, nil, err
	}
	var former map[seis.RecordKey]project.Former
	c, err := load(p, nil)
	if err == nil {
		const untoldOnly = true
		former, err = p.Former(basisOf(c.state.Settings, c.files), untoldOnly)
	}
	return c, former, errors.Join(err, p.Close())
}

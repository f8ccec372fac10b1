package associate

import (
	"path/filepath"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study/internal/notice"
)

// borrowEvents gives the records that have no event the one which other files' headers name. An agency
// often leaves it out of some files of a download.
func borrowEvents(records []*Record) []notice.Notice {
	var lacking []*Record
	var timed []*seis.Event
	seen := map[*seis.Event]bool{}
	untimedByFolder := map[string][]*Record{}
	for _, r := range records {
		event := r.Info.Event
		switch {
		case !r.Cluster.Stream.Dated || r.Trimmed:
			// Undated and continuous data neither take an event nor give one.
		case event == nil:
			lacking = append(lacking, r)
		case event != r.headerEvent:
			// It is a catalogue's, which every record has already been held against.
		case !seis.Dated(event.Time):
			untimedByFolder[r.folder()] = append(untimedByFolder[r.folder()], r)
		case !seen[event]:
			seen[event] = true
			timed = append(timed, event)
		}
	}
	slices.SortStableFunc(timed, compareTimes)

	var notices []notice.Notice
	for _, r := range lacking {
		reaching := shakingAt(r.Info.Station.Place, r.Info.Start, r.Info.End, timed)
		if len(reaching) > 0 {
			r.Info.Event = reaching[0].event
		} else {
			r.Info.Event = r.eventBeside(untimedByFolder[r.folder()])
		}
		if r.Info.Event != nil {
			notices = append(notices, notice.Notef("%s: names no event, and takes %s from the headers of other files",
				r.Pieces[0].File.Path, r.Info.Event.ID))
		}
	}
	return notices
}

func (r *Record) folder() string { return filepath.Dir(r.Pieces[0].File.Path) }

// eventBeside serves for events without an origin time. It returns the one that all records of the same
// time name, or nil.
func (r *Record) eventBeside(others []*Record) *seis.Event {
	var event *seis.Event
	for _, other := range others {
		if !r.Cluster.Overlaps(other.Cluster) {
			continue
		}
		if event != nil && event != other.headerEvent {
			return nil
		}
		event = other.headerEvent
	}
	return event
}

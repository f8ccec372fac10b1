package study

import (
	"path/filepath"
	"slices"

	"avacha/processing/seis"
)

// borrowEvents gives the records that have no event the one which other files' headers name. An agency
// often leaves it out of some files of a download.
func (x *Index) borrowEvents() []Notice {
	var lacking, untimed []*plan
	timed := &catalog{}
	listed := map[*seis.Event]bool{}
	for _, c := range x.clusters {
		for _, p := range c.plans {
			switch {
			case !c.stream.dated || p.trimmed:
			case p.info.Event == nil:
				lacking = append(lacking, p)
			case p.info.Event != p.header:
			case !seis.Dated(p.header.Time):
				untimed = append(untimed, p)
			case !listed[p.header]:
				listed[p.header] = true
				timed.listed = append(timed.listed, p.header)
			}
		}
	}
	slices.SortStableFunc(timed.listed, func(a, b *seis.Event) int { return a.Time.Compare(b.Time) })
	byFolder := map[string][]*plan{}
	for _, p := range untimed {
		byFolder[p.folder()] = append(byFolder[p.folder()], p)
	}

	var notices []Notice
	for _, p := range lacking {
		visits := timed.visits(p.info.Station.Place, p.info.Start, p.info.End)
		if len(visits) > 0 {
			p.info.Event = visits[0].event
		} else {
			p.info.Event = p.eventBeside(byFolder[p.folder()])
		}
		if p.info.Event != nil {
			notices = append(notices, notef("%s: names no event, and takes %s from the headers of other files",
				p.pieces[0].source.Path, p.info.Event.ID))
		}
	}
	return notices
}

func (p *plan) folder() string { return filepath.Dir(p.pieces[0].source.Path) }

// eventBeside serves for events without an origin time. It returns the one that all records of the same
// time name, or nil.
func (p *plan) eventBeside(others []*plan) *seis.Event {
	var event *seis.Event
	for _, other := range others {
		if !p.cluster.overlaps(other.cluster) {
			continue
		}
		if event != nil && event != other.header {
			return nil
		}
		event = other.header
	}
	return event
}

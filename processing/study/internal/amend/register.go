package amend

import (
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study/internal/notice"
)

// Listings are what a study's files say, before any edit.
type Listings struct {
	// Events are by time.
	Events []ListedEvent
	// Stations has first those of the records, and then those of station tables and response files.
	Stations []ListedStation
}

// ListedEvent is a catalogue's event, or one that headers name.
type ListedEvent struct {
	*seis.Event
	InCatalogue bool
	// Successors are the catalogues' events that records have in place of this one, which their headers name.
	Successors []*seis.Event
}

// ListedStation is a station as one record, table or response file gives it.
type ListedStation struct {
	*seis.Station
	OfRecord bool
}

// Register is a study's events and stations, with the analyst's edits. It is never modified.
type Register struct {
	// Events are by time, and Stations by name.
	Events, Stations []*Row
	// Notices tell of edits that reach nothing.
	Notices []notice.Notice

	listings Listings
	edits    Edits
	// byID has each event under its id, and under every other that it or a merged listing goes by.
	byID map[string]*Row
	// byListing has the event that each listing has become.
	byListing map[*seis.Event]*Row
	// listedAs gives, for an id of the analyst's, the one that it replaces.
	listedAs map[string]string
	// byCode has the stations under their codes in capitals.
	byCode map[string][]*Row
}

// NewRegister lays edits over listings.
func NewRegister(listings Listings, edits Edits) *Register {
	r := &Register{listings: listings, edits: edits}
	r.resolveEvents()
	r.resolveStations()
	return r
}

// With returns the register of the same files under other edits.
func (r *Register) With(edits Edits) *Register { return NewRegister(r.listings, edits) }

// Edits returns those that the register was made with.
func (r *Register) Edits() Edits { return r.edits }

// Rows returns the events or the stations.
func (r *Register) Rows(kind Kind) []*Row {
	if kind == Events {
		return r.Events
	}
	return r.Stations
}

// Event returns the one that goes by an id, or went by it before it was renamed or merged. It may be nil.
func (r *Register) Event(id string) *Row { return r.byID[id] }

// EventsByID returns every event under each id that Event takes.
func (r *Register) EventsByID() map[string]*seis.Event {
	events := make(map[string]*seis.Event, len(r.byID))
	for id, row := range r.byID {
		events[id] = row.Event
	}
	return events
}

// Became returns the event that a listing has become, or nil for nil.
func (r *Register) Became(listed *seis.Event) *seis.Event {
	row := r.byListing[listed]
	if row == nil {
		return nil
	}
	return row.Event
}

// LastingID returns an id that names the same event however that is renamed, for a decision to hold.
func (r *Register) LastingID(id string) string {
	listed, renamed := r.listedAs[id]
	if renamed && r.byID[listed] == r.byID[id] {
		return listed
	}
	return id
}

// Station returns the one with just those codes, in any letter case, or nil.
func (r *Register) Station(network, code string) *Row {
	for _, row := range r.byCode[strings.ToUpper(code)] {
		if strings.EqualFold(row.Station.Network, network) {
			return row
		}
	}
	return nil
}

// Amend returns one of a station's sites with the analyst's values.
func (r *Row) Amend(site seis.Station) seis.Station {
	if r == nil || len(r.Own) == 0 {
		return site
	}
	site, _ = amendStation(site, r.Own) // a Draft lets no half of a place through
	return site
}

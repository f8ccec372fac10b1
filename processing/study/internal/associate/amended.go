package associate

import (
	"math"
	"slices"
	"sync"

	"avacha/processing/seis"
	"avacha/processing/study/internal/amend"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/scan"
)

// Amended are a study's records under the analyst's edits of events and stations.
type Amended struct {
	*Records
	// Register is made when it is first asked for, as a command on a study without edits never does.
	Register func() *amend.Register

	edited bool
}

// NewAmended is New with edits. The records are made twice: first from the files alone, which shows what these say
// of each event and station, and then from that as it is amended.
func NewAmended(files []*scan.Source, grouped *grouping.Grouping, edits amend.Edits) *Amended {
	omitted := slices.Clone(grouped.Omitted)
	listed := New(files, grouped)
	register := sync.OnceValue(func() *amend.Register { return amend.NewRegister(listed.listings(files), edits) })
	if len(edits) == 0 {
		return &Amended{Records: listed, Register: register}
	}
	grouped.Omitted = omitted
	return &Amended{Records: listed.amended(files, grouped, register()), Register: register, edited: true}
}

// listings gathers what the files say.
func (x *Records) listings(files []*scan.Source) amend.Listings {
	var listings amend.Listings
	successors := map[*seis.Event][]*seis.Event{}
	seen := map[seis.Station]bool{}
	for _, r := range x.All {
		if !seen[r.Info.Station] {
			seen[r.Info.Station] = true
			// A copy, or the register would keep the record.
			station := new(r.Info.Station)
			listings.Stations = append(listings.Stations, amend.ListedStation{Station: station, OfRecord: true})
		}
		header, given := r.headerEvent, r.Info.Event
		if header != nil && given != header && !slices.Contains(successors[header], given) {
			successors[header] = append(successors[header], given)
		}
	}
	for _, file := range files {
		for i := range file.Summary.Stations {
			listings.Stations = append(listings.Stations, amend.ListedStation{Station: &file.Summary.Stations[i]})
		}
		for i := range file.Summary.Channels {
			station := &file.Summary.Channels[i].Station
			if station.Code != "" {
				listings.Stations = append(listings.Stations, amend.ListedStation{Station: station})
			}
		}
	}
	inCatalogue := make(map[*seis.Event]bool, len(x.catalog.listed))
	for _, event := range x.catalog.listed {
		inCatalogue[event] = true
	}
	for _, event := range x.Events {
		listed := amend.ListedEvent{Event: event, InCatalogue: inCatalogue[event], Successors: successors[event]}
		listings.Events = append(listings.Events, listed)
	}
	return listings
}

// amended makes the records again, from the register's events and stations.
func (x *Records) amended(files []*scan.Source, grouped *grouping.Grouping, register *amend.Register) *Records {
	next := newRecords(&catalog{byID: register.EventsByID()}, len(x.All))
	for _, row := range register.Events {
		next.Events = append(next.Events, row.Event)
		if row.InCatalogue && seis.Dated(row.Event.Time) {
			next.catalog.listed = append(next.catalog.listed, row.Event)
		}
	}
	stations := newDirectory(files)
	for _, c := range grouped.Clusters {
		station, metadata := stations.find(c)
		named := station
		var headerEvent *seis.Event
		before := x.byCluster[c]
		if len(before) > 0 {
			named = before[0].Info.Station // a station without a code is named by its file
			headerEvent = register.Became(before[0].headerEvent)
		}
		station = register.Station(named.Network, named.Code).Amend(station)
		omitUncut(&grouped.Omitted, c, next.addCuts(c, station, metadata, headerEvent))
	}
	borrowed := borrowEvents(next.All)
	next.addFaultsToEdited(files, register)
	next.Notices = slices.Concat(stations.notices(grouped.Clusters), grouped.Notices(), borrowed, register.Notices)
	return next
}

// addFaultsToEdited gives the rupture files that suit no event of the files to those that the analyst has made to
// suit. An edited event is a copy of its own, which nothing has been given yet.
func (x *Records) addFaultsToEdited(files []*scan.Source, register *amend.Register) {
	for _, file := range files {
		for i := range file.Summary.Ruptures {
			stated := &file.Summary.Ruptures[i]
			event, _ := x.eventOfRupture(stated)
			inUse := func(e *seis.Event) bool { return len(e.Rupture) > 0 && slices.Equal(e.Rupture, stated.Rupture) }
			if event == nil || slices.ContainsFunc(x.Events, inUse) {
				continue
			}
			row := register.Event(event.ID)
			offered := *stated
			if row.IsOwn(amend.MechanismKey) {
				offered.Mechanism = ""
			}
			if len(row.Own) > 0 {
				completeFault(event, &offered)
			}
		}
	}
}

// InfoOf is a record's InfoFor, with what the analyst's edits and decision make of its distances.
func (x *Amended) InfoOf(r *Record, event *seis.Event, d seis.Decision) seis.RecordInfo {
	info := r.InfoFor(event)
	var depthKm seis.Opt[float64]
	if event != nil {
		depthKm = event.DepthKm
	}
	if x.edited && event != nil {
		row := x.Register().Event(event.ID)
		if r.Info.Event == nil && len(row.Own) > 0 && !info.HypocentralKm.OK {
			// A header that gives a distance and no event means the one that the analyst has now described.
			inHeader := r.InfoFor(nil)
			info.EpicentralKm, info.HypocentralKm = inHeader.EpicentralKm, inHeader.HypocentralKm
		}
		if row.IsOwn(amend.DepthKey) && depthKm.OK && info.EpicentralKm.OK {
			// A header's hypocentral distance was for another depth.
			info.HypocentralKm = seis.Some(math.Hypot(info.EpicentralKm.V, depthKm.V))
		}
	}
	if d.EpicentralKm.OK || d.HypocentralKm.OK {
		info.EpicentralKm, info.HypocentralKm = d.Distances(depthKm)
	}
	return info
}

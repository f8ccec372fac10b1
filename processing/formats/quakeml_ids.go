package formats

import (
	"regexp"
	"slices"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// An event's id is the part of its publicID that tells it from others. Stored decisions name events by these
// ids, so a change here must leave those that name one earthquake as they are.

var queriedID = regexp.MustCompile(`(?i)ev(?:ent)?id=([^&]+)`)

// commonIDParts end the publicIDs of all events of some catalogues.
var commonIDParts = []string{"", "event", "events", "event.xml", "origin", "quakeml", "quakeml.xml", "query"}

// idParts splits a publicID at its slashes and colons, and leaves out the common parts at its end.
func idParts(publicID string) []string {
	parts := strings.Split(strings.ReplaceAll(strings.TrimSuffix(publicID, ".quakeml"), ":", "/"), "/")
	whole := len(parts)
	for len(parts) > 0 && slices.Contains(commonIDParts, strings.ToLower(parts[len(parts)-1])) {
		parts = parts[:len(parts)-1]
	}
	// The scheme and the authority, as in smi:local, name no event.
	const schemeAndAuthority = 2
	hasScheme := strings.Contains(publicID, ":")
	if hasScheme && len(parts) < whole && len(parts) <= schemeAndAuthority {
		return nil
	}
	return parts
}

// shortEventID is a query's event id, else the last part that tells events apart. It may be "".
func shortEventID(publicID string) string {
	queried := pattern.Capture(queriedID, publicID)
	if queried != "" {
		return queried
	}
	return lastIDParts(publicID, 1)
}

func lastIDParts(publicID string, count int) string {
	parts := idParts(publicID)
	return strings.Join(parts[max(len(parts)-count, 0):], "-")
}

// lengthenSharedIDs takes more of their publicIDs for earthquakes whose ids have come out alike.
func lengthenSharedIDs(events []seis.Event, publicIDs []string) {
	const mostParts = 6
	for count := 2; count <= mostParts; count++ {
		shared := sharedIDs(events)
		if len(shared) == 0 {
			return
		}
		for _, i := range shared {
			events[i].ID = lastIDParts(publicIDs[i], count)
		}
	}
	dropSharedIDs(events)
}

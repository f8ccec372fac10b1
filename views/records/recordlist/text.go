package recordlist

import (
	"fmt"
	"strings"

	"avacha/processing/seis"
)

// Distance spells a distance, or is "" if there is none.
func Distance(km seis.Opt[float64]) string {
	switch {
	case !km.OK:
		return ""
	case km.V < 9.95:
		return fmt.Sprintf("%.1f km", km.V)
	}
	return fmt.Sprintf("%.0f km", km.V)
}

// Magnitude spells an event's magnitude, or is "" if there is none. A converted one says so.
func Magnitude(event *seis.Event) string {
	m := event.Magnitude()
	switch {
	case !m.OK:
		return ""
	case m.V.From != "":
		return fmt.Sprintf("M%.1f (from %s)", m.V.Value, m.V.From)
	}
	return fmt.Sprintf("M%.1f", m.V.Value)
}

// EventTitle names an event briefly: "M7.1  2019-07-06 03:19".
func EventTitle(event *seis.Event) string {
	if event == nil {
		return "No event"
	}
	when := event.Name
	if seis.Dated(event.Time) {
		when = event.Time.UTC().Format("2006-01-02 15:04")
	} else if when == "" {
		when = event.ID
	}
	return strings.TrimSpace(Magnitude(event) + "  " + when)
}

// EventText is all that an event can be searched by.
func EventText(event *seis.Event) string {
	if event == nil {
		return EventTitle(nil)
	}
	return EventTitle(event) + " " + event.ID + " " + event.Name
}

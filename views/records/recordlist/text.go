package recordlist

import (
	"fmt"

	"avacha/processing/seis"
	"avacha/views/words"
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

// EventText is all that an event can be searched by.
func EventText(event *seis.Event) string {
	if event == nil {
		return words.Event(nil)
	}
	return words.Event(event) + " " + event.ID + " " + event.Name
}

package edit

import "avacha/processing/seis"

// Host is the part of the program that a drag talks to.
type Host interface {
	Preview(key seis.RecordKey, decision seis.Decision)
	Decide(label string, decisions map[seis.RecordKey]seis.Decision) bool
	Notify(message string)
}

// Gesture follows the drag of a mark. The zero Gesture is ready for use.
type Gesture struct {
	// grabbed is the record as the drag found it, so that the limits hold still while proposals move.
	grabbed *Record
}

// Active reports whether a drag is under way.
func (g *Gesture) Active() bool { return g.grabbed != nil }

// Move previews a mark at a value, or stores it there if the drag is over, and returns where
// the mark got to. seen is the record on screen, or the zero Record if there is none.
func (g *Gesture) Move(host Host, seen Record, m Mark, value float64, over bool) float64 {
	if g.grabbed == nil {
		g.grabbed = &seen
	}
	r := *g.grabbed
	if over {
		g.grabbed = nil
	}
	// A key may have changed the record in the middle of the drag.
	if r.Info == nil || seen.Info == nil || r.Info.Key != seen.Info.Key {
		return value
	}
	r.Decision = seen.Decision
	var stopped error
	r.Decision, stopped = r.Drag(m, value)
	if over {
		host.Decide("Move "+string(m), map[seis.RecordKey]seis.Decision{r.Info.Key: r.Decision})
	} else {
		host.Preview(r.Info.Key, r.Decision)
	}
	if stopped != nil {
		host.Notify(Refusal(stopped))
	}
	return r.At(m).Or(value)
}

// Refusal words why an edit was stopped.
func Refusal(why error) string { return "Stopped: " + why.Error() + "." }

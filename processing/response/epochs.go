package response

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// Select returns the epoch of a channel at a time. Of several it takes a whole response before
// a sensitivity alone, and then the one that starts latest. ambiguous says whether another's
// response differs. Without a date, any epoch serves.
func Select(epochs []seis.Epoch, id seis.ID, at time.Time) (epoch seis.Epoch, ambiguous, ok bool) {
	var candidates []seis.Epoch
	for _, e := range epochs {
		if sameChannel(e.ID, id) && covers(e, at) {
			candidates = append(candidates, e)
		}
	}
	if len(candidates) == 0 {
		return seis.Epoch{}, false, false
	}
	best := candidates[0]
	for _, e := range candidates[1:] {
		if preferred(e, best) {
			best = e
		}
	}
	contradicts := func(other seis.Epoch) bool {
		return other.Response != nil && differ(best.Response, other.Response)
	}
	ambiguous = len(candidates) > 1 && slices.ContainsFunc(candidates, contradicts)
	return best, ambiguous, true
}

// sameChannel ignores case, and lets a missing network code match any.
func sameChannel(a, b seis.ID) bool {
	return strings.EqualFold(a.Station, b.Station) &&
		strings.EqualFold(a.Channel, b.Channel) &&
		strings.EqualFold(a.Location, b.Location) &&
		(a.Network == "" || b.Network == "" || strings.EqualFold(a.Network, b.Network))
}

func covers(e seis.Epoch, at time.Time) bool {
	if !seis.Dated(at) {
		return true
	}
	begun := !at.Before(e.Start)
	ended := !e.End.IsZero() && !at.Before(e.End)
	return begun && !ended
}

// preferred reports whether epoch a is to be used rather than b.
func preferred(a, b seis.Epoch) bool {
	if detailOf(a.Response) != detailOf(b.Response) {
		return detailOf(a.Response) > detailOf(b.Response)
	}
	return a.Response != nil && a.Start.After(b.Start)
}

// detail is how much a response tells of the instrument.
type detail int

const (
	noResponse detail = iota
	gainAlone
	wholeResponse
)

func detailOf(r seis.Response) detail {
	switch {
	case r == nil:
		return noResponse
	case shapelessAtHz(r).OK:
		return gainAlone
	}
	return wholeResponse
}

// differ compares the response that is used with another of the same channel and time. A gain
// alone can be compared with a whole response only at its frequency, and as loosely as a stated sensitivity.
func differ(used, other seis.Response) bool {
	if detailOf(other) < detailOf(used) {
		fHz := shapelessAtHz(other).V
		if fHz <= 0 {
			fHz = 1
		}
		ratio := cmplx.Abs(used.At(fHz) / other.At(fHz))
		return !(math.Abs(ratio-1) <= sensitivityTolerance)
	}
	const tolerance = 0.02 // of the complex ratio, so that phase counts too
	for _, fHz := range []float64{0.03, 0.1, 0.3, 1, 3} {
		if cmplx.Abs(used.At(fHz)/other.At(fHz)-1) > tolerance {
			return true
		}
	}
	return false
}

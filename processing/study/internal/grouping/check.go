package grouping

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/interval"
)

// CheckRecord says why some channels cannot be one record, or returns nil.
func CheckRecord(channels []Channel) error {
	var names []string
	verticals := 0
	for i, c := range channels {
		err := errors.Join(CheckChannel(c), c.checkBeside(channels[0]))
		if err != nil {
			return err
		}
		continues := slices.ContainsFunc(channels[:i], c.continues)
		if slices.Contains(names, c.Orientation.Component) && !continues {
			return fmt.Errorf("two components are named %s", c.Orientation.Component)
		}
		names = append(names, c.Orientation.Component)
		if c.Orientation.Vertical() && !continues {
			verticals++
		}
	}
	slices.Sort(names)
	switch {
	case len(slices.Compact(names)) > mostComponents:
		return fmt.Errorf("a record has at most %d components", mostComponents)
	case verticals > 1:
		return errors.New("a record has at most one vertical")
	}
	return nil
}

// continues reports whether two channels are one component, one after the other in time.
func (c Channel) continues(other Channel) bool {
	return c.Orientation.Component == other.Orientation.Component &&
		sameRate(c.pieces[0].RateHz, other.pieces[0].RateHz) &&
		c.overlap(other) <= 0
}

// overlap is how long two channels run side by side, or minus the gap between them.
func (c Channel) overlap(other Channel) time.Duration {
	own, others := clusterOf(Stream{}, c.pieces), clusterOf(Stream{}, other.pieces)
	return interval.Overlap(own.Start, own.End, others.Start, others.End)
}

// CheckChannel says what is impossible in one channel's assignment.
func CheckChannel(c Channel) error {
	const longestName = 8
	o := c.Orientation
	unit, _, _ := seis.ParseUnit(c.Unit)
	switch {
	case o.Component == "" || len(o.Component) > longestName || strings.EqualFold(o.Component, "rotd50"):
		return fmt.Errorf("a component needs a short name such as N, E, Z, 1 or 2, not %q", o.Component)
	case !(math.Abs(o.AzimuthDeg.V) <= 360):
		return fmt.Errorf("the azimuth of %s must lie within 360°", o.Component)
	case !(math.Abs(o.DipDeg.V) <= 90):
		return fmt.Errorf("the dip of %s must lie within 90°", o.Component)
	case c.Unit != "" && !unit.Physical():
		return fmt.Errorf("%q is not a unit such as m/s2, cm/s2, g, m/s or cm", c.Unit)
	case c.Unit != "" && c.FileUnit().Physical():
		return fmt.Errorf("the file gives the unit of %s", o.Component)
	}
	return nil
}

// checkBeside says why two channels cannot be in one record.
func (c Channel) checkBeside(other Channel) error {
	p, q := c.pieces[0], other.pieces[0]
	overlap := c.overlap(other)
	switch {
	case seis.Dated(p.Start) != seis.Dated(q.Start):
		return errors.New("channels with and without a start time cannot be joined")
	case overlap < -longestGapInFile:
		return fmt.Errorf("channels that are %s apart cannot be joined", overlap.Abs().Round(time.Second))
	case p.Corrected != q.Corrected:
		return errors.New("corrected and uncorrected channels cannot be joined")
	case p.streamUnit() != q.streamUnit():
		return errors.New("channels whose files give different units cannot be joined")
	}
	return nil
}

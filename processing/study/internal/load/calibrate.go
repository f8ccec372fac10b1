package load

import (
	"cmp"

	"avacha/processing/response"
	"avacha/processing/seis"
)

// calibrate gives a component its orientation, and its unit or its response.
func (n naming) calibrate(record *seis.Record, c *seis.Component, epochs []seis.Epoch) {
	header := &c.Trace.Header
	header.AzimuthDeg = header.AzimuthDeg.Else(n.AzimuthDeg)
	header.DipDeg = header.DipDeg.Else(n.DipDeg)
	unit, scale, _ := seis.ParseUnit(n.Assigned.Unit)
	if unit.Physical() && !c.Trace.Unit.Physical() {
		header.Scale, header.ScaledUnit = scale, unit
	}
	if n.Assigned.Placement.OK || n.Assigned.Orientation.OK {
		c.Trace.ID = renamedID(record, c, epochs)
	}
	attachResponse(record, c, epochs)
	if n.Assigned.Orientation.OK {
		header.AzimuthDeg, header.DipDeg = n.AzimuthDeg, n.DipDeg
	}
}

// renamedID returns the codes under which a component's response is sought. A channel keeps its own
// if the station has them, since a response belongs to the sensor, whichever way that is said to point.
func renamedID(record *seis.Record, c *seis.Component, epochs []seis.Epoch) seis.ID {
	own := c.Trace.ID
	own.Network = cmp.Or(record.Station.Network, own.Network)
	own.Station = record.Station.Code
	named := own
	for _, epoch := range epochs {
		listed := seis.Trace{ID: epoch.ID}
		if epoch.ID.Location == own.Location && epoch.ID.Channel == own.Channel {
			return own
		}
		if listed.Sensor() == record.Sensor && listed.Component() == c.Name {
			named.Location, named.Channel = epoch.ID.Location, epoch.ID.Channel
		}
	}
	return named
}

// attachResponse gives a component the response and the angles of its epoch, or says why it has none.
func attachResponse(record *seis.Record, c *seis.Component, epochs []seis.Epoch) {
	trace := &c.Trace
	epoch, ambiguous, ok := response.Select(epochs, trace.ID, trace.Start)
	if !ok {
		c.NoResponse = "No response file for " + trace.ID.String() + " is loaded."
		if len(epochs) > 0 {
			c.NoResponse = "The station's response files do not cover " + trace.ID.String() + " at this time."
		}
		return
	}
	trace.Header.AzimuthDeg = epoch.AzimuthDeg.Else(trace.Header.AzimuthDeg)
	trace.Header.DipDeg = epoch.DipDeg.Else(trace.Header.DipDeg)
	// A response turns counts into motion. Data that are already motion must not get it twice.
	if trace.Unit.Physical() || trace.Header.Scale != 0 || trace.Header.Calibrated || trace.Header.Corrected {
		return
	}
	c.Response = epoch.Response
	c.NoResponse = epoch.Problem
	flagIf(ambiguous, record, seis.FlagAmbiguousResponse)
	flagIf(epoch.SensitivityMismatch, record, seis.FlagSensitivityMismatch)
}

package grouping

import (
	"slices"

	"avacha/processing/seis"
)

// dropDerived takes out the velocity and displacement that agencies ship beside an acceleration,
// which would otherwise count three times in a regression. Those of a corrected acceleration stay
// with it as its integrals.
func dropDerived(clusters []*Cluster, omitted *Omissions) []*Cluster {
	preferred := map[seis.Unit][]seis.Unit{
		seis.Velocity:     {seis.Acceleration},
		seis.Displacement: {seis.Acceleration, seis.Velocity},
	}
	if !slices.ContainsFunc(clusters, func(c *Cluster) bool { return preferred[c.Stream.Unit] != nil }) {
		return clusters
	}
	byStream := clustersByStream(clusters)
	return slices.DeleteFunc(clusters, func(c *Cluster) bool {
		for _, unit := range preferred[c.Stream.Unit] {
			twin := c.Stream
			twin.Unit = unit
			if !slices.ContainsFunc(byStream[twin], c.Overlaps) {
				continue
			}
			for _, p := range c.Pieces {
				fate := "passed over"
				if twin.Corrected && unit == seis.Acceleration && p.offerTo(byStream[twin]) {
					fate = "kept only as the agency's own integral"
				}
				omitted.Add(p, "%s, as the same record is also given in %s", fate, unit)
			}
			return true
		}
		return false
	})
}

// offerTo adds the piece to the integrals of the accelerations that it lines up with.
func (p Piece) offerTo(accelerations []*Cluster) (taken bool) {
	for _, c := range accelerations {
		for i := range c.Pieces {
			if p.linesUpWith(c.Pieces[i]) {
				c.Pieces[i].Integrals = append(c.Pieces[i].Integrals, p)
				taken = true
			}
		}
	}
	return taken
}

// linesUpWith reports whether two pieces are one component over the same time, at whatever steps.
func (p Piece) linesUpWith(other Piece) bool {
	// They start within half of the finer step, and end within two of the coarser.
	startToleranceS := 0.5 / max(p.RateHz, other.RateHz)
	coarserStepS := 1 / min(p.RateHz, other.RateHz)
	return p.Component == other.Component &&
		p.Start.Sub(other.Start).Abs().Seconds() < startToleranceS &&
		p.End().Sub(other.End()).Abs().Seconds() <= 2*coarserStepS
}

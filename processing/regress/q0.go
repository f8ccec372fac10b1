package regress

import (
	"errors"
	"fmt"
	"math"

	"avacha/processing/seis"
	"avacha/processing/table"
)

// CommonQ0 is the one Q0 that would leave the residuals of all frequencies without a trend in R. The exponent of Q
// and the spreading are taken as they are, and their errors are not in its own.
type CommonQ0 struct {
	// Q0 and its standard error are missing if no positive Q would remove the trend.
	Q0, SE seis.Opt[float64]
	// Low and High are the ends of the 95 % interval, which is symmetric in 1/Q0. High is missing
	// if the data allow no absorption at all, and Low too if they allow none.
	Low, High seis.Opt[float64]
	// Assumed is the Q0 that the spectra were reduced with. The estimate does not depend on it.
	Assumed                      float64
	Frequencies, Events, Records int
}

// CommonQ0 refines Q0 from the residuals' trends, as Petukhin et al. (1999) do from their Table 5. They give no
// formula and no error, so what follows is ours.
//
// If the true Q0 is Q0'/(1 − θ), where Q0' is the assumed one, a record's residual at the frequency k holds θ z.
// Here z = L_k R, and L_k is the assumed loss of log amplitude in a km. At each frequency z is fitted together with the
// model's terms, which would otherwise take up a part of the trend, and with a random event term. The θ of
// the frequencies are then averaged by their precision.
//
// They are far from independent, as they come from the same records. So the error is taken from how much θ moves
// when all of one event's records are left out at all frequencies, and likewise all of one station's.
func (m SpectralModel) CommonQ0() (CommonQ0, error) {
	const fewestEvents = 5
	var rows []trendRow
	out := CommonQ0{Assumed: m[0].Attenuation.Q0}
	for _, r := range m {
		if r.Attenuation != m[0].Attenuation {
			return out, errors.New("the fits were not reduced with one path")
		}
		own := r.absorptionTrend()
		if len(own) > 0 {
			out.Frequencies++
			rows = append(rows, own...)
		}
	}
	if len(rows) == 0 {
		return out, errors.New("the records' distances do not differ but for what the model's terms take up")
	}
	var products, squares float64
	for _, row := range rows {
		products += row.z * row.residual
		squares += row.z * row.z
	}
	theta := products / squares

	byEvent := jackknife(rows, theta, func(row trendRow) string { return row.event })
	byStation := jackknife(rows, theta, func(row trendRow) string { return row.station })
	byRecord := jackknife(rows, theta, func(row trendRow) string { return row.record })
	out.Events, out.Records = byEvent.groups, byRecord.groups
	if out.Events < fewestEvents {
		return out, fmt.Errorf("its error needs %d events, and there are %d", fewestEvents, out.Events)
	}
	// What each record has to itself is in both of the other variances, and must count once.
	variance := byEvent.variance + max(byStation.variance-byRecord.variance, 0)
	// Satterthwaite's rule gives the degrees of freedom of a sum of variances.
	freedom := byEvent.freedom
	if variance > byEvent.variance {
		freedom = min(variance*variance/(byEvent.uncertainty()+byStation.uncertainty()), freedom)
	}
	out.setFrom(theta, math.Sqrt(variance), studentT95(int(math.Round(freedom))))
	return out, nil
}

func (c *CommonQ0) setFrom(theta, se, quantile float64) {
	q0At := func(theta float64) seis.Opt[float64] {
		if !(theta < 1) {
			return seis.Opt[float64]{}
		}
		return seis.Finite(c.Assumed / (1 - theta))
	}
	c.Q0 = q0At(theta)
	c.Low = q0At(theta - quantile*se)
	c.High = q0At(theta + quantile*se)
	if c.Q0.OK {
		c.SE = seis.Finite(c.Q0.V * se / (1 - theta)) // to first order
	}
}

// jackknifed is the variance of θ from leaving out one group of rows at a time.
type jackknifed struct {
	variance, freedom float64
	groups            int
}

// uncertainty is half the variance of the variance.
func (j jackknifed) uncertainty() float64 { return j.variance * j.variance / j.freedom }

// jackknife uses that leaving out a group moves θ by −g/(H − h). Here g is the group's sum of z (residual − θz), h
// is its sum of z², and H is the sum of all h. Groups of unequal h count as H²/Σh² equal ones.
func jackknife(rows []trendRow, theta float64, groupOf func(trendRow) string) jackknifed {
	type sums struct{ g, h float64 }
	var groups []sums
	places := map[string]int{}
	total := 0.0
	for _, row := range rows {
		at, seen := places[groupOf(row)]
		if !seen {
			at = len(groups)
			places[groupOf(row)] = at
			groups = append(groups, sums{})
		}
		groups[at].g += row.inflation * row.z * (row.residual - theta*row.z)
		groups[at].h += row.z * row.z
		total += row.z * row.z
	}
	out := jackknifed{groups: len(groups)}
	var squaredShares float64
	for _, group := range groups {
		squaredShares += group.h * group.h / (total * total)
		// A group that is all there is says nothing of the scatter between groups.
		if len(groups) > 1 && group.h < total {
			move := group.g / (total - group.h)
			out.variance += move * move
		}
	}
	out.freedom = max(1/squaredShares-1, 1)
	return out
}

// Table returns the estimate as a table of one row. Where the interval has no upper end it leaves Q0 and its
// error empty, as they would claim more than is known.
func (c CommonQ0) Table() *table.Rows {
	if !c.High.OK {
		c.Q0, c.SE = seis.Opt[float64]{}, seis.Opt[float64]{}
	}
	t := table.New("q0", "se", "low_95", "high_95", "assumed_q0", "frequencies", "events", "records")
	t.Add(table.Optional(c.Q0), table.Optional(c.SE), table.Optional(c.Low), table.Optional(c.High),
		table.Number(c.Assumed), table.Number(float64(c.Frequencies)), table.Number(float64(c.Events)),
		table.Number(float64(c.Records)))
	return t
}

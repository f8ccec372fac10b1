package formats

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// These are volumes 0 to 2 of the "COSMOS Strong Motion Data Format", version 1.20 of 2001. Each series has
// text, integers, reals and comments, then its samples.

var (
	cosmosMark  = regexp.MustCompile(`(?i)\(Format v[\d.]+ with +(\d+) text lines\)`)
	cosmosBlock = regexp.MustCompile(`(?i)^\s*(?P<count>\d+) .*Format *= *\(\d*\(?\d*[IFEG](?P<width>\d+)`)
	// cosmosIntegral is the first line of a velocity or a displacement.
	cosmosIntegral = regexp.MustCompile(`(?i)^[^(]*(velocity|displacement)`)

	errNotGroundMotion = errors.New("is not ground motion")
)

// cosmosSeries is one header with its samples.
type cosmosSeries struct {
	trace  seis.Trace
	values []float64
	unit   seis.Unit
	// channel is the station's number for it, which an acceleration shares with its integrals.
	channel seis.Opt[float64]
}

func isCOSMOS(in *input) bool { return cosmosMark.MatchString(in.lines().peek()) }

func readCOSMOS(in *input) error {
	err := in.cosmosChannels()
	keepApart(in.Traces)
	in.cutOutMissing()
	return err
}

func (in *input) cosmosChannels() error {
	var channels []seis.Opt[float64] // of in.Traces
	for r := in.lines(); r.more(); {
		if !cosmosMark.MatchString(r.peek()) {
			r.next() // the line that ends a channel
			continue
		}
		before := *r
		titledIntegral := cosmosIntegral.MatchString(r.peek())
		series, err := in.readCOSMOSSeries(r)
		isIntegral := series.unit == seis.Velocity || series.unit == seis.Displacement || err != nil && titledIntegral
		switch {
		case errors.Is(err, errNotGroundMotion):
			in.warn("%v, and is left out", err)
		case !isIntegral || len(in.Traces) == 0 || series.unit == in.Traces[0].Unit:
			err := in.add(series.trace, series.values, string(series.unit), err)
			if err != nil {
				return err
			}
			channels = append(channels, series.channel)
		case err != nil:
			in.leaveOutSeries("velocity or displacement", err)
			// A short block may have run into the next header.
			*r = before
			r.next()
		default:
			in.cosmosIntegral(series, channels)
		}
	}
	return nil
}

// cosmosIntegral keeps a velocity or displacement with the corrected acceleration of its channel.
func (in *input) cosmosIntegral(series cosmosSeries, channels []seis.Opt[float64]) {
	own := &series.trace
	for i := range slices.Backward(in.Traces) {
		acceleration := &in.Traces[i]
		if acceleration.Unit != seis.Acceleration || !acceleration.Header.Corrected ||
			channels[i] != series.channel || acceleration.ID.Station != own.ID.Station ||
			acceleration.ID.Location != own.ID.Location || acceleration.Component() != own.Component() {
			continue
		}
		err := errors.New("it starts at another time")
		if own.Start.Sub(acceleration.Start).Abs().Seconds() < 0.5/acceleration.RateHz {
			integral := seis.Series{StepS: 1 / own.RateHz, Values: series.values}
			err = stateSeries(acceleration, integral, string(series.unit))
		}
		peaks := own.Header.Stated
		if err != nil {
			in.leaveOutSeries("velocity or displacement", err)
		} else if peaks != nil {
			stated(acceleration).PGVCmS = peaks.PGVCmS.Else(stated(acceleration).PGVCmS)
			stated(acceleration).PGDCm = peaks.PGDCm.Else(stated(acceleration).PGDCm)
		}
		return
	}
	in.warn("%s in %s is left out, as the file has no corrected acceleration of that channel", own.ID, series.unit)
}

// cosmosNumbers reads a block whose first line gives its count and format.
func cosmosNumbers(r *lines) ([]float64, error) {
	block := pattern.First(cosmosBlock, r.next())
	count, width := groupNumber(block, "count"), groupNumber(block, "width")
	if width.V < 1 || width.V > widestField {
		return nil, r.errorf("a count and a format were expected")
	}
	return r.numbers(statedCount(count), int(width.V))
}

// readCOSMOSSeries returns, with an error among the samples, those that came before it.
// Missing samples are NaN.
func (in *input) readCOSMOSSeries(r *lines) (cosmosSeries, error) {
	head, err := readCOSMOSHeader(r)
	if err != nil {
		return cosmosSeries{}, err
	}
	t, err := in.cosmosTrace(head)
	if err != nil {
		return cosmosSeries{}, r.errorf("%w", err)
	}
	title := r.peek()
	unit, err := in.cosmosUnitOf(head, title, &t)
	if err != nil {
		return cosmosSeries{}, fmt.Errorf("line %d: %s %w", r.number+1, t.ID, err)
	}
	var values []float64
	if unit.timed {
		values, err = in.cosmosPairs(r, &t, head.realNull)
	} else {
		values, err = cosmosNumbers(r)
		markNulls(values, head.nullOf(title))
	}
	floats.Scale(unit.scale, values)

	// A peak in counts includes the digitiser's offset, and is not kept.
	peak := head.reals.at(cosmosPeak)
	peak.V *= unit.scale
	statePeak(&t, peak, string(unit.unit))
	// The initial values name no unit, so they are taken only from a file in centimetres.
	if t.Header.Corrected && unit.unit == seis.Acceleration && unit.scale == 1 {
		stateInitialValues(&t, head.reals.at(cosmosInitialVelocity), head.reals.at(cosmosInitialDisplacement))
	}
	return cosmosSeries{t, values, unit.unit, head.ints.at(cosmosStationChannel)}, err
}

// cosmosPairs reads a digitised film's times and values, and resamples them.
func (in *input) cosmosPairs(r *lines, t *seis.Trace, null float64) ([]float64, error) {
	count := statedCount(groupNumber(pattern.First(cosmosBlock, r.next()), "count"))
	// The count may be of the points or of the numbers.
	ahead := *r
	pairs, _ := ahead.decimals(2 * count)
	if len(pairs) > count {
		count *= 2
	}
	pairs, err := r.decimals(count)
	if slices.Contains(pairs, null) {
		return nil, r.errorf("some of the uneven samples above are marked as unknown")
	}
	values, timeErr := in.resamplePairs(t, pairs)
	if timeErr != nil && err == nil {
		err = r.errorf("%w", timeErr)
	}
	return values, err
}

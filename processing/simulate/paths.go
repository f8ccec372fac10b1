package simulate

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Octaves is the number of bands that are simulated, from 0.5-1 Hz to 8-16 Hz.
const Octaves = 5

// Paths are the squared envelopes of the path at 200 km, by octave, in time after S.
type Paths [Octaves]seis.Series

// sMinusPS is the S-P time at the usual speeds.
func sMinusPS(distanceKm float64) float64 {
	speeds := settings.Default().Onsets
	return distanceKm/speeds.VsKmS - distanceKm/speeds.VpKmS
}

// PublishedPaths approximates the average envelopes of Petukhin and Gusev (2003), which
// survive only as a figure, by smooth shapes with a power-law tail that have each band's
// published tm, and its T100 within the sp window.
func PublishedPaths() Paths {
	delays, durations := regress.PublishedTable("kamchatka2003_scattering"), regress.PublishedTable("kamchatka2003_duration")
	window := seis.Span{ToS: 2 * sMinusPS(envelope.ReferenceKm)}
	var paths Paths
	for band := range paths {
		tm := delays.Cell(band, table.Index(delays, "tm_200km_s")).Number.V
		trms := durations.Cell(band, table.Index(durations, "t100_s")).Number.V * envelope.ReferenceKm / 100
		for low, high := 0.3, 30.0; high/low > 1.001; {
			tail := math.Sqrt(low * high)
			if paths[band] = pathShape(tm, tail, window.ToS); envelope.MomentsOf(paths[band], window).TrmsS().V > trms {
				low = tail
			} else {
				high = tail
			}
		}
	}
	return paths
}

// pathShape rises linearly, peaks at tm and falls as t^-tail. After the window it is faded out.
func pathShape(tmS, tail, windowS float64) seis.Series {
	shape := seis.Series{StepS: 0.1, Values: make([]float64, int(2*windowS/0.1))}
	for i := range shape.Values {
		x := shape.TimeS(i) / tmS
		shape.Values[i] = x / math.Pow(1+x/tail, 1+tail) * dsp.Rise(2-shape.TimeS(i)/windowS)
	}
	return shape
}

const (
	pathsFormat  = "avacha-envelopes"
	pathsVersion = 1
)

type pathsFile struct {
	Format  string
	Version int
	Paths   Paths
}

// PathsFrom takes averaged envelopes by octave. An octave without one borrows the nearest.
func PathsFrom(averages []envelope.Average) (Paths, error) {
	var paths Paths
	for band := range paths {
		for _, near := range []int{0, -1, 1, -2, 2, -3, 3, -4, 4} {
			if i := band + near; i >= 0 && i < min(len(averages), Octaves) && len(paths[band].Values) == 0 {
				paths[band] = reliable(averages[i])
			}
		}
	}
	return paths, paths.check()
}

// reliable keeps an average from S on, for as long as half its envelopes reach.
func reliable(a envelope.Average) seis.Series {
	if len(a.Count) == 0 {
		return seis.Series{}
	}
	end := slices.IndexFunc(append(slices.Clip(a.Count), 0), func(n float64) bool { return 2*n < a.Count[0] })
	kept := a.Mean.Cut(seis.Span{ToS: a.Mean.TimeS(end)})
	kept.StartS, kept.Values = 0, slices.Clone(kept.Values)
	for i, v := range kept.Values {
		kept.Values[i] = max(v, 0)
	}
	dsp.Taper(kept.Values, 0, len(kept.Values)/10)
	return kept
}

func (p Paths) check() error {
	for _, path := range p {
		if peak, _ := dsp.Peak(path.Values); !(peak > 0 && path.StepS > 0 && path.TimeS(len(path.Values)) < 1000) || slices.Min(path.Values) < 0 {
			return errors.New("there is no usable average envelope")
		}
	}
	return nil
}

// EnvelopeFile returns what PathsFrom makes of the averages as an envelope file, which is JSON.
func EnvelopeFile(averages []envelope.Average) ([]byte, error) {
	paths, err := PathsFrom(averages)
	if err != nil {
		return nil, err
	}
	return json.Marshal(pathsFile{pathsFormat, pathsVersion, paths})
}

// UnmarshalPaths reads an envelope file.
func UnmarshalPaths(data []byte) (Paths, error) {
	var file pathsFile
	switch err := json.Unmarshal(data, &file); {
	case file.Format == pathsFormat && file.Version > pathsVersion:
		return Paths{}, errors.New("the envelopes are from a newer Avacha; update the program to read them")
	case err != nil:
		return Paths{}, fmt.Errorf("this is not a whole envelope file: %w", err)
	case file.Format != pathsFormat:
		return Paths{}, errors.New("this is not an envelope file")
	}
	return file.Paths, file.Paths.check()
}

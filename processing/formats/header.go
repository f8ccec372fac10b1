package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

func placeOf(lat, lon seis.Opt[float64]) seis.Opt[seis.Place] {
	if !lat.OK || !lon.OK || math.Abs(lat.V) > 90 || math.Abs(lon.V) > 360 || lat.V == 0 && lon.V == 0 {
		return seis.Opt[seis.Place]{}
	}
	return seis.Some(seis.Place{LatDeg: lat.V, LonDeg: math.Remainder(lon.V, 360)})
}

// addMagnitude passes over the values that files write for none.
func addMagnitude(list []seis.Magnitude, value seis.Opt[float64], scale string) []seis.Magnitude {
	if scale = strings.ToLower(scale); !value.OK || value.V < -5 || value.V > 10 && scale != "ks" || value.V > 25 {
		return list
	}
	return append(list, seis.Magnitude{Value: value.V, Type: scale})
}

func positive(v seis.Opt[float64]) seis.Opt[float64] {
	if !(v.V > 0) {
		return seis.Opt[float64]{}
	}
	return v
}

// phaseOf knows the direct waves, with a polarity and weight after them; not PP, PmP or sP.
func phaseOf(label string) seis.Phase {
	if slices.Contains([]string{"p", "s"}, label) {
		label = strings.ToUpper(label)
	}
	if label == "" || label[0] != 'P' && label[0] != 'S' || strings.Trim(label[1:], "gnbGNB*UDC+-. 0123456789") != "" {
		return ""
	}
	return seis.Phase(label[:1])
}

// accelerograph returns the instrument of an uncorrected record in cm/s², if the header gives one.
func accelerograph(naturalHz, damping seis.Opt[float64]) *seis.Instrument {
	if !(naturalHz.V > 1 && naturalHz.V < 1e4 && damping.V > 0 && damping.V < 2) {
		return nil
	}
	return &seis.Instrument{Kind: seis.Accelerograph, Gain: 1, InputUnit: "cm/s2", NaturalHz: naturalHz.V, Damping: damping.V}
}

// stem is the file's name without folder, archive or extension.
func (in *input) stem() string {
	name := path.Base(filepath.ToSlash(strings.TrimSuffix(in.Name[strings.LastIndex(in.Name, "!")+1:], ".gz")))
	return strings.TrimSuffix(name, path.Ext(name))
}

// resample turns time-value pairs into even samples by linear interpolation, leaving out the
// pairs at which time does not advance. A rate of 0 is chosen to suit the pairs.
func (in *input) resample(t *seis.Trace, timesS, values []float64, rateHz float64) error {
	var ts, vs []float64
	for i, at := range timesS {
		// A time that leaps past the next two is a slip, and would hide all that follow it.
		leaps := i+2 < len(timesS) && at > timesS[i+2] && (len(ts) == 0 || timesS[i+1] > ts[len(ts)-1])
		if !leaps && (len(ts) == 0 || at > ts[len(ts)-1]) {
			ts, vs = append(ts, at), append(vs, values[i])
		}
	}
	if len(ts) < 2 || len(ts) < len(timesS)/2 {
		return errors.New("its times do not rise")
	}
	if dropped := len(timesS) - len(ts); dropped > 0 {
		in.warn("%d of %d points were left out, as their times do not rise", dropped, len(timesS))
	}
	length := ts[len(ts)-1] - ts[0]
	if rateHz == 0 {
		rateHz = 200 * max(math.Round(float64(len(ts)-1)/length/200), 1)
	}
	if !(length*rateHz < float64(min(mostSamples(), 1000*len(ts)))) {
		return fmt.Errorf("its %d points are said to span %g s", len(ts), length)
	}
	t.RateHz, t.Samples, t.Header.Film = rateHz, make([]float64, int(length*rateHz+1e-6)+1), true
	for i := range t.Samples {
		t.Samples[i] = dsp.Interpolate(ts, vs, ts[0]+float64(i)/rateHz)
	}
	return nil
}

// resamplePairs is resample for times and values that alternate.
func (in *input) resamplePairs(t *seis.Trace, pairs []float64) ([]float64, error) {
	var times, values []float64
	for i := 0; i+1 < len(pairs); i += 2 {
		times, values = append(times, pairs[i]), append(values, pairs[i+1])
	}
	err := in.resample(t, times, values, 0)
	return t.Samples, err
}

// add keeps a trace in the unit that its file names, unless it has no samples, and passes on
// the error that ended their reading.
func (in *input) add(t seis.Trace, values []float64, unitName string, err error) error {
	if len(values) == 0 {
		return cmp.Or(err, errors.New("a channel has no samples"))
	}
	if unitErr := scaled(&t, values, unitName); unitErr != nil {
		return unitErr
	}
	in.Traces = append(in.Traces, t)
	return err
}

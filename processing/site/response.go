package site

import (
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// The frequencies at which ratios are averaged, even in log f.
const (
	lowestHz        = 0.01
	highestHz       = 100
	pointsPerDecade = 50
)

// Member is one record's ratio.
type Member struct {
	Entry *study.Entry
	Ratio seis.Curve
}

// Response is a station's ratios and their mean in log.
type Response struct {
	Station string
	Members []Member
	Mean    seis.Curve
	// Deviation and Count follow the frequencies of Mean. Deviation is in log10, and NaN where
	// there is one ratio; Count is how many there are.
	Deviation, Count []float64
}

// average takes, at each frequency, the mean of log10 of the ratios that have a value there.
// The mean runs from the first such frequency to the last, and is NaN in any gap between.
func average(station string, members []Member) Response {
	fHz := dsp.LogSpaced(lowestHz, highestHz, pointsPerDecade)
	spreads := make([]source.Spread, len(fHz))
	first, last := len(fHz), -1
	for i, f := range fHz {
		var logs []float64
		for _, m := range members {
			value := spectrum.At(m.Ratio, f)
			if value > 0 {
				logs = append(logs, math.Log10(value))
			}
		}
		spreads[i] = source.SpreadOf(logs)
		if len(logs) > 0 {
			first = min(first, i)
			last = i
		}
	}
	r := Response{Station: station, Members: members}
	for i := first; i <= last; i++ {
		r.Mean.FHz = append(r.Mean.FHz, fHz[i])
		r.Mean.Values = append(r.Mean.Values, math.Pow(10, spreads[i].Mean))
		r.Deviation = append(r.Deviation, spreads[i].Deviation.Or(math.NaN()))
		r.Count = append(r.Count, float64(spreads[i].Count))
	}
	return r
}

// LogMean is the mean of log10 of the response over a band. It is missing unless more than half
// of the band has a value.
func (r Response) LogMean(band seis.Band) seis.Opt[float64] {
	var logs []float64
	for _, value := range spectrum.Within(r.Mean, band).Values {
		if value > 0 {
			logs = append(logs, math.Log10(value))
		}
	}
	pointsInBand := len(dsp.LogSpaced(band.LowHz, band.HighHz, pointsPerDecade))
	if 2*len(logs) <= pointsInBand {
		return seis.Opt[float64]{}
	}
	return seis.Some(source.SpreadOf(logs).Mean)
}

// CorrectionBands are the bands whose mean coda ratios correct PGA and PGV. They are where the
// spectra of acceleration and of velocity peak in the records of Chubarova et al. (2010).
func CorrectionBands() (pga, pgv seis.Band) {
	return settings.Site{}.CodaBands()
}

// Corrections are the station's terms for PGA and PGV, in log10, over the CorrectionBands.
// Result.Corrections follows the study's settings.
func (r Response) Corrections() (pga, pgv seis.Opt[float64]) {
	pgaBand, pgvBand := CorrectionBands()
	return r.LogMean(pgaBand), r.LogMean(pgvBand)
}

// Peak is the mean's highest local maximum among the frequencies that half the records or more
// reach. It is missing where the mean only rises toward an end, as that is no resonance.
// The rule is ours; a local maximum is the highest within a tenth of a decade on each side.
func (r Response) Peak() (fHz, ratio seis.Opt[float64]) {
	const reach = pointsPerDecade / 10
	mean := r.Mean.Values
	for i := reach; i < len(mean)-reach; i++ {
		wellCovered := 2*r.Count[i] >= float64(len(r.Members))
		localMaximum := mean[i] == slices.Max(mean[i-reach:i+reach+1])
		if wellCovered && localMaximum && mean[i] > ratio.V {
			fHz = seis.Some(r.Mean.FHz[i])
			ratio = seis.Some(mean[i])
		}
	}
	return fHz, ratio
}

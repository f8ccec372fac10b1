package site

import (
	"context"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/processing/study"
)

// sWaveSpectra are a record's spectra of the S window, within its band.
type sWaveSpectra struct {
	// horizontal is the horizontals' geometric mean.
	horizontal, vertical seis.Curve
	// kappaS is the mean of the κ that is removed from each horizontal.
	kappaS float64
}

func sWaveSpectraOf(_ *study.Entry, a *measure.Analysis) sWaveSpectra {
	var spectra sWaveSpectra
	if !a.Measures.SWindow.OK {
		return spectra
	}
	var horizontals []seis.Curve
	for i, component := range a.Measures.Components {
		inBand := spectrum.Within(a.Signals[i].Signal, a.Resolved(a.Window))
		if len(inBand.FHz) == 0 {
			continue
		}
		if component.Vertical {
			spectra.vertical = inBand
			continue
		}
		horizontals = append(horizontals, inBand)
		kappaS := a.Source(i, seis.Curve{}).KappaS
		spectra.kappaS += (kappaS - spectra.kappaS) / float64(len(horizontals)) // a running mean
	}
	spectra.horizontal = spectrum.LogMean(horizontals...)
	return spectra
}

// sWaveRatios makes a ratio of each usable record's S-wave spectra. It fails only if ctx is cancelled.
func (x *Estimator) sWaveRatios(
	ctx context.Context, s *study.Snapshot, ratioOf func(*study.Entry, sWaveSpectra) ratio, progress study.Progress,
) ([]recordRatio, error) {
	job := study.Job[sWaveSpectra]{Entries: s.Usable(), Reduce: sWaveSpectraOf, Progress: progress}
	digests, err := x.sWaves.Gather(ctx, s, job)
	if err != nil {
		return nil, err
	}
	var ratios []recordRatio
	for _, digest := range digests {
		ratios = append(ratios, recordRatio{entry: digest.Entry, ratio: ratioOf(digest.Entry, digest.Value)})
	}
	return ratios, nil
}

// hvRatio divides the horizontals by the vertical.
func hvRatio(_ *study.Entry, spectra sWaveSpectra) ratio {
	return ratio{
		curve:    spectrum.Ratio(spectra.horizontal, spectra.vertical),
		whyEmpty: "a horizontal or the vertical is missing",
	}
}

package measure

import (
	"context"
	"fmt"
	"slices"

	"avacha/processing/internal/parallel"
	"avacha/processing/internal/witness"
)

// run is one analysis in the making.
type run struct {
	*Analysis
	chain *Chain
	// evidence gathers what the steps find, for the witnesses.
	evidence *witness.Evidence
}

// recipe lists the steps in their order. Each reads what those before it have left in the run.
// docs/methods/processing.md gives their rules.
func (r run) recipe() []func(context.Context) {
	steps := []func(context.Context){
		// Onsets and distance.
		r.noteExpectations,
		r.chooseOnsets,
		// Preparation, and deconvolution over the widest band that the instrument allows.
		r.calibrate,
		r.deconvolveWide,
		// The noise window, the S window, and their Fourier spectra.
		r.dropFalseP,
		r.chooseNoise,
		r.chooseWindow,
		r.takeSpectra,
		r.takePCodaSpectra,
		r.compareWithPCoda,
		// The band is chosen on those spectra, and the deconvolution repeated within it.
		r.chooseBand,
		r.deconvolveInBand,
		// The span, peaks and energy.
		r.chooseSpan,
		r.measureMotion,
		// What is read from the spectra.
		r.sampleSpectra,
		r.storeHorizontal,
		r.findShortestPeriod,
		r.estimateSource,
		// The results are held against evidence that did not produce them.
		r.hearWitnesses,
	}
	if r.Depth >= Enveloped {
		// Rms duration.
		steps = append(steps, r.measureEnvelopes)
	}
	if r.Depth >= Full {
		// Response spectra and RotD50.
		steps = append(steps, r.measureResponseSpectra)
	}
	return steps
}

// eachMoving works on the components that have ground motion, all at once.
func (r run) eachMoving(work func(*channel, *Signals, *Values)) {
	parallel.Each(len(r.Signals), func(i int) {
		if r.Signals[i].NoMotion == "" {
			work(r.chain.channels[i], &r.Signals[i], &r.Measures.Components[i])
		}
	})
}

// note adds a sentence to the record's remarks, unless it is there already.
func (r run) note(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !slices.Contains(r.Measures.Notes, text) {
		r.Measures.Notes = append(r.Measures.Notes, text)
	}
}

package formats

import (
	"fmt"

	"avacha/processing/formats/internal/evt"
	"avacha/processing/formats/internal/gcf"
	"avacha/processing/formats/internal/gse2"
	"avacha/processing/formats/internal/seisan"
	"avacha/processing/seis"
)

// These formats have a package each, which reports to the input through a recorderReport.

func isEVT(in *input) bool    { return evt.Detect(in.data) }
func readEVT(in *input) error { return evt.Read(in.data, &recorderReport{in: in}) }

func isGCF(in *input) bool    { return gcf.Detect(in.data) }
func readGCF(in *input) error { return gcf.Read(in.data, &recorderReport{in: in}) }

func isSEISAN(in *input) bool    { return seisan.Detect(in.data) }
func readSEISAN(in *input) error { return seisan.Read(in.data, &recorderReport{in: in}) }

func isGSE2(in *input) bool    { return gse2.Detect(in.head) }
func readGSE2(in *input) error { return gse2.Read(in.text, &recorderReport{in: in}) }

// recorderReport is a reading.Report.
type recorderReport struct {
	in       *input
	admitted int
}

func (r *recorderReport) Keep(t seis.Trace) {
	site := t.Header.Site
	if site.OK {
		t.Header.Site = placeOf(seis.Some(site.V.LatDeg), seis.Some(site.V.LonDeg))
	}
	r.in.Traces = append(r.in.Traces, t)
}

func (r *recorderReport) Note(format string, args ...any) { r.in.warn(format, args...) }

func (r *recorderReport) Lose(format string, args ...any) { r.in.lose(format, args...) }

func (r *recorderReport) Admit(samples int) error {
	if samples > mostSamples()-r.admitted {
		return fmt.Errorf("the file is over the limit of %d samples", mostSamples())
	}
	r.admitted += samples
	return nil
}

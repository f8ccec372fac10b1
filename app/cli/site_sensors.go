package cli

import (
	"context"
	"errors"
	"slices"

	"avacha/processing/colocated"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/sourcefig"
)

// sensorsMethod is the METHOD of the site command that checks calibrations.
const sensorsMethod = "sensors"

func (e *env) compareSensors(ctx context.Context, paths []string, f studyFlags) error {
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	result, err := new(colocated.Checker).Check(ctx, s, e.progress("Comparing"))
	if err != nil {
		return err
	}
	for _, note := range result.Notes {
		e.note("note: %s", note)
	}
	if len(result.Pairs) == 0 {
		return errors.New("no station has two sensors side by side that can be compared")
	}
	for _, pair := range result.Pairs {
		e.note("%s", pair.Summary())
		for _, sentence := range slices.Concat(pair.Findings, pair.Remarks) {
			e.note("  %s", sentence)
		}
	}
	err = table.WriteCSV(e.stdout, result.Summary())
	if err != nil || f.out == "" {
		return err
	}
	return errors.Join(writeAll(f.out, nil, result.Tables()), writeSensorFigures(ctx, s, result, f.out))
}

// writeSensorFigures draws each pair, with the traces of its clearest event.
func writeSensorFigures(ctx context.Context, s *study.Snapshot, result *colocated.Result, dir string) error {
	for _, pair := range result.Pairs {
		event := pair.Clearest()
		overlay, err := pair.Events[event].Overlay(ctx, s)
		if err != nil {
			return err
		}
		spectra := sourcefig.SensorSpectra(&pair, event, result.Tolerance)
		traces := sourcefig.SensorTraces(&pair, event, overlay)
		err = writeAll(dir, []*figure.Figure{spectra, traces}, nil)
		if err != nil {
			return err
		}
	}
	return nil
}

package cli

import (
	"context"
	"path/filepath"

	"github.com/spf13/cobra"

	"avacha/app/internal/exchange"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/report"
)

// studyFlags are those of every command that measures a study and writes into a folder.
type studyFlags struct{ out, decisions string }

func (f *studyFlags) add(e *env, command *cobra.Command, outUsage string) {
	e.addChannelsFlag(command)
	command.Flags().StringVar(&f.out, "out", "", outUsage)
	command.Flags().StringVar(&f.decisions, "decisions", "", "apply the picks, bands and verdicts in a `TABLE`")
}

type processFlags struct {
	studyFlags
	figures, picks, rotate bool
	traces, motion         string
}

func processCommand(e *env) *cobra.Command {
	var f processFlags
	command := &cobra.Command{
		Use:   "process PATH... --out DIR",
		Short: "Measure every record of a project, or of files and folders",
		Long: "Writes records.csv (a row per record), flatfile.csv (a row per component) and settings.toml.\n" +
			"An edited records.csv is a decisions file. A project is read, never changed.",
		Example: "  avacha process records/ --out results --set f1_hz=0.1 --set f2_hz=25\n" +
			"  avacha process study.avacha --out results --figures --traces sac",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error { return e.process(command.Context(), paths, f) },
	}
	f.add(e, command, "write the results into `DIR`")
	command.Flags().BoolVar(&f.figures, "figures", false, "also write a page per record into DIR/figures")
	command.Flags().BoolVar(&f.picks, "picks", false, "also write picks.xml (QuakeML) and decisions.csv")
	command.Flags().StringVar(&f.traces, "traces", "",
		"also write corrected traces into DIR/traces, as `FORMAT`: sac, mseed, at2 or csv")
	command.Flags().StringVar(&f.motion, "motion", "acceleration",
		"what --traces writes: acceleration, velocity or displacement")
	command.Flags().BoolVar(&f.rotate, "rotate", false,
		"give --traces and --figures the radial and the transverse in place of the horizontals")
	require(command, "out")
	return command
}

func (e *env) process(ctx context.Context, paths []string, f processFlags) error {
	format, err := formats.ParseOutput(f.traces)
	if err != nil && f.traces != "" {
		return usageError{err}
	}
	unit, err := parseMotion(f.motion)
	if err != nil {
		return err
	}
	if f.rotate && f.traces == "" && !f.figures {
		return usagef("--rotate acts on what --traces and --figures write: give one of them too")
	}
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	err = s.WriteTables(f.out)
	if err != nil {
		return err
	}
	if f.picks {
		err = e.writePicksAndDecisions(f.out, s)
		if err != nil {
			return err
		}
	}
	writeTraces, writePages := s.WriteTraces, report.WritePages
	if f.rotate {
		writeTraces, writePages = s.WriteRotatedTraces, report.WriteRotatedPages
	}
	if f.traces != "" {
		notices, err := writeTraces(ctx, filepath.Join(f.out, "traces"), format, unit, e.progress("Writing traces"))
		e.report(notices)
		if err != nil {
			return err
		}
	}
	if f.figures {
		return writePages(ctx, filepath.Join(f.out, "figures"), s, e.progress("Drawing"))
	}
	return nil
}

func parseMotion(name string) (seis.Unit, error) {
	switch name {
	case "acceleration":
		return seis.Acceleration, nil
	case "velocity":
		return seis.Velocity, nil
	case "displacement":
		return seis.Displacement, nil
	}
	return "", usagef("--motion is acceleration, velocity or displacement, not %q", name)
}

func (e *env) writePicksAndDecisions(dir string, s *study.Snapshot) error {
	const picksFile = "picks.xml"
	skipped, err := exchange.WritePicks(filepath.Join(dir, picksFile), s)
	if skipped > 0 {
		e.note("note: %s", exchange.SkippedPicks(skipped, picksFile))
	}
	if err != nil {
		return err
	}
	return exchange.WriteDecisions(filepath.Join(dir, "decisions.csv"), s)
}

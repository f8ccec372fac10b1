package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/studymap"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/mapfig"
)

// noColour is the value of --colour for plain stations.
const noColour = "none"

type mapFlags struct {
	studyFlags
	colour, y, paths string
	azimuthDeg       float64
	// extent is west, east, south and north, or empty.
	extent []float64
	view   mapfig.View
}

func mapCommand(e *env) *cobra.Command {
	var f mapFlags
	command := &cobra.Command{
		Use:   "map PATH... --out FILE",
		Short: "Draw a study's map, with its stations coloured by a measure, a residual or a term",
		Long:  "FILE is .png, .svg or .pdf. The stations' values go to standard output as CSV.",
		Example: "  avacha map study.avacha --out pga.pdf --event ci38457511 --paths event --section\n" +
			"  avacha map records/ --out terms.png --colour station-term --y psa_1",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			given := command.Flags().Changed
			f.view.Cut.V.AzimuthDeg = seis.Opt[float64]{V: f.azimuthDeg, OK: given("azimuth")}
			f.view.Cut.OK = f.view.Cut.OK || given("azimuth") || given("half-width-km")
			return e.drawMap(command.Context(), paths, f)
		},
	}
	f.add(e, command, "write the map to `FILE`")
	flags := command.Flags()
	flags.StringVar(&f.colour, "colour", string(studymap.Measure),
		"colour the stations by `WHAT`: measure, residual, within-event, station-term or none")
	flags.StringVar(&f.y, "y", "pga", "the measure, as the flatfile's `COLUMN`")
	flags.StringVar(&f.view.Event, "event", "", "the event's `ID`; by default the one with most records")
	flags.StringVar(&f.paths, "paths", "", "draw the paths of the `RECORDS`: event or all")
	flags.BoolVar(&f.view.Cut.OK, "section", false, "add a depth section through the event")
	flags.Float64Var(&f.azimuthDeg, "azimuth", 0,
		"the section's azimuth in `DEGREES`; by default the events' long axis")
	flags.Float64Var(&f.view.Cut.V.HalfWidthKm, "half-width-km", mapfig.UsualHalfWidthKm,
		"the section holds what lies within `KM` of its line")
	numbersFlag(flags, &f.extent, "extent", "show at least `WEST,EAST,SOUTH,NORTH`, in degrees")
	flags.BoolVar(&f.view.NoNames, "no-codes", false, "leave out the stations' codes")
	flags.BoolVar(&f.view.NoBorders, "no-borders", false, "leave out the borders of countries")
	flags.BoolVar(&f.view.NoCatalogue, "no-catalogue", false, "leave out the events and stations without records")
	require(command, "out")
	return command
}

// check finds wrong usage before any record is read.
func (f mapFlags) check() error {
	colours := []string{noColour, string(studymap.Measure), string(studymap.Residual),
		string(studymap.WithinEvent), string(studymap.StationTerm)}
	switch {
	case !slices.Contains([]string{".png", ".svg", ".pdf"}, strings.ToLower(filepath.Ext(f.out))):
		return fmt.Errorf("--out names a .png, .svg or .pdf file, not %q", f.out)
	case !slices.Contains(colours, f.colour):
		return fmt.Errorf("--colour is one of %s, not %q", strings.Join(colours, ", "), f.colour)
	case !slices.Contains([]mapfig.Paths{mapfig.NoPaths, mapfig.EventPaths, mapfig.AllPaths}, mapfig.Paths(f.paths)):
		return fmt.Errorf("--paths is event or all, not %q", f.paths)
	}
	_, err := studymap.ColumnNamed(f.y)
	if err != nil {
		return err
	}
	return f.view.Cut.V.Check()
}

func (e *env) drawMap(ctx context.Context, paths []string, f mapFlags) error {
	err := f.check()
	if err != nil {
		return usageError{err}
	}
	view := f.view
	view.Paths = mapfig.Paths(f.paths)
	if len(f.extent) > 0 {
		view.Extent, err = mapfig.ExtentOf(f.extent)
		if err != nil {
			return usagef("--extent: %w", err)
		}
	}
	s, err := e.openStudy(ctx, paths, f.decisions)
	if err != nil {
		return err
	}
	known := slices.ContainsFunc(s.Events, func(event *seis.Event) bool { return event.ID == view.Event })
	if view.Event == "" {
		view.Event = bestRecordedEvent(s)
	} else if !known {
		return fmt.Errorf("the study has no event %q; that with most records is %q", view.Event, bestRecordedEvent(s))
	}
	view.Values, err = mapValues(s, f, view.Event)
	if err != nil {
		return err
	}
	m := mapfig.Of(s)
	drawn := m.Figure(view)
	if len(drawn.Panels) == 0 {
		return fmt.Errorf("there is nothing to draw. %s", drawn.Message)
	}
	for _, note := range m.Notes(view) {
		e.note("note: %s", note)
	}
	err = figure.WriteFile(f.out, drawn, figure.SizeFor(drawn))
	if err != nil || view.Values == nil {
		return err
	}
	return table.WriteCSV(e.stdout, view.Values.Table())
}

// mapValues returns nil for a map without colours.
func mapValues(s *study.Snapshot, f mapFlags, event string) (*studymap.Values, error) {
	quantity := studymap.Quantity(f.colour)
	switch {
	case f.colour == noColour:
		return nil, nil
	case event == "":
		return nil, fmt.Errorf("no record has an event, so there is no %s; give --colour %s", f.colour, noColour)
	case quantity == studymap.Measure:
		return studymap.Measures(s, f.y, event)
	}
	fitted, err := studymap.Fit(s, f.y, quantity)
	if err != nil {
		return nil, err
	}
	return fitted.Values(event), nil
}

// bestRecordedEvent is the ID of the first event with most records, or "".
func bestRecordedEvent(s *study.Snapshot) (id string) {
	counts := map[string]int{}
	for _, e := range s.Entries {
		if e.Event == nil {
			continue
		}
		counts[e.Event.ID]++
		if counts[e.Event.ID] > counts[id] {
			id = e.Event.ID
		}
	}
	return id
}

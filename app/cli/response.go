package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"avacha/processing/formats"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

func responseCommand(e *env) *cobra.Command {
	var id, at string
	var frequencies []float64
	command := &cobra.Command{
		Use:   "response FILE --id NET.STA.LOC.CHA --time T --freq F,...",
		Short: "Evaluate an instrument response",
		Long: "Prints CSV with the amplitude, in counts per m/s2, and the phase at each frequency.\n" +
			"FILE is StationXML, SEED RESP, dataless SEED, SAC pole-zero or FDSN channel text.",
		Example: "  avacha response inventory.xml --id IU.ANMO.00.BHZ --time 2013-01-01T00:00:00Z --freq 0.1,1,5",
		Args:    cobra.ExactArgs(1),
		RunE:    func(_ *cobra.Command, args []string) error { return e.response(args[0], id, at, frequencies) },
	}
	command.Flags().StringVar(&id, "id", "", "the channel, as `NET.STA.LOC.CHA`")
	command.Flags().StringVar(&at, "time", "", "a `TIME` within the epoch; it may be left out if there is only one")
	numbersFlag(command.Flags(), &frequencies, "freq", "`FREQUENCIES` in Hz, separated by commas")
	require(command, "id", "freq")
	return command
}

func (e *env) response(path, idText, timeText string, frequenciesHz []float64) error {
	s, err := e.settings()
	if err != nil {
		return err
	}
	id, err := seis.ParseID(idText)
	if err != nil {
		return usageError{err}
	}
	var at time.Time
	if timeText != "" {
		at, err = table.ParseTime(timeText, s.Import.Tables.DateOrder)
		if err != nil {
			return usagef("--time %q %w", timeText, err)
		}
	}
	for _, fHz := range frequenciesHz {
		// Put this way, the test refuses NaN and infinity too.
		if !(fHz > 0 && fHz < 1e9) {
			return usagef("--freq takes positive numbers")
		}
	}
	epoch, err := e.findEpoch(path, s.Import, id, at)
	if err != nil {
		return err
	}
	rows := table.New("f_hz", "amplitude", "phase_deg")
	for _, fHz := range frequenciesHz {
		point := response.PointAt(epoch.Response, fHz)
		rows.Add(table.Number(fHz), table.Number(point.Amplitude), table.Number(point.PhaseDeg))
	}
	return table.WriteCSV(e.stdout, rows)
}

// findEpoch returns a channel's epoch, which has a response, and notes what is doubtful about it.
func (e *env) findEpoch(path string, options settings.Import, id seis.ID, at time.Time) (seis.Epoch, error) {
	contents := formats.StreamFile(context.Background(), path, options, nil)
	e.report(study.File{Path: path, Named: true}.Notices(contents))
	var epochs []seis.Epoch
	for _, content := range contents {
		epochs = append(epochs, content.Epochs...)
	}
	epoch, ambiguous, found := response.Select(epochs, id, at)
	if !found {
		return seis.Epoch{}, fmt.Errorf("%s has no response for %s at that time%s", path, id, channelList(epochs))
	}
	if epoch.Response == nil {
		return seis.Epoch{}, errors.New(path + ": " + epoch.Problem)
	}
	if ambiguous {
		e.note("note: %s", seis.FlagAmbiguousResponse.Explain())
	}
	if epoch.SensitivityMismatch {
		e.note("note: %s", seis.FlagSensitivityMismatch.Explain())
	}
	_, sensitivityOnly := response.SensitivityOnly(epoch.Response)
	if sensitivityOnly {
		e.note("note: %s", seis.FlagSensitivityOnly.Explain())
	}
	return epoch, nil
}

// channelList ends an error's sentence with the first of the channels that a file has.
func channelList(epochs []seis.Epoch) string {
	const most = 12
	if len(epochs) == 0 {
		return ""
	}
	var ids []string
	for _, epoch := range epochs {
		ids = append(ids, epoch.ID.String())
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	return "; it has " + strings.Join(ids[:min(len(ids), most)], ", ")
}

package window

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"avacha/app/internal/exchange"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/columns"
	"avacha/views/ui"
	"avacha/views/words"
)

// decisionReader turns a file into decisions on a measured study.
type decisionReader func(context.Context, *study.Snapshot, study.Progress) (exchange.Decisions, error)

// decideFrom makes the decisions in a file one edit.
func (w *Window) decideFrom(path string, read decisionReader) {
	name := filepath.Base(path)
	label := "Import " + name
	var decisions exchange.Decisions
	w.whenMeasured(label, func(ctx context.Context, s *study.Snapshot, progress study.Progress) (err error) {
		decisions, err = read(ctx, s, progress)
		return err
	}, func() {
		outcome := ""
		stored := w.Decide(label, decisions.ByRecord)
		if stored {
			outcome = fmt.Sprintf("%s applied to %s.", name, words.Count(len(decisions.ByRecord), "record"))
		}
		w.showOutcome(outcome, slices.Concat(decisions.Notices, decisions.ColumnNotices))
	})
}

func (w *Window) importPicks() {
	ui.OpenFile(w.window, func(path string) {
		w.decideFrom(path, func(ctx context.Context, s *study.Snapshot, _ study.Progress) (exchange.Decisions, error) {
			return exchange.ReadPicks(ctx, path, s), nil
		})
	})
}

// importDecisions applies a table at once if all its columns are understood, and else shows it first.
func (w *Window) importDecisions() {
	ui.OpenFile(w.window, func(path string) {
		s := w.shown.Study
		var understood bool
		w.Run("Reading the decisions", func(context.Context, study.Progress) error {
			sheet, _, err := table.ReadFileAs(path, settings.TableDecisions, s.Settings.Import.Tables)
			understood = err == nil && len(s.UnknownColumns(sheet)) == 0
			return nil // the preview tells of any fault
		}, func() {
			if understood {
				w.applyDecisions(path, nil)
				return
			}
			ignores := func(name string) bool { return len(s.UnknownColumns(table.New(name))) > 0 }
			file := columns.Table{Path: path, Use: settings.TableDecisions, Ignores: ignores}
			columns.AskTable(w.window, []columns.Table{file}, s.Settings.Import, func(_, overrides []string) {
				w.applyDecisions(path, overrides)
			})
		})
	})
}

// applyDecisions reads a table with the study's settings, changed by overrides for this table alone.
func (w *Window) applyDecisions(path string, overrides []string) {
	read := func(ctx context.Context, s *study.Snapshot, progress study.Progress) (exchange.Decisions, error) {
		forTable := s.Settings
		err := forTable.SetAll(overrides...)
		if err != nil {
			return exchange.Decisions{}, err
		}
		return exchange.ReadDecisions(ctx, path, forTable.Import.Tables, s, progress)
	}
	w.decideFrom(path, read)
}

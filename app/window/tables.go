package window

import (
	"context"
	"path/filepath"
	"slices"

	"avacha/app/session"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/columns"
	"avacha/views/ui"
)

const tableColumnsCommand = "Columns of a table…"

// askAboutTables opens one dialog for all the tables that an import could not understand and
// that are worth a question. It returns the notices with those no longer as failures.
func (w *Window) askAboutTables(notices []study.Notice) []study.Notice {
	var pending []columns.Table
	for i, notice := range notices {
		if notice.Table != "" && !slices.Contains(w.skippedTables, notice.Table) {
			w.skippedTables = append(w.skippedTables, notice.Table)
		}
		if !notice.NeedsColumns {
			continue
		}
		notices[i].Failure = false
		if !slices.ContainsFunc(pending, func(t columns.Table) bool { return t.Path == notice.Table }) {
			pending = append(pending, columns.Table{Path: notice.Table, Pending: true})
		}
	}
	if len(pending) > 0 {
		w.askTables(pending)
	}
	return notices
}

func (w *Window) askTables(tables []columns.Table) {
	columns.AskTable(w.window, tables, w.shown.Study.Settings.Import, w.importFiles)
}

// assignColumns opens the preview of one of the study's tables, with the answers that it has.
func (w *Window) assignColumns(file session.File) { w.askTables([]columns.Table{tableOf(file)}) }

func tableOf(file session.File) columns.Table {
	return columns.Table{Path: file.Path, Overrides: file.Overrides}
}

// chooseTable opens the preview on the study's tables and on those that were skipped.
func (w *Window) chooseTable() {
	files := slices.DeleteFunc(w.session.Files(), func(f session.File) bool {
		return !f.Summary.HasTable || f.Problem != nil
	})
	var tables []columns.Table
	for _, file := range files {
		tables = append(tables, tableOf(file))
	}
	for _, path := range w.skippedTables {
		absolute, err := filepath.Abs(path)
		if err == nil && !slices.ContainsFunc(tables, func(t columns.Table) bool { return t.Path == absolute }) {
			tables = append(tables, columns.Table{Path: absolute})
		}
	}
	switch {
	case len(tables) == 0:
		ui.OpenFile(w.window, func(path string) { w.askTables([]columns.Table{{Path: path}}) })
	case len(tables) == 1 && len(files) == 1:
		w.assignColumns(files[0])
	default:
		w.askTables(tables)
	}
}

// importDecisions applies a table at once if all its columns are understood, and else shows it first.
func (w *Window) importDecisions() {
	ui.OpenFile(w.window, func(path string) {
		base := w.shown.Study.Settings.Import
		snapshot := w.shown.Study
		var understood bool
		w.Run("Reading the decisions", func(context.Context, study.Progress) error {
			sheet, _, err := table.ReadFileAs(path, settings.TableDecisions, base.Tables)
			understood = err == nil && len(snapshot.UnknownColumns(sheet)) == 0
			return nil // the preview tells of any fault
		}, func() {
			if understood {
				w.applyDecisions(path, nil)
				return
			}
			ignores := func(name string) bool { return len(snapshot.UnknownColumns(table.New(name))) > 0 }
			file := columns.Table{Path: path, Use: settings.TableDecisions, Ignores: ignores}
			columns.AskTable(w.window, []columns.Table{file}, base, func(_, overrides []string) {
				w.applyDecisions(path, overrides)
			})
		})
	})
}

func (w *Window) applyDecisions(path string, overrides []string) {
	read := func(ctx context.Context, s *study.Snapshot, progress study.Progress) (decisions, []study.Notice, error) {
		own := s.Settings
		if err := own.SetAll(overrides...); err != nil {
			return nil, nil, err
		}
		sheet, notes, err := table.ReadFileAs(path, settings.TableDecisions, own.Import.Tables)
		if err != nil {
			return nil, nil, err
		}
		made, notices, err := s.ReadDecisions(ctx, sheet, progress)
		for _, note := range notes {
			notices = append(notices, study.Notice{Text: note})
		}
		return made, notices, err
	}
	w.decideFrom(path, read)
}

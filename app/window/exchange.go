package window

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"avacha/app/home"
	"avacha/processing/formats"
	"avacha/processing/safefile"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/columns"
	"avacha/views/report"
	"avacha/views/ui"
	"avacha/views/words"
)

func (w *Window) importFiles(paths, overrides []string) {
	s, before := w.session, len(w.shown.Study.Entries)
	var notices []study.Notice
	w.Run("Reading files", func(ctx context.Context, progress study.Progress) (err error) {
		if len(s.Files()) == 0 {
			err = s.Project().SetOrigin(home.Origin(paths))
		}
		if err == nil {
			notices, err = s.Import(ctx, paths, overrides, progress)
		}
		return err
	}, func() {
		var outcome string
		now := len(w.shown.Study.Entries)
		if now != before || before == 0 {
			outcome = "The study has " + words.Count(now, "record") + "."
		}
		var plain []string
		notices = slices.DeleteFunc(notices, func(n study.Notice) bool {
			ask := n.NeedsLayout != "" && overrides == nil
			if ask {
				plain = append(plain, n.NeedsLayout)
			}
			return ask
		})
		if plain = slices.Compact(plain); len(plain) > 0 {
			columns.Ask(w.window, plain, w.shown.Study.Settings.Import, w.importFiles)
		}
		if overrides == nil {
			notices = w.askAboutTables(notices)
		}
		w.reportAfter(outcome, notices)
	})
}

// report keeps all notices, and puts those of failures in front of the user.
func (w *Window) report(notices []study.Notice) { w.reportAfter("", notices) }

// reportAfter is report with a sentence on how the work came out, which leads the status line.
func (w *Window) reportAfter(outcome string, notices []study.Notice) {
	if outcome != "" {
		w.Notify(outcome)
	}
	var failures []string
	for _, notice := range notices {
		if w.messages = append(w.messages, notice.Text); notice.Failure {
			failures = append(failures, notice.Text)
		}
	}
	if len(failures) > 0 {
		ui.ShowText(w.window, "Some input could not be used, and the rest was read", listed(failures))
	} else if len(notices) > 0 {
		// The line is cut short where it does not fit, so the file goes without its folder, and comes last.
		w.Notify(strings.TrimSpace(fmt.Sprintf("%s File > Messages from reading has %s: %s",
			outcome, words.Count(len(notices), "note"), folderInText.ReplaceAllString(notices[0].Text, "$1"))))
	}
}

// folderInText matches the folder of the file that a notice begins with.
var folderInText = regexp.MustCompile(`^(skipped )?(?:[A-Za-z]:)?[^:]*[/\\]`)

func listed(lines []string) string {
	const most = 300
	if len(lines) > most {
		lines = append(lines[:most:most], fmt.Sprintf("and %d more", len(lines)-most))
	}
	return strings.Join(lines, "\n")
}

func (w *Window) showMessages() {
	text := listed(w.messages)
	if text == "" {
		text = "Nothing came up while files were read."
	}
	ui.ShowText(w.window, "Messages from reading", text)
}

type decisions = map[seis.RecordKey]seis.Decision

// decideFrom has read turn a file into decisions, and makes them one edit.
func (w *Window) decideFrom(
	path string, read func(context.Context, *study.Snapshot, study.Progress) (decisions, []study.Notice, error),
) {
	var made decisions
	var notices []study.Notice
	label := "Import " + filepath.Base(path)
	w.whenSettled(label, func(ctx context.Context, s *study.Snapshot, progress study.Progress) (err error) {
		made, notices, err = read(ctx, s, progress)
		return err
	}, func() {
		outcome := ""
		if w.Decide(label, made) {
			outcome = fmt.Sprintf("%s applied to %s.", filepath.Base(path), words.Count(len(made), "record"))
		}
		w.reportAfter(outcome, notices)
	})
}

func (w *Window) importPicks() {
	ui.OpenFile(w.window, func(path string) {
		read := func(ctx context.Context, s *study.Snapshot, _ study.Progress) (decisions, []study.Notice, error) {
			contents := formats.StreamFile(ctx, path, s.Settings.Import, nil)
			var events []seis.Event
			for _, content := range contents {
				events = append(events, content.Events...)
			}
			made, notices := s.AdoptPicks(events)
			return made, append(study.File{Path: path, Named: true}.Notices(contents), notices...), nil
		}
		w.decideFrom(path, read)
	})
}

// export waits for the measures, and for a screen that computes in the background.
func (w *Window) export() {
	screen := w.front().screen
	offer := func() {
		figures, tables := screen.Exports()
		ui.Export(w.window, figures, tables)
	}
	w.whenSettled("Measuring before the export", nil, func() {
		w.Run("Drawing", func(context.Context, study.Progress) error {
			screen.Wait()
			return nil
		}, offer)
	})
}

// exporting asks for a path and has write put the settled study there. write returns what to add to the message.
func (w *Window) exporting(title, name string, write func(ctx context.Context, path string, s *study.Snapshot, progress study.Progress) (string, error)) {
	ui.SaveAs(w.window, title, name, func(path string) {
		var remark string
		w.whenSettled(title, func(ctx context.Context, s *study.Snapshot, progress study.Progress) (err error) {
			remark, err = write(ctx, path, s, progress)
			return err
		}, func() { w.Notify("Wrote " + path + remark) })
	})
}

func (w *Window) exportResults() {
	w.exporting("Export the tables into a folder", "results", func(_ context.Context, path string, s *study.Snapshot, _ study.Progress) (string, error) {
		return "", s.WriteTables(path)
	})
}

func (w *Window) exportDecisions() {
	w.exporting("Export decisions", "decisions.csv", func(_ context.Context, path string, s *study.Snapshot, _ study.Progress) (string, error) {
		return "", table.WriteFile(path, s.Decisions())
	})
}

func (w *Window) exportPicks() {
	w.exporting("Export picks", "picks.xml", func(_ context.Context, path string, s *study.Snapshot, _ study.Progress) (remark string, err error) {
		events, skipped := s.Picks()
		if skipped > 0 {
			remark = fmt.Sprintf("; %d records have no date or no event, and are not in it", skipped)
		}
		return remark, safefile.Write(path, func(out io.Writer) error { return formats.WriteQuakeML(out, events) })
	})
}

func (w *Window) writeReport() {
	w.exporting("Write the report", "report.pdf", func(ctx context.Context, path string, s *study.Snapshot, progress study.Progress) (string, error) {
		return "", report.Write(ctx, path, s, progress)
	})
}

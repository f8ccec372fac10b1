package regression

import (
	"context"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure/fitfig"
)

// source names what is fitted: the study, a built-in study, or a table by its absolute path.
type source string

const (
	thisStudy source = ""
	kamchatka source = "kamchatka1999"
	hokkaido  source = "hokkaido1996"
)

// documentPrefix begins the names of the Documents that hold choices.
const documentPrefix = "fit/"

func (s source) builtIn() bool { return s == kamchatka || s == hokkaido }

func (s source) title() string {
	switch s {
	case thisStudy:
		return "This study"
	case kamchatka:
		return "Kamchatka spectra, 1999"
	case hokkaido:
		return "Hokkaido sources, 1996"
	}
	return filepath.Base(string(s)) + " in " + filepath.Base(filepath.Dir(string(s)))
}

// credit says whose data a built-in study holds.
func (s source) credit() string {
	switch s {
	case kamchatka:
		return "Data and published values: Petukhin et al. (1999), Tables 3 and 4. The printed KBG and KRI terms do not follow from the printed data."
	case hokkaido:
		return "Data and published values: Mahdavian and Sasatani (1996), in N m. The printed lines differ slightly from those that their Table 1 gives."
	}
	return ""
}

// read returns the table of a source other than the study, with notes on how it was understood.
func (s source) read(options settings.Tables) (table.Source, []string, error) {
	switch s {
	case kamchatka:
		return regress.PublishedTable("kamchatka1999_fsa"), nil, nil
	case hokkaido:
		return regress.PublishedTable("hokkaido1996_source"), nil, nil
	}
	return table.ReadFileAs(string(s), settings.TableFlatfile, options)
}

func (s source) foreignUnits(t table.Source) bool { return !s.builtIn() && !fitfig.IsFlatfile(t) }

// choices are the analyst's for one table. They are kept in a Document of their own, so that
// looking at a table changes nothing about the study's fits.
type choices struct {
	Options settings.Fit
	LeftOut []string `json:",omitzero"`
	// Reading says, as key=value, what the table's columns hold.
	Reading []string `json:",omitzero"`
}

// choicesIn returns the source's choices, and the settings that are in force for it.
func (s source) choicesIn(snapshot *study.Snapshot) (choices, settings.Settings) {
	all := snapshot.Settings
	if s == thisStudy {
		return choices{Options: all.Fit}, all
	}
	defaults := settings.Default()
	if s.builtIn() && defaults.ApplyPreset(string(s)) == nil {
		all = defaults
	}
	c := choices{Options: defaults.Fit}
	if s == kamchatka {
		c.Options.Stations = "KBG,PET,KRI"
	}
	if stored := c; json.Unmarshal([]byte(snapshot.Documents[documentPrefix+string(s)]), &stored) == nil {
		c = stored
	}
	all.Fit = c.Options
	return c, all
}

// sourcesIn lists the study, the built-in studies, the tables that it has choices for, and those that are open.
func sourcesIn(snapshot *study.Snapshot, open map[source]table.Source) []source {
	tables := slices.Collect(maps.Keys(open))
	for name := range snapshot.Documents {
		if path, ok := strings.CutPrefix(name, documentPrefix); ok {
			tables = append(tables, source(path))
		}
	}
	slices.Sort(tables)
	return append([]source{thisStudy, kamchatka, hokkaido}, slices.DeleteFunc(slices.Compact(tables), source.builtIn)...)
}

// store makes one edit of the present table's choices.
func (s *Screen) store(label string, change func(*choices)) bool {
	c, _ := s.source.choicesIn(s.state.Study)
	change(&c)
	text, err := json.Marshal(c)
	if err != nil {
		s.host.Fail(err)
		return false
	}
	return s.host.Store(label+" ("+s.source.title()+")", documentPrefix+string(s.source), string(text))
}

// configurer sends the controls' settings to the study, or to the present table's choices.
type configurer struct{ *Screen }

func (c configurer) Fail(err error) { c.host.Fail(err) }

func (c configurer) Configure(label string, next settings.Settings) bool {
	if c.source == thisStudy {
		return c.host.Configure(label, next)
	}
	return c.store(label, func(own *choices) { own.Options = next.Fit })
}

// OpenBuiltIn shows the study "kamchatka1999" or "hokkaido1996", beside its published coefficients.
func (s *Screen) OpenBuiltIn(name string) { s.open(source(name)) }

// OpenTable shows the fits of a table in a file.
func (s *Screen) OpenTable(path string) {
	if absolute, err := filepath.Abs(path); err != nil {
		s.host.Fail(err)
	} else {
		s.open(source(absolute))
	}
}

// OpenStudy goes back to the study's own records.
func (s *Screen) OpenStudy() { s.open(thisStudy) }

// open reads a file anew each time, since it may have been edited.
func (s *Screen) open(next source) {
	if next == thisStudy {
		s.switchTo(next, s.state.Study.Flatfile())
		return
	}
	own, _ := next.choicesIn(s.state.Study)
	s.openWith(next, own.Reading)
}

// openWith asks about the columns of a table that has no answers yet and cannot be fitted.
func (s *Screen) openWith(next source, reading []string) {
	var t table.Source
	var notes []string
	all := s.state.Study.Settings
	read := func(context.Context, study.Progress) (err error) {
		if err := all.SetAll(reading...); err != nil {
			return err
		}
		t, notes, err = next.read(all.Import.Tables)
		return err
	}
	show := func() {
		s.tables[next] = t
		s.switchTo(next, t)
		if len(notes) > 0 {
			s.host.Notify(strings.ReplaceAll(strings.Join(notes, "  "), string(next), filepath.Base(string(next))))
		}
		if reading == nil && !hasWhatFitsNeed(t) {
			s.assignColumns()
		}
	}
	if !next.builtIn() {
		s.refresh() // if the file cannot be read, the list must again say what is shown
		s.host.Run("Reading "+filepath.Base(string(next)), read, show)
	} else if read(context.Background(), nil) == nil {
		show()
	}
}

func (s *Screen) switchTo(next source, t table.Source) {
	s.source, s.y, s.published, s.model, s.page = next, "", next.builtIn(), regress.Peak, pageFit
	if i := slices.IndexFunc(regress.Models(), func(m regress.Model) bool { return len(m.DefaultY(t)) > 0 }); i >= 0 {
		s.model = regress.Models()[i]
	}
	s.plot.Reset()
	s.refresh()
}

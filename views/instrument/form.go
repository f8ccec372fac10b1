package instrument

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/views/ui"
)

// kinds are those on offer, with their titles. The first leaves the response to the files.
var (
	kinds      = []seis.InstrumentKind{"", seis.Sensitivity, seis.PolesZeros, seis.Accelerograph, seis.Galvanometer}
	kindTitles = []string{
		"As the files give it", "A sensitivity", "Poles and zeros", "Accelerograph", "Pendulum with galvanometer",
	}
)

// field is a row of the form, and the kinds of instrument that have it.
type field struct {
	label string
	entry *ui.Entry
	row   fyne.CanvasObject
	kinds []seis.InstrumentKind
	read  reader
}

// reader puts a field's text into an instrument, and reports whether it could be read.
type reader func(in *seis.Instrument, text string) bool

type form struct {
	content                 *fyne.Container
	kind, decimate          *ui.Choice
	fields                  []*field
	fixedTrace, driftWindow *ui.Entry
	// start has the values that the fields show at first.
	start   *seis.Instrument
	changed func()
}

func spell(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// newForm starts from the analyst's instrument, else offers the header's numbers.
func newForm(chosen, header *seis.Instrument, film seis.Film, changed func()) *form {
	example := &seis.Instrument{
		Gain: 1, InputUnit: "m/s2", A0: 1,
		NaturalHz: 25, Damping: 0.6, GalvanometerHz: 10, GalvanometerDamping: 1,
	}
	f := &form{content: container.NewVBox(), start: cmp.Or(chosen, header, example), changed: changed}
	f.kind = ui.NewChoice(kindTitles, func(string) {
		f.showFieldsOfKind()
		changed()
	})
	if chosen != nil {
		f.kind.Selected = kindTitles[max(slices.Index(kinds, chosen.Kind), 0)]
	}
	f.content.Add(f.kind)
	f.addInstrument()
	f.addFilm(film)
	f.showFieldsOfKind()
	return f
}

func (f *form) addInstrument() {
	all := kinds[1:]
	polesZeros := []seis.InstrumentKind{seis.PolesZeros}
	pendulums := []seis.InstrumentKind{seis.Accelerograph, seis.Galvanometer}
	galvanometer := []seis.InstrumentKind{seis.Galvanometer}

	f.addNumber("Gain, recorded units", all, func(in *seis.Instrument) *float64 { return &in.Gain })
	f.addField("per (m/s2, g, m/s, mm…)", all, f.start.InputUnit, func(in *seis.Instrument, text string) bool {
		in.InputUnit = strings.TrimSpace(text)
		return true
	})
	f.addNumber("A0", polesZeros, func(in *seis.Instrument) *float64 { return &in.A0 })
	f.addRoots("Zeros, rad/s", polesZeros, func(in *seis.Instrument) *[]seis.Root { return &in.Zeros })
	f.addRoots("Poles, rad/s", polesZeros, func(in *seis.Instrument) *[]seis.Root { return &in.Poles })
	f.addNumber("Natural frequency, Hz", pendulums, func(in *seis.Instrument) *float64 { return &in.NaturalHz })
	f.addNumber("Damping", pendulums, func(in *seis.Instrument) *float64 { return &in.Damping })
	f.addNumber("Galvanometer, Hz", galvanometer, func(in *seis.Instrument) *float64 { return &in.GalvanometerHz })
	f.addNumber("Galvanometer damping", galvanometer,
		func(in *seis.Instrument) *float64 { return &in.GalvanometerDamping })
	f.addNumber("Coupling σ²", galvanometer, func(in *seis.Instrument) *float64 { return &in.Coupling })
}

func (f *form) addField(label string, of []seis.InstrumentKind, text string, read reader) *ui.Entry {
	entry := ui.NewEntry(text)
	entry.OnChanged = func(string) { f.changed() }
	row := container.NewBorder(nil, nil, ui.Wide(180, widget.NewLabel(label)), nil, entry)
	f.fields = append(f.fields, &field{label: label, entry: entry, row: row, kinds: of, read: read})
	f.content.Add(row)
	return entry
}

// addNumber adds a field for the number that place points to.
func (f *form) addNumber(label string, of []seis.InstrumentKind, place func(*seis.Instrument) *float64) {
	f.addField(label, of, spell(*place(f.start)), func(in *seis.Instrument, text string) bool {
		value, ok := ui.ParseNumber(text)
		*place(in) = value
		return ok
	})
}

// addRoots adds a field for the poles or zeros that place points to.
func (f *form) addRoots(label string, of []seis.InstrumentKind, place func(*seis.Instrument) *[]seis.Root) {
	entry := f.addField(label, of, spellRoots(*place(f.start)), func(in *seis.Instrument, text string) bool {
		roots, ok := parseRoots(text)
		*place(in) = roots
		return ok
	})
	entry.MultiLine = true
	entry.PlaceHolder = "real imaginary, one to a line"
}

func (f *form) addFilm(film seis.Film) {
	f.fixedTrace = ui.NewEntry(film.FixedTrace)
	f.fixedTrace.PlaceHolder = "a file beside the record's"
	f.driftWindow = ui.NewEntry(spell(film.DriftWindowS))
	f.decimate = ui.NewChoice([]string{"1", "2", "4"}, func(string) {})
	f.decimate.Selected = strconv.Itoa(max(film.Decimate, 1))
	f.content.Add(ui.Heading("Film corrections"))
	f.content.Add(ui.Form(
		widget.NewLabel("Fixed trace to subtract"), f.fixedTrace,
		widget.NewLabel("Drift window, s (0: none)"), f.driftWindow,
		widget.NewLabel("Decimate by"), f.decimate))
}

func (f *form) showFieldsOfKind() {
	for _, field := range f.fields {
		ui.SetVisible(field.row, slices.Contains(field.kinds, kinds[f.kind.SelectedIndex()]))
	}
}

// instrument returns what is typed, or nil if the response is left to the files.
func (f *form) instrument() (*seis.Instrument, error) {
	in := &seis.Instrument{Kind: kinds[f.kind.SelectedIndex()]}
	if in.Kind == "" {
		return nil, nil
	}
	for _, field := range f.fields {
		if !slices.Contains(field.kinds, in.Kind) {
			continue
		}
		ok := field.read(in, field.entry.Text)
		if !ok {
			return nil, fmt.Errorf("%s: %q cannot be read", field.label, field.entry.Text)
		}
	}
	return in, response.CheckConjugates(*in)
}

func (f *form) film() (seis.Film, error) {
	window, ok := ui.ParseNumber(f.driftWindow.Text)
	decimate, err := strconv.Atoi(f.decimate.Selected)
	if !ok || window < 0 || window > 600 {
		err = errors.New("the drift window is from 0 to 600 s")
	}
	return seis.Film{FixedTrace: strings.TrimSpace(f.fixedTrace.Text), DriftWindowS: window, Decimate: decimate}, err
}

func spellRoots(roots []seis.Root) string {
	lines := make([]string, len(roots))
	for i, root := range roots {
		lines[i] = spell(root.Re) + " " + spell(root.Im)
	}
	return strings.Join(lines, "\n")
}

// parseRoots reads a root from each line: its real part, and its imaginary part if it has one.
func parseRoots(text string) (roots []seis.Root, ok bool) {
	for line := range strings.Lines(text) {
		fields := strings.Fields(strings.Replace(line, ", ", " ", 1))
		if len(fields) == 0 {
			continue
		}
		if len(fields) == 1 {
			fields = append(fields, "0")
		}
		re, okRe := ui.ParseNumber(fields[0])
		im, okIm := ui.ParseNumber(fields[1])
		if !okRe || !okIm || len(fields) > 2 {
			return nil, false
		}
		roots = append(roots, seis.Root{Re: re, Im: im})
	}
	return roots, true
}

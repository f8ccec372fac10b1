package instrument

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/views/ui"
)

var (
	kinds      = []seis.InstrumentKind{"", seis.Sensitivity, seis.PolesZeros, seis.Accelerograph, seis.Galvanometer}
	kindTitles = []string{"As the files give it", "A sensitivity", "Poles and zeros", "Accelerograph", "Pendulum with galvanometer"}
)

// field is a row of the form, and the kinds of instrument that have it.
type field struct {
	label string
	entry *ui.Entry
	row   fyne.CanvasObject
	kinds []seis.InstrumentKind
	read  func(in *seis.Instrument, text string) bool
}

type form struct {
	content                 *fyne.Container
	kind, decimate          *ui.Choice
	fields                  []*field
	fixedTrace, driftWindow *ui.Entry
}

func spell(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// newForm starts from the analyst's instrument, else offers the header's numbers.
func newForm(chosen, header *seis.Instrument, film seis.Film, changed func()) *form {
	start := cmp.Or(chosen, header, &seis.Instrument{Gain: 1, InputUnit: "m/s2", A0: 1, NaturalHz: 25, Damping: 0.6, GalvanometerHz: 10, GalvanometerDamping: 1})
	f := &form{content: container.NewVBox()}
	f.kind = ui.NewChoice(kindTitles, func(string) { f.arrange(); changed() })
	if chosen != nil {
		f.kind.Selected = kindTitles[max(slices.Index(kinds, chosen.Kind), 0)]
	}
	f.content.Add(f.kind)
	add := func(label, text string, read func(*seis.Instrument, string) bool, of ...seis.InstrumentKind) *ui.Entry {
		entry := ui.NewEntry("")
		entry.Text, entry.OnChanged = text, func(string) { changed() }
		row := container.NewBorder(nil, nil, ui.Wide(180, widget.NewLabel(label)), nil, entry)
		f.fields = append(f.fields, &field{label, entry, row, of, read})
		f.content.Add(row)
		return entry
	}
	number := func(label string, of func(*seis.Instrument) *float64, kinds ...seis.InstrumentKind) {
		add(label, spell(*of(start)), func(in *seis.Instrument, text string) (ok bool) { *of(in), ok = ui.ParseNumber(text); return ok }, kinds...)
	}
	roots := func(label string, of func(*seis.Instrument) *[]seis.Root) {
		entry := add(label, spellRoots(*of(start)), func(in *seis.Instrument, text string) (ok bool) { *of(in), ok = parseRoots(text); return ok }, seis.PolesZeros)
		entry.MultiLine, entry.PlaceHolder = true, "real imaginary, one to a line"
	}
	number("Gain, recorded units", func(in *seis.Instrument) *float64 { return &in.Gain }, kinds[1:]...)
	add("per (m/s2, g, m/s, mm…)", start.InputUnit, func(in *seis.Instrument, text string) bool { in.InputUnit = strings.TrimSpace(text); return true }, kinds[1:]...)
	number("A0", func(in *seis.Instrument) *float64 { return &in.A0 }, seis.PolesZeros)
	roots("Zeros, rad/s", func(in *seis.Instrument) *[]seis.Root { return &in.Zeros })
	roots("Poles, rad/s", func(in *seis.Instrument) *[]seis.Root { return &in.Poles })
	number("Natural frequency, Hz", func(in *seis.Instrument) *float64 { return &in.NaturalHz }, seis.Accelerograph, seis.Galvanometer)
	number("Damping", func(in *seis.Instrument) *float64 { return &in.Damping }, seis.Accelerograph, seis.Galvanometer)
	number("Galvanometer, Hz", func(in *seis.Instrument) *float64 { return &in.GalvanometerHz }, seis.Galvanometer)
	number("Galvanometer damping", func(in *seis.Instrument) *float64 { return &in.GalvanometerDamping }, seis.Galvanometer)
	number("Coupling σ²", func(in *seis.Instrument) *float64 { return &in.Coupling }, seis.Galvanometer)
	f.addFilm(film)
	f.arrange()
	return f
}

func (f *form) addFilm(film seis.Film) {
	f.fixedTrace, f.driftWindow, f.decimate = ui.NewEntry(""), ui.NewEntry(""), ui.NewChoice([]string{"1", "2", "4"}, func(string) {})
	f.fixedTrace.Text, f.fixedTrace.PlaceHolder = film.FixedTrace, "a file beside the record's"
	f.driftWindow.Text, f.decimate.Selected = spell(film.DriftWindowS), strconv.Itoa(max(film.Decimate, 1))
	f.content.Add(ui.Heading("Film corrections"))
	f.content.Add(ui.Form(widget.NewLabel("Fixed trace to subtract"), f.fixedTrace, widget.NewLabel("Drift window, s (0: none)"), f.driftWindow,
		widget.NewLabel("Decimate by"), f.decimate))
}

func (f *form) arrange() {
	for _, field := range f.fields {
		ui.SetVisible(field.row, slices.Contains(field.kinds, kinds[f.kind.SelectedIndex()]))
	}
}

func (f *form) instrument() (*seis.Instrument, error) {
	in := &seis.Instrument{Kind: kinds[f.kind.SelectedIndex()]}
	if in.Kind == "" {
		return nil, nil
	}
	for _, field := range f.fields {
		if slices.Contains(field.kinds, in.Kind) && !field.read(in, field.entry.Text) {
			return nil, fmt.Errorf("%s: %q cannot be read", field.label, field.entry.Text)
		}
	}
	return in, errors.Join(paired("zero", in.Zeros), paired("pole", in.Poles))
}

// paired asks for each complex root's conjugate, which data sheets often leave to a ± sign.
// Without it the response is that of no real instrument.
func paired(what string, roots []seis.Root) error {
	count := func(re, im float64) (n int) {
		for _, root := range roots {
			if math.Hypot(root.Re-re, root.Im-im) <= 1e-3*math.Hypot(re, im) {
				n++
			}
		}
		return n
	}
	for _, root := range roots {
		if count(root.Re, root.Im) > count(root.Re, -root.Im) {
			return fmt.Errorf("the %s %g %g needs its conjugate, %g %g", what, root.Re, root.Im, root.Re, -root.Im)
		}
	}
	return nil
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

func parseRoots(text string) (roots []seis.Root, ok bool) {
	for line := range strings.Lines(text) {
		fields := strings.Fields(strings.Replace(line, ", ", " ", 1))
		if len(fields) == 0 {
			continue
		}
		re, okRe := ui.ParseNumber(fields[0])
		im, okIm := ui.ParseNumber(append(fields, "0")[1])
		if !okRe || !okIm || len(fields) > 2 {
			return nil, false
		}
		roots = append(roots, seis.Root{Re: re, Im: im})
	}
	return roots, true
}

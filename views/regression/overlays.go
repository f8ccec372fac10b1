package regression

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure/fitfig"
	"avacha/views/ui"
)

// overlayPrefix begins the names of the Documents that hold other regions' models, each a
// model file or CSV in UTF-8.
const overlayPrefix = "overlay/"

func overlayNames(documents map[string]string) []string {
	var names []string
	for key := range documents {
		name, isOverlay := strings.CutPrefix(key, overlayPrefix)
		if isOverlay {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func addOverlays(o *fitfig.Options, documents map[string]string) {
	for _, name := range overlayNames(documents) {
		_ = addOverlay(o, name, []byte(documents[overlayPrefix+name])) // it was checked when it was stored
	}
}

func isModelFile(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) }

func addOverlay(o *fitfig.Options, name string, data []byte) error {
	if isModelFile(data) {
		fits, err := regress.Unmarshal(data)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for _, r := range fits {
			o.Relations = append(o.Relations, regress.Relation{Name: name, Result: r})
		}
		return nil
	}
	sheet, err := table.Read(name, data, settings.Tables{})
	if err != nil {
		return err
	}
	return addTable(o, name, sheet)
}

func addTable(o *fitfig.Options, name string, t table.Source) error {
	switch {
	case table.Index(t, "f_hz") >= 0:
		curve, err := regress.ReadSpectrum(t, name)
		if err == nil {
			o.Spectra = append(o.Spectra, fitfig.Spectrum{Name: name, Curve: curve})
		}
		return err
	case table.Index(t, "a") >= 0:
		relations, err := regress.Relations(t, name)
		o.Relations = append(o.Relations, relations...)
		return err
	}
	return fmt.Errorf("%s is not a model file, a relation (the columns a, b and c) or a spectrum (f_hz and fsa)", name)
}

// readOverlay returns a file in the form that is stored, and what it holds.
func readOverlay(path, name string, options settings.Tables) (text string, held fitfig.Options, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", held, err
	}
	if isModelFile(data) {
		err = addOverlay(&held, name, data)
		return string(data), held, err
	}
	sheet, err := table.Read(path, data, options)
	if err == nil {
		err = addTable(&held, name, sheet)
	}
	if err != nil {
		return "", held, err
	}
	text, err = plainCSV(sheet)
	return text, held, err
}

// plainCSV spells a table's numbers anew, so that reading them back does not depend on the settings.
func plainCSV(sheet *table.Sheet) (string, error) {
	plain := table.New(sheet.Columns()...)
	for row := range sheet.Len() {
		cells := make([]table.Cell, len(plain.Header))
		for column := range cells {
			cells[column] = sheet.Cell(row, column)
			number, err := sheet.Number(row, column)
			if err == nil {
				cells[column] = table.Optional(number)
			}
		}
		plain.Add(cells...)
	}
	var csv strings.Builder
	err := table.WriteCSV(&csv, plain)
	return csv.String(), err
}

func (s *Screen) askForOverlay() { ui.OpenFile(s.host.Window(), s.importOverlay) }

func (s *Screen) importOverlay(path string) {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	text, held, err := readOverlay(path, name, s.state.Study.Settings.Import.Tables)
	if err != nil {
		s.host.Fail(err)
		return
	}
	stored := s.host.Store("Lay "+name+" over the fits", overlayPrefix+name, text)
	if !stored {
		return
	}
	if len(held.Spectra) > 0 {
		s.host.Notify(name + " is drawn on the Spectra page of the fsa model.")
	} else {
		model := string(held.Relations[0].Model)
		s.host.Notify(name + " is drawn on " + model + " fits of the same column and component.")
	}
}

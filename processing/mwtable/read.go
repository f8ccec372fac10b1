package mwtable

import (
	"cmp"
	"regexp"
	"slices"

	"avacha/processing/internal/missing"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// scaleName matches the columns that can be converted from: ks, ml, mb, ms, mjma, mpva, md, mc, and such kin as mlv.
var scaleName = regexp.MustCompile(`^(ks|magnitude|m[bcdjlps][a-z]{0,3})$`)

// ReadFile reads a table with the column mw and a column for each scale that is converted, in the order of
// preference. The rows may come in any order, and a scale's cell may be empty. The notes name the file, and say
// how its columns were understood.
func ReadFile(path string, options settings.Tables) (conversion settings.MwConversion, notes []string, err error) {
	// What describes the columns of every table is meant for the data, unless it names this file.
	if options.File == "" {
		options = settings.Tables{Decimal: options.Decimal, Encoding: options.Encoding}
	}
	sheet, notes, err := table.ReadFileAs(path, settings.TableFlatfile, options)
	if err != nil {
		return "", nil, err
	}
	mwColumn := table.Index(sheet, "mw")
	if mwColumn < 0 {
		return "", notes, sheet.Errorf(-1, -1, "there is no column mw; %s", layout)
	}
	for column, name := range sheet.Columns() {
		if column == mwColumn || name == "" {
			continue
		}
		if !scaleName.MatchString(name) {
			notes = append(notes, sheet.Errorf(-1, column, "this is no magnitude scale, and is not used").Error())
			continue
		}
		rule, err := readRule(sheet, column, mwColumn)
		if err != nil {
			return "", notes, err
		}
		conversion = conversion.With(rule)
	}
	if conversion == "" {
		return "", notes, sheet.Errorf(-1, -1, "there is no column to convert from; %s", layout)
	}
	return conversion, notes, nil
}

const layout = "a conversion has the column mw, and one such as ks, ml, mb, ms or mjma"

// pair is one row's value on a scale, with its Mw.
type pair struct {
	row       int
	value, mw float64
}

func readRule(sheet *table.Sheet, column, mwColumn int) (settings.MwRule, error) {
	rule := settings.MwRule{Scale: sheet.Columns()[column]}
	pairs, err := readPairs(sheet, column, mwColumn)
	if err != nil {
		return rule, err
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.value, b.value) })
	for i, p := range pairs {
		previous := pairs[max(i-1, 0)]
		switch {
		case p.value == previous.value && p.mw != previous.mw:
			return rule, sheet.Errorf(p.row, column, "%g is there twice, for Mw %g and %g", p.value, previous.mw, p.mw)
		case p.mw < previous.mw:
			const falls = "Mw falls from %g to %g as %s rises from %g to %g"
			return rule, sheet.Errorf(p.row, mwColumn, falls, previous.mw, p.mw, rule.Scale, previous.value, p.value)
		case i == 0 || p.value > previous.value:
			rule.Values = append(rule.Values, p.value)
			rule.Mw = append(rule.Mw, p.mw)
		}
	}
	if len(rule.Values) < 2 {
		const tooFew = "interpolation needs two values or more, and this has %d"
		return rule, sheet.Errorf(-1, column, tooFew, len(rule.Values))
	}
	return rule, nil
}

func readPairs(sheet *table.Sheet, column, mwColumn int) ([]pair, error) {
	var pairs []pair
	for row := range sheet.Len() {
		value, valueErr := magnitudeAt(sheet, row, column)
		mw, mwErr := magnitudeAt(sheet, row, mwColumn)
		err := cmp.Or(valueErr, mwErr)
		switch {
		case err != nil:
			return nil, err
		case value.OK && !mw.OK:
			return nil, sheet.Errorf(row, mwColumn, "there is no Mw for %s %g", sheet.Columns()[column], value.V)
		case value.OK:
			pairs = append(pairs, pair{row: row, value: value.V, mw: mw.V})
		}
	}
	return pairs, nil
}

// magnitudeAt is missing for an empty cell, and for a mark such as -999.
func magnitudeAt(sheet *table.Sheet, row, column int) (seis.Opt[float64], error) {
	number, err := sheet.Number(row, column)
	if err != nil || !number.OK {
		return number, err
	}
	possible := missing.OfScale(sheet.Columns()[column])
	switch possible.Judge(number.V, 1) {
	case missing.Marked:
		return seis.Opt[float64]{}, nil
	case missing.Impossible:
		return number, sheet.Errorf(row, column, "%g is not within %g to %g", number.V, possible.Low, possible.High)
	}
	return number, nil
}

package table

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// decimalSign is what a file's numbers, taken together, say of their decimal sign.
type decimalSign int

const (
	eitherSign decimalSign = iota
	// A likely sign is the one that most of a file's numbers have, which leaves 1,234 in doubt.
	// A set one comes from the settings, and leaves none.
	likelyPoint
	likelyComma
	setPoint
	setComma
)

var (
	errNotNumber = errors.New("is not a number")
	errAmbiguous = errors.New("could be a fraction or thousands; set decimal=point or decimal=comma")

	numberSpelling = strings.NewReplacer("−", "-", "\u00a0", " ", "\u202f", " ", "’", " ", "'", " ")
	// grouped matches numbers that may have their thousands set apart: 1,234 and 12.345.678,9.
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:(?P<separator>[ ,.])\d{3})+(?:(?P<decimal>[,.])\d*)?$`)
)

// parseNumber reads a finite number as people write it, with either decimal sign and with thousands set apart.
func parseNumber(text string, sign decimalSign) (float64, error) {
	// Most cells of words end here, and most numbers need no respelling.
	if text == "" || text[0] > '9' && text[0] < utf8.RuneSelf {
		return 0, errNotNumber
	}
	if sign == likelyComma || sign == setComma || strings.ContainsFunc(text, needsRespelling) {
		plain, err := withoutThousands(numberSpelling.Replace(text), sign)
		if err != nil {
			return 0, err
		}
		text = strings.Replace(plain, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(text, 64)
	onlyGoWritesIt := strings.ContainsAny(text, "xX_") // 0x1p4 or 1_000
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) || onlyGoWritesIt {
		return 0, errNotNumber
	}
	return v, nil
}

func needsRespelling(r rune) bool { return r == ',' || r == ' ' || r == '\'' || r >= utf8.RuneSelf }

// withoutThousands takes out what sets thousands apart, and leaves the decimal sign as it is written.
func withoutThousands(text string, sign decimalSign) (string, error) {
	m := pattern.First(grouped, text)
	if !m.Found {
		return text, nil
	}
	// The separator is the one before the last group of three digits, which may turn out to be decimals.
	separator := m.Text("separator")
	signs := strings.Count(text, ",") + strings.Count(text, ".")
	switch {
	case separator == " ": // 1 234,5
	case signs > 1 && (m.Text("decimal") != "" || strings.Count(text, separator) == signs):
		// 1,234.5 or 1,234,567
		text = strings.ReplaceAll(text, separator, "")
	case signs > 1:
		// 1,234.567, whose last sign is the decimal one
		last := strings.LastIndexAny(text, ",.")
		text = strings.NewReplacer(",", "", ".", "").Replace(text[:last]) + text[last:]

	// What is left is such as 1,234, where only the file's decimal sign can tell.
	case separator == "," && sign == likelyPoint, separator == "." && sign == likelyComma:
		return "", errAmbiguous
	case separator == "," && sign == setPoint, separator == "." && sign == setComma:
		text = strings.ReplaceAll(text, separator, "")
	}
	return strings.ReplaceAll(text, " ", ""), nil
}

func isNumber(text string) bool {
	_, err := parseNumber(text, eitherSign)
	return err == nil
}

// decimalOf follows the setting, or else lets the numbers vote. Those such as 1,234 count only where no others do.
func decimalOf(lines []line, setting string) decimalSign {
	switch setting {
	case "point":
		return setPoint
	case "comma":
		return setComma
	}
	var points, commas, ambiguousPoints, ambiguousCommas int
	for _, l := range lines {
		for column, field := range l.fields {
			at := strings.LastIndexAny(field, ",.")
			if at < 0 || !isNumber(field) || slices.Contains(l.numeric, column) {
				continue
			}
			ambiguous := len(field)-at == len(",234") && grouped.MatchString(field)
			switch {
			case field[at] == '.' && ambiguous:
				ambiguousPoints++
			case field[at] == '.':
				points++
			case ambiguous:
				ambiguousCommas++
			default:
				commas++
			}
		}
	}
	if commas > points || points == 0 && ambiguousCommas > ambiguousPoints {
		return likelyComma
	}
	return likelyPoint
}

// spellsMissing reports whether a cell says in words or signs that it has no value.
func spellsMissing(text string) bool {
	words := []string{
		"", "na", "n/a", "#n/a", "n.a.", "nd", "n.d.", "nan", "nat", "null", "none", "unknown", "?", "н/д", "#н/д",
		"нет",
	}
	// Fortran prints stars for a value that it cannot fit, and SAS a point.
	return slices.Contains(words, strings.ToLower(text)) || strings.Trim(text, "*.") == ""
}

// Number returns a cell's number, nothing for an empty cell, or an error that names the cell.
func (s *Sheet) Number(row, column int) (seis.Opt[float64], error) {
	cell := s.Cell(row, column)
	if cell.Number.OK || spellsMissing(cell.Text) {
		return cell.Number, nil
	}
	_, err := parseNumber(cell.Text, s.decimal)
	return cell.Number, s.Errorf(row, column, "%q %v", cell.Text, err)
}

// NumberAt is Sheet.Number for any table.
func NumberAt(t Source, row, column int) (seis.Opt[float64], error) {
	sheet, isSheet := t.(*Sheet)
	if isSheet {
		return sheet.Number(row, column)
	}
	cell := t.Cell(row, column)
	if !cell.Number.OK && cell.Text != "" {
		name := t.Columns()[column]
		return cell.Number, fmt.Errorf("row %d, column %s: %q %w", row+1, name, cell.Text, errNotNumber)
	}
	return cell.Number, nil
}

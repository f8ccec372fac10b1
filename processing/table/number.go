package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// decimalSign is what a file's numbers, taken together, say of their decimal sign.
type decimalSign int

const (
	eitherSign decimalSign = iota
	// The likely signs are the file's habit, which leaves 1,234 open; the set ones are the user's word.
	likelyPoint
	likelyComma
	setPoint
	setComma
)

var (
	errNotNumber = errors.New("is not a number")
	errAmbiguous = errors.New("could be a fraction or thousands; set decimal=point or decimal=comma")

	numberSpelling = strings.NewReplacer("−", "-", "\u00a0", " ", "\u202f", " ", "’", " ", "'", " ")
	// grouped matches 1,234 and 12.345.678,9; the groups are the two signs.
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:([ ,.])\d{3})+(?:([,.])\d*)?$`)
)

func parseNumber(text string, sign decimalSign) (float64, error) {
	if text == "" || text[0] > '9' && text[0] < 0x80 {
		return 0, errNotNumber
	}
	if sign == likelyComma || sign == setComma || strings.ContainsFunc(text, func(r rune) bool { return r == ',' || r == ' ' || r > 0x7f || r == '\'' }) {
		text = numberSpelling.Replace(text)
		if m := grouped.FindStringSubmatch(text); m != nil {
			mark, last := m[1], strings.LastIndexAny(text, ",.")
			alone := strings.Count(text, ",")+strings.Count(text, ".") == 1
			switch {
			case mark == " ", !alone && (m[2] != "" || strings.Count(text, mark) > 1 && !strings.ContainsAny(strings.ReplaceAll(text, mark, ""), ",.")):
				text = strings.ReplaceAll(text, mark, "")
			case !alone:
				text = strings.NewReplacer(",", "", ".", "").Replace(text[:last]) + text[last:]
			case mark == "," && sign == likelyPoint, mark == "." && sign == likelyComma:
				return 0, errAmbiguous
			case mark == "," && sign == setPoint, mark == "." && sign == setComma:
				text = strings.ReplaceAll(text, mark, "")
			}
			text = strings.ReplaceAll(text, " ", "")
		}
		text = strings.Replace(text, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || v-v != 0 || strings.ContainsAny(text, "xX_") {
		return 0, errNotNumber
	}
	return v, nil
}

func isNumber(text string) bool {
	_, err := parseNumber(text, eitherSign)
	return err == nil
}

func decimalOf(lines []line, setting string) decimalSign {
	switch setting {
	case "point":
		return setPoint
	case "comma":
		return setComma
	}
	var points, commas, openPoints, openCommas int
	for _, l := range lines {
		for column, field := range l.fields {
			at := strings.LastIndexAny(field, ",.")
			if at < 0 || !isNumber(field) || slices.Contains(l.numeric, column) {
				continue
			}
			switch open := len(field)-at == 4 && grouped.MatchString(field); {
			case field[at] == '.' && open:
				openPoints++
			case field[at] == '.':
				points++
			case open:
				openCommas++
			default:
				commas++
			}
		}
	}
	if commas > points || points == 0 && openCommas > openPoints {
		return likelyComma
	}
	return likelyPoint
}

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
	if sheet, ok := t.(*Sheet); ok {
		return sheet.Number(row, column)
	}
	cell := t.Cell(row, column)
	if !cell.Number.OK && cell.Text != "" {
		return cell.Number, fmt.Errorf("row %d, column %s: %q %w", row+1, t.Columns()[column], cell.Text, errNotNumber)
	}
	return cell.Number, nil
}

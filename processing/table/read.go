package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"avacha/processing/settings"
)

// maxBytes bounds a table's file, and a workbook once it is unpacked.
const maxBytes = 512 << 20

// Sheet is a table that was read from a file. Its column names are in lower case, with
// underscores for spaces.
type Sheet struct {
	Rows
	name    string
	options settings.Tables
	// lines are the rows' places in the file.
	lines []int
	// workbook says that numbers may be dates, counted from 1904 if that is set.
	workbook, from1904 bool
	decimal            decimalSign
	orders             map[int]settings.DateOrder
}

// line is a row as the file has it.
type line struct {
	number int
	fields []string
}

// ReadFile reads a table from delimited text or from a workbook's first sheet that has one.
func ReadFile(path string, options settings.Tables) (*Sheet, error) {
	if info, err := os.Stat(path); err == nil && (info.IsDir() || info.Size() > maxBytes) {
		return nil, fmt.Errorf("%s: a table is a file of at most %d MiB", path, maxBytes>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Read(path, data, options)
}

// Read is ReadFile for a file's bytes. If name is "", errors leave it to the caller to name the file.
func Read(name string, data []byte, options settings.Tables) (*Sheet, error) {
	s := &Sheet{name: name, options: options, workbook: bytes.HasPrefix(data, []byte("PK\x03\x04"))}
	var lines []line
	var err error
	if s.workbook {
		lines, err = s.workbookLines(data)
	} else if text, ok := DecodeText(data, options); ok {
		lines, err = textLines(text)
	} else {
		err = errors.New("a table is CSV or xlsx, and this is neither")
	}
	if err == nil {
		err = s.fill(lines)
	}
	if err != nil {
		return nil, s.Errorf(-1, -1, "%v", err)
	}
	return s, nil
}

func (s *Sheet) workbookLines(data []byte) (lines []line, err error) {
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes})
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	if properties, err := book.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		s.from1904 = *properties.Date1904
	}
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", sheet, err)
		}
		lines = nil
		for i, fields := range rows {
			lines = appendLine(lines, i+1, fields)
		}
		if at := headerOf(lines); at >= 0 && at+1 < len(lines) && filled(lines[at]) > 1 {
			break
		}
	}
	return lines, nil
}

func appendLine(lines []line, number int, fields []string) []line {
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
	}
	if l := (line{number, fields}); filled(l) > 0 {
		return append(lines, l)
	}
	return lines
}

func filled(l line) (n int) {
	for _, field := range l.fields {
		if field != "" {
			n++
		}
	}
	return n
}

// textLines splits at the delimiter under which most rows are as wide as their header.
func textLines(text string) ([]line, error) {
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == 5 && strings.HasPrefix(first, "sep=") {
		return split("\n"+rest, rune(first[4]), -1)
	}
	best, most := ',', 0
	for _, delimiter := range "\t;|, " {
		lines, _ := split(text, delimiter, 60)
		if at := headerOf(lines); at >= 0 && filled(lines[at]) > 1 && (delimiter != ' ' || most == 0) {
			agreeing := 0
			for _, l := range lines[at:] {
				if len(l.fields) == len(lines[at].fields) {
					agreeing++
				}
			}
			if score := 1000*agreeing + filled(lines[at]); score > most {
				best, most = delimiter, score
			}
		}
	}
	return split(text, best, -1)
}

func split(text string, delimiter rune, limit int) ([]line, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	var lines []line
	for len(lines) != limit {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return lines, err
		}
		number, _ := reader.FieldPos(0)
		// A quote that is never closed swallows the rows after it.
		if last := fields[len(fields)-1]; limit < 0 && strings.HasSuffix(last, "\n") && reader.InputOffset() == int64(len(text)) && !strings.HasSuffix(strings.TrimSpace(text), `"`) {
			return lines, fmt.Errorf("line %d: a quotation mark is never closed", number)
		}
		lines = appendLine(lines, number, fields)
	}
	return lines, nil
}

// headerOf passes over titles: the header is the first row of words that is about as wide as any.
func headerOf(lines []line) int {
	lines = lines[:min(len(lines), 60)]
	widths := make([]int, len(lines))
	for i, l := range lines {
		widths[i] = filled(l)
	}
	slices.Sort(widths)
	return slices.IndexFunc(lines, func(l line) bool {
		numbers := 0
		for _, field := range l.fields {
			if _, err := parseNumber(field, eitherSign); err == nil {
				numbers++
			}
		}
		typical := widths[len(widths)*2/3]
		return 4*filled(l) >= 3*typical && filled(l) >= min(typical, 2) && 2*numbers < filled(l)
	})
}

func (s *Sheet) fill(lines []line) error {
	at := headerOf(lines)
	if at < 0 {
		return errors.New("there is no row of column names")
	}
	for _, name := range lines[at].fields {
		name = strings.Join(strings.Fields(strings.ToLower(strings.TrimLeft(name, "#'"))), "_")
		if name != "" && slices.Contains(s.Header, name) {
			return fmt.Errorf("line %d: the column %s is there twice", lines[at].number, name)
		}
		s.Header = append(s.Header, name)
	}
	body := slices.DeleteFunc(lines[at+1:], func(l line) bool {
		return slices.Equal(l.fields, lines[at].fields) || strings.HasPrefix(l.fields[0], "#") && filled(l) < len(s.Header)/2+1
	})
	s.decimal = decimalOf(body, s.options.Decimal)
	for _, l := range body {
		if len(l.fields) > len(s.Header) && filled(line{fields: l.fields[len(s.Header):]}) > 0 && !s.workbook {
			return fmt.Errorf("line %d has %d values under %d column names; a delimiter inside a value needs quotation marks", l.number, len(l.fields), len(s.Header))
		}
		cells := make([]Cell, min(len(l.fields), len(s.Header)))
		for i := range cells {
			cells[i] = s.cell(l.fields[i])
		}
		s.Cells, s.lines = append(s.Cells, cells), append(s.lines, l.number)
	}
	s.orders = s.dateOrders()
	return nil
}

func (s *Sheet) cell(text string) Cell {
	if strings.Trim(text, "-–—−") == "" {
		return Cell{}
	}
	if text[0] == '\'' && looksLikeFormula(text) && !s.workbook {
		text = text[1:]
	}
	cell := Text(text)
	if v, err := parseNumber(text, s.decimal); err == nil {
		cell.Number = Number(v).Number
	}
	return cell
}

// Errorf returns an error that names the file and, unless they are -1, the row and column.
func (s *Sheet) Errorf(row, column int, format string, args ...any) error {
	place := s.name
	if row >= 0 {
		place += fmt.Sprintf(", %s %d", map[bool]string{true: "row", false: "line"}[s.workbook], s.lines[row])
	}
	if column >= 0 {
		place += ", column " + s.Header[column]
	}
	return errors.New(strings.TrimLeft(place+": ", ",: ") + fmt.Sprintf(format, args...))
}

package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"avacha/processing/internal/limit"
	"avacha/processing/settings"
)

// workbookGrids returns the sheets that hold anything. Hidden ones are left out, unless the settings name them.
func workbookGrids(data []byte, options settings.Tables) (grids []*grid, err error) {
	most := limit.WorkbookBytes.Now()
	limits := excelize.Options{RawCellValue: true, UnzipSizeLimit: most, UnzipXMLSizeLimit: most}
	book, err := excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	sheets := book.GetSheetList()
	isChosen := func(sheet string) bool { return strings.EqualFold(strings.TrimSpace(sheet), options.Sheet) }
	if options.Sheet != "" && !slices.ContainsFunc(sheets, isChosen) {
		return nil, fmt.Errorf("the workbook has no sheet %q, but %s", options.Sheet, strings.Join(sheets, ", "))
	}
	for _, sheet := range sheets {
		visible, _ := book.GetSheetVisible(sheet) // the name is the workbook's own
		chosen := options.Sheet != "" && isChosen(sheet)
		if !visible && !chosen {
			continue
		}
		g, err := sheetGrid(book, sheet, optionsOfSheet(options, chosen))
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", sheet, err)
		}
		g.chosen = chosen
		if len(sheets) > 1 {
			g.sheet = sheet
		}
		if g.length > 0 || chosen {
			grids = append(grids, g)
		}
	}
	if len(grids) == 0 {
		return nil, errors.New("the workbook is empty")
	}
	return grids, nil
}

// optionsOfSheet keeps the description of one sheet from the others.
func optionsOfSheet(options settings.Tables, chosen bool) settings.Tables {
	if options.Sheet == "" || chosen {
		return options
	}
	return settings.Tables{DateOrder: options.DateOrder, Decimal: options.Decimal}
}

func sheetGrid(book *excelize.File, sheet string, options settings.Tables) (*grid, error) {
	rows, err := book.GetRows(sheet)
	if err != nil {
		return nil, err
	}
	if int64(len(rows)) > limit.TableLines.Now() {
		return nil, errTooLong()
	}
	var lines []line
	width := 0
	for i, fields := range rows {
		for column, field := range fields {
			fields[column] = strings.TrimSpace(field)
		}
		l := line{number: i + 1, fields: fields}
		if l.filled() > 0 {
			lines = append(lines, l)
			width = max(width, len(fields))
		}
	}
	err = markNumberCells(book, sheet, lines, options)
	if err != nil {
		return nil, err
	}
	g := &grid{workbook: true, length: len(lines), fractional: map[int]bool{}}
	properties, err := book.GetWorkbookProps()
	g.from1904 = err == nil && properties.Date1904 != nil && *properties.Date1904
	head := headOf(slices.Values(lines))
	last := g.setHeadings(head, headerOf(head, false, options))
	if g.headerLine == 0 {
		g.headings = make([]string, width)
	}
	g.setRows(slices.Values(lines), last)
	for _, l := range g.sample {
		for column, field := range l.fields {
			g.fractional[column] = g.fractional[column] || strings.Contains(field, ".") && isNumber(field)
		}
	}
	return g, nil
}

// markNumberCells finds the number cells that would read as thousands beside decimal commas.
// A workbook stores 1.234 with a point in any country. Asking for a cell's type unpacks the
// whole sheet, so it is done only where commas are about.
func markNumberCells(book *excelize.File, sheet string, lines []line, options settings.Tables) error {
	hasComma := func(field string) bool { return strings.Contains(field, ",") && isNumber(field) }
	commas := slices.ContainsFunc(lines, func(l line) bool { return slices.ContainsFunc(l.fields, hasComma) })
	if !commas && options.Decimal != "comma" {
		return nil
	}
	for i := range lines {
		l := &lines[i]
		for column, field := range l.fields {
			if strings.Count(field, ".") != 1 || !grouped.MatchString(field) {
				continue
			}
			name, err := excelize.CoordinatesToCellName(column+1, l.number)
			if err != nil {
				return err
			}
			kind, err := book.GetCellType(sheet, name)
			if err != nil {
				return err
			}
			if kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset {
				l.numeric = append(l.numeric, column)
			}
		}
	}
	return nil
}

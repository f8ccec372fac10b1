package table

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"avacha/processing/safefile"
)

// WriteFile writes t as CSV, a workbook or a LaTeX tabular, by the extension .csv, .xlsx or
// .tex, whole or not at all.
func WriteFile(path string, t Source) error {
	write, ok := map[string]func(io.Writer, Source) error{".csv": WriteCSV, ".xlsx": writeWorkbook, ".tex": writeLaTeX}[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return fmt.Errorf("%s: a table is .csv, .xlsx or .tex", path)
	}
	return safefile.Write(path, func(w io.Writer) error { return write(w, t) })
}

// WriteAll writes tables into a folder as CSV, under their names.
func WriteAll(dir string, tables []Named) error {
	for _, t := range tables {
		if err := WriteFile(filepath.Join(dir, safefile.Name(t.Name)+".csv"), t.Table); err != nil {
			return err
		}
	}
	return nil
}

// WriteCSV writes t with a header row. Text that a spreadsheet would run as a formula gets
// an apostrophe in front, which Read takes off again.
func WriteCSV(w io.Writer, t Source) error { return writeDelimited(w, t, ',') }

// TSV returns t as spreadsheets take it from the clipboard.
func TSV(t Source) string {
	var text strings.Builder
	_ = writeDelimited(&text, t, '\t') // a Builder does not fail
	return text.String()
}

func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.ContainsAny(text[:1], "=+-@\t\r")
}

// eachRow gives the header, and then every row, in one reused slice.
func eachRow(t Source, use func(cells []Cell) error) error {
	cells := make([]Cell, len(t.Columns()))
	for row := -1; row < t.Len(); row++ {
		for column, name := range t.Columns() {
			if cells[column] = Text(name); row >= 0 {
				cells[column] = t.Cell(row, column)
			}
		}
		if err := use(cells); err != nil {
			return err
		}
	}
	return nil
}

func writeDelimited(w io.Writer, t Source, delimiter rune) error {
	out := csv.NewWriter(w)
	out.Comma = delimiter
	line := make([]string, len(t.Columns()))
	err := eachRow(t, func(cells []Cell) error {
		for i, cell := range cells {
			if line[i] = cell.String(); !cell.Number.OK && looksLikeFormula(line[i]) {
				line[i] = "'" + line[i]
			}
		}
		return out.Write(line)
	})
	out.Flush()
	return errors.Join(err, out.Error())
}

func writeWorkbook(w io.Writer, t Source) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	name := book.GetSheetName(0)
	// Streaming readers take only the cells within the size that a sheet declares.
	lastCell, err := excelize.CoordinatesToCellName(max(len(t.Columns()), 1), t.Len()+1)
	if err != nil {
		return err
	}
	err = book.SetSheetDimension(name, "A1:"+lastCell)
	if err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	row := 0
	err = eachRow(t, func(cells []Cell) error {
		values := make([]any, len(cells))
		for i, cell := range cells {
			if cell.Number.OK {
				values[i] = cell.Number.V
			} else if cell.Text != "" {
				values[i] = cell.Text
			}
		}
		row++
		return sheet.SetRow("A"+strconv.Itoa(row), values)
	})
	if err = errors.Join(err, sheet.Flush()); err != nil {
		return err
	}
	return book.Write(w)
}

var latexText = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "_", `\_`, "%", `\%`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "\n", " ", "\r", " ", "κ", `$\kappa$`, "σ", `$\sigma$`, "γ", `$\gamma$`, "α", `$\alpha$`, "²", `$^2$`)

func latexCell(cell Cell) string {
	if cell.Text != "" || !cell.Number.OK {
		return latexText.Replace(cell.Text)
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(cell.Number.V, 'g', 7, 64), "e")
	if power, err := strconv.Atoi(exponent); err == nil {
		return fmt.Sprintf(`$%s \times 10^{%d}$`, mantissa, power)
	}
	return "$" + mantissa + "$"
}

func writeLaTeX(w io.Writer, t Source) error {
	out := bufio.NewWriter(w)
	alignment := []byte(strings.Repeat("l", len(t.Columns())))
	for column := range alignment {
		if t.Len() > 0 && t.Cell(0, column).Number.OK {
			alignment[column] = 'r'
		}
	}
	rule := "\\hline\n"
	_, err := fmt.Fprintf(out, "\\begin{tabular}{%s}\n%s", alignment, rule)
	err = errors.Join(err, eachRow(t, func(cells []Cell) error {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			texts[i] = latexCell(cell)
		}
		_, err := fmt.Fprintf(out, "%s \\\\\n%s", strings.Join(texts, " & "), rule)
		rule = ""
		return err
	}))
	_, endErr := out.WriteString("\\hline\n\\end{tabular}\n")
	return errors.Join(err, endErr, out.Flush())
}

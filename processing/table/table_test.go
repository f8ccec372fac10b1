package table_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

const (
	clean = "name,time,depth_km\nКорф,2006-04-20T23:24:57.5Z,1.5\nОссора,2006-05-03T00:51:08Z,\n"
	want  = "Корф 2006-04-20T23:24:57.500000Z {1.5 true}|Оссора 2006-05-03T00:51:08.000000Z {0 false}|"
)

func meaning(data []byte, options settings.Tables) (string, error) {
	s, err := table.Read("t.csv", data, options)
	if err != nil {
		return "", err
	}
	text := ""
	for row := range s.Len() {
		at, err := s.Time(row, table.Index(s, "time"))
		if err != nil {
			return "", err
		}
		depth, err := s.Number(row, table.Index(s, "depth_km"))
		if err != nil {
			return "", err
		}
		text += fmt.Sprint(s.Cell(row, table.Index(s, "name")).Text, " ", seis.FormatTime(at.V), " ", depth, "|")
	}
	return text, nil
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	out, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestUntidyTablesReadLikeACleanOne(t *testing.T) {
	for name, text := range map[string]string{
		"clean": clean, "byte-order mark": "\ufeff" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16":        encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"bare UTF-16BE": encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"a stray byte":  "A title \xe9\n" + clean,
		"Windows-1251":  encoded(t, charmap.Windows1251, clean), "tabs": strings.ReplaceAll(clean, ",", "\t"),
		"FDSN": "#" + strings.ReplaceAll(clean, ",", " | "),
		"Russian Excel": "Каталог, 2006;;;\n;;;\n NAME ;Date;Time;Depth km\n" +
			"Корф;20.04.2006;23:24:57,5;1,5\n\nОссора;03.05.2006;0:51:08;—\n",
		"American": "name,time,depth_km\nКорф,4/20/06 11:24:57.5 PM,1.5\nОссора,5/3/06 12:51:08 AM,-\n",
		"month names": "name,time,depth_km\nКорф,20 Apr 2006 23:24:57.5,\"1,5\"\n" +
			"Оссора,\"May 3, 2006 00:51:08\",n/a\n",
		"zones": "sep=;\nname;time;depth_km\nКорф;2006/04/21 12:24:57.5+13:00;1.5\nОссора;20060503T005108\n",
	} {
		got, err := meaning([]byte(text), settings.Tables{})
		if got != want {
			t.Errorf("%s: %s, %v", name, got, err)
		}
	}
	const western = "Pointe-à-Pitre, Zürich"
	text, _ := table.DecodeText([]byte(encoded(t, charmap.Windows1252, western)), settings.Tables{})
	if text != western {
		t.Errorf("Windows-1252: %s", text)
	}
	got, err := meaning([]byte(encoded(t, charmap.KOI8R, clean)), settings.Tables{Encoding: "koi8-r"})
	if got != want {
		t.Errorf("a code page by its setting: %s, %v", got, err)
	}
}

func TestAWorkbookWithRealDatesReadsAlike(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{
		{"A title"}, {"Name", "Time", "Depth_km"},
		{"Корф", time.Date(2006, 4, 20, 23, 24, 57, 5e8, time.UTC), 1.5},
		{"Оссора", time.Date(2006, 5, 3, 0, 51, 8, 0, time.UTC)},
	} {
		err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row)
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	got, err := meaning(data.Bytes(), settings.Tables{})
	if got != want {
		t.Errorf("%s, %v", got, err)
	}
}

func TestWhatIsAmbiguousOrWrongNamesItsCell(t *testing.T) {
	const fine = "x,2006-04-20 10:00,1.5\n"
	for rows, want := range map[string]string{
		"x,03/04/2006 10:00,1": `t.csv, line 2, column time: "03/04/2006 10:00" ` +
			`could have the day or the month first; set date_order`,
		fine + `y,2006-04-20 10:00,"1,234"`: "line 3, column depth_km: \"1,234\" " +
			"could be a fraction or thousands; set decimal",
		fine + "y,2006-02-30 10:00,1":     "line 3, column time",
		fine + "y,2006-04-20,1":           "line 3, column time",
		fine + "y,2006-04-20 10:00,deep":  `"deep" is not a number`,
		fine + "y,2006-04-20 10:00,1,5":   "line 3 has 4 values",
		"\"x,2006-04-20 10:00,1\n" + fine: "line 2: a quotation mark",
	} {
		_, err := meaning([]byte("name,time,depth_km\n"+rows), settings.Tables{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", rows, err, want)
		}
	}
	american := settings.Tables{DateOrder: settings.DateMDY, Decimal: "point"}
	got, err := meaning([]byte("name,time,depth_km\nx,03/04/2006 10:00,\"1,234\""), american)
	if got != "x 2006-03-04T10:00:00.000000Z {1234 true}|" {
		t.Errorf("with the settings: %s, %v", got, err)
	}
}

func TestTextAndNumbersSurviveCSVAndWorkbooks(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[=+@'"Яa][=+\-@'",; Яa\n]{0,6}[a"']`).Draw(t, "text")
		number := float64(rapid.IntRange(-99999, 99999).Draw(t, "digits")) / 1000
		rows := table.New("note", "value", "other")
		rows.Add(table.Text(text), table.Number(number), table.Text("x"))
		path := filepath.Join(dir, "t"+rapid.SampledFrom([]string{".csv", ".csv", ".csv", ".xlsx"}).Draw(t, "format"))
		err := table.WriteFile(path, rows)
		if err != nil {
			t.Fatal(err)
		}
		s, err := table.ReadFile(path, settings.Tables{})
		if err != nil || s.Len() != 1 || s.Cell(0, 0).Text != text || s.Cell(0, 1).Number.V != number {
			t.Fatalf("%+v, %v", s, err)
		}
	})
}

func TestUsersTextStaysText(t *testing.T) {
	rows := table.New("note", "m0_nm")
	rows.Add(table.Text(`=SUM(A1) \input{x} 5% & $`), table.Number(-2.5e20))
	dir := t.TempDir()
	for extension, want := range map[string]string{
		".csv": `'=SUM(A1) \input{x} 5% & $,-2.5e+20`,
		".tex": `=SUM(A1) \textbackslash{}input\{x\} 5\% \& \$ & $-2.5 \times 10^{20}$ \\`, ".xlsx": "PK",
	} {
		err := table.WriteFile(filepath.Join(dir, "t"+extension), rows)
		data, _ := os.ReadFile(filepath.Join(dir, "t"+extension))
		if err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s: %.200s, %v", extension, data, err)
		}
	}
	book, err := excelize.OpenFile(filepath.Join(dir, "t.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	formula, err := book.GetCellFormula("Sheet1", "A2")
	if formula != "" || err != nil || book.Close() != nil {
		t.Errorf("the workbook has the formula %q, %v", formula, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte("sep=;\ndate;time;x\n1/2/03;4:05 pm;1.234,5\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := table.Read("t.csv", data, settings.Tables{})
		if err != nil {
			return
		}
		for row := range s.Len() {
			for column := range s.Columns() {
				_, timeErr := s.Time(row, column)
				v, err := s.Number(row, column)
				unnamed := timeErr != nil && !strings.HasPrefix(timeErr.Error(), "t.csv, ")
				if math.IsNaN(v.V) || math.IsInf(v.V, 0) || err != nil && unnamed {
					t.Fatalf("row %d, column %d: %v, %v", row, column, v, timeErr)
				}
			}
		}
	})
}

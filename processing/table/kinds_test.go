package table_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/internal/limit"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

func readAs(t *testing.T, kind settings.TableKind, text, columns string) (*table.Sheet, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "t.csv")
	err := os.WriteFile(path, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	sheet, notes, err := table.ReadFileAs(path, kind, settings.Tables{Columns: columns})
	if err != nil {
		t.Fatal(err)
	}
	return sheet, strings.Join(notes, "\n")
}

func TestAFlatfileGetsItsNamesAndKeepsItsMeasuresUnits(t *testing.T) {
	sheet, notes := readAs(t, settings.TableFlatfile,
		"EQID,Magnitude (Mw),R (m),PGA (g),PSA_0.1 (g),Vs30\n1,6.5,25000,0.2,0.4,760\n2,6,-999,0.1,0.3,\n", "R m=rhyp")
	want := "event\tmw\trhyp_km\tpga\tpsa_0.1\tvs30_ms\n1\t6.5\t25\t0.2\t0.4\t760\n2\t6\t-999\t0.1\t0.3\t\n"
	if table.TSV(sheet) != want || !strings.Contains(notes, `"R (m)" as rhyp_km`) {
		t.Errorf("%q; %s", table.TSV(sheet), notes)
	}
}

func TestOnsetsAreInTheirHeadingsZone(t *testing.T) {
	const text = "Station code,P (JST),S (s),f1 (Hz)\nPET,2020-03-22 09:00:01,12.5,0.2\n"
	sheet, _ := readAs(t, settings.TableDecisions, text, "")
	at, err := sheet.Time(0, table.Index(sheet, "p"))
	if seis.FormatTime(at.V) != "2020-03-22T00:00:01.000000Z" ||
		strings.Join(sheet.Header, " ") != "station p s_s f1_hz" {
		t.Errorf("%v, %v, %v", sheet.Header, at, err)
	}
}

func TestRowsThatBeginLikeCommentsSurviveOurOwnWriter(t *testing.T) {
	rows := table.New("event", "station", "verdict", "note", "p", "s", "f1_hz", "f2_hz")
	for _, event := range []string{"#12", "# 13", "%x", "//y"} {
		rows.Add(table.Text(event), table.Text("PET"), table.Cell{}, table.Text("two,\nlines"))
	}
	var text strings.Builder
	err := table.WriteCSV(&text, rows)
	if err != nil {
		t.Fatal(err)
	}
	sheet, _ := readAs(t, settings.TableDecisions, text.String()+"# checked, and found sound\n", "")
	if table.TSV(sheet) != table.TSV(rows) {
		t.Errorf("%q", table.TSV(sheet))
	}
}

func TestNoBlankCellShiftsAnAlignedRow(t *testing.T) {
	headings := []string{"lat", "lon", "depth", "mw", "ml"}
	rapid.Check(t, func(t *rapid.T) {
		format := rapid.SampledFrom([]string{"%-8s", "%8s", " %7s "}).Draw(t, "alignment")
		text := "event"
		want := table.New(append([]string{"event"}, headings...)...)
		for _, heading := range headings {
			text += " " + fmt.Sprintf(format, heading)
		}
		for row := range rapid.IntRange(1, 5).Draw(t, "rows") {
			cells := []table.Cell{table.Text(fmt.Sprint(1000 + row))}
			text += "\n" + cells[0].Text + " "
			for range headings {
				cell := rapid.SampledFrom([]string{"", "5", "4.5", "-110.25"}).Draw(t, "cell")
				text += " " + fmt.Sprintf(format, cell)
				cells = append(cells, table.Text(cell))
			}
			want.Add(cells...)
		}
		got, err := table.Read("t.txt", []byte(text), settings.Tables{})
		if err != nil || fmt.Sprintf("%q %q", got.Header, got.Cells) != fmt.Sprintf("%q %q", want.Header, want.Cells) {
			t.Fatalf("%s\n%+v, %v", text, got, err)
		}
	})
}

func TestAlignedRowsMayHoldOnlyTheirFirstCell(t *testing.T) {
	text := "event  lat   lon    mw\n1000\n1001\n1002   52.5  159.5  6\n"
	got, err := table.Read("t.txt", []byte(text), settings.Tables{})
	if err != nil || len(got.Header) != 4 || len(got.Cells) != 3 || got.Cells[2][3].Text != "6" {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestATableOverTheLimitIsRefused(t *testing.T) {
	before := debug.SetMemoryLimit(limit.TightRoomBytes)
	defer debug.SetMemoryLimit(before)
	_, err := table.Read("t.csv", []byte("a,b\n"+strings.Repeat("1,2\n", 200_001)), settings.Tables{})
	if err == nil || !strings.Contains(err.Error(), "t.csv: a table has at most 200000 rows") {
		t.Error(err)
	}
}

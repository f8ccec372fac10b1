package figure

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/image/font/sfnt"
)

const (
	russian = "Петропавловск-Камчатский, κ = 0.04 с"
	markup  = `</text><script>"a" & (b)\`
)

func specimen() *Figure {
	f := plotOf(Axis{Label: "Время, с"}, Axis{Label: "Acceleration, cm/s²"},
		Span{From: 50, To: 120, Style: Style{Color: PhaseS, Label: "S window"}},
		Trace{Series: noise(39_000, 1), Style: Style{Color: Blue, Label: markup}},
		Marker{At: 30, Text: "σ ± Δτ 青森 🌋\x00", Style: Style{Color: PhaseP, Dashed: true}})
	f.Title, f.Caption = russian, []string{"A caption."}
	return f
}

func exported(t testing.TB, extension string) []byte {
	path := filepath.Join(t.TempDir(), "рисунок 1."+extension)
	err := WriteFile(path, specimen(), Size{127, 76.2, 200})
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTheSameFigureGivesTheSameBytes(t *testing.T) {
	for _, extension := range []string{"png", "svg", "PDF"} {
		first := exported(t, extension)
		for range 3 {
			if !bytes.Equal(first, exported(t, extension)) {
				t.Errorf("two %s files differ", extension)
			}
		}
	}
}

func TestPNGHasItsSizeAndResolution(t *testing.T) {
	data := exported(t, "png")
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Size()
	if size.X != 1000 || size.Y != 600 {
		t.Errorf("5 by 3 inches at 200 dpi gave %v", size)
	}
	_, chunk, _ := bytes.Cut(data, []byte("pHYs"))
	if len(chunk) < 9 || binary.BigEndian.Uint32(chunk) != 7874 {
		t.Error("the file does not say 7874 pixels to the metre")
	}
}

func TestSVGKeepsTextAsText(t *testing.T) {
	data := exported(t, "svg")
	var texts []string
	decoder := xml.NewDecoder(bytes.NewReader(data))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			if token.Name.Local == "script" {
				t.Error("a label became an element")
			}
		}
	}
	for _, want := range []string{russian, markup, "Acceleration, cm/s²"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is missing", want)
		}
	}
	if !bytes.Contains(data, []byte("Arial")) {
		t.Error("no font is named for systems without Liberation Sans")
	}
}

func TestPDFWritesUnicodeInAnEmbeddedFont(t *testing.T) {
	document := NewDocument(russian)
	document.pdf.SetCompression(false)
	document.AddPage(specimen(), Size{127, 76.2, 0}, 0)
	document.AddPage(Empty("none", "Nothing"), Size{254, 127, 0}, 10)
	var out bytes.Buffer
	err := document.Write(&out)
	if err != nil {
		t.Fatal(err)
	}
	var label []byte
	for _, unit := range utf16.Encode([]rune("Время, с")) {
		label = binary.BigEndian.AppendUint16(label, unit)
	}
	wanted := []string{string(label), "/FontFile2", "/Count 2", "[0 0 360.00 216.00]", "[0 0 720.00 360.00]"}
	for _, want := range wanted {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing", want)
		}
	}
}

func TestALongTableRunsOnWithoutLosingARow(t *testing.T) {
	block := Block{Columns: []string{"Heading", "Note"}}
	for i := range 200 {
		block.Rows = append(block.Rows, []string{fmt.Sprint("row ", i), strings.Repeat("word ", i%40)})
	}
	var pages []*recorder
	f := flow{newPage: func() painter {
		pages = append(pages, &recorder{texts: map[string]point{}})
		return painter{surface: pages[len(pages)-1], area: rect{0, 0, 500, 400}}
	}}
	f.painter = f.newPage()
	f.table(block)
	rows := 0
	for number, page := range pages {
		_, ok := page.texts["Heading"]
		if !ok {
			t.Errorf("page %d has no heading", number+1)
		}
		for text, at := range page.texts {
			if strings.HasPrefix(text, "row ") {
				rows++
			}
			if !(at.y <= 400 && at.x+textWidth(text, smallFont) <= 500) {
				t.Errorf("%q at %v leaves the page", text, at)
			}
		}
	}
	if rows != 200 {
		t.Errorf("%d rows on %d pages, want 200", rows, len(pages))
	}
}

func TestWrappingLosesNoLetter(t *testing.T) {
	text := "cannot read /данные/" + strings.Repeat("folder/", 30) + "x.sac at byte 632"
	lines := wrap(text, fontSize, 200)
	for _, line := range lines {
		if !(textWidth(line, fontSize) <= 200) {
			t.Errorf("%q is too long", line)
		}
	}
	got := strings.ReplaceAll(strings.Join(lines, ""), " ", "")
	if got != strings.ReplaceAll(text, " ", "") {
		t.Errorf("wrapped as %q", lines)
	}
}

func TestTheFontHasTheLettersOfTheField(t *testing.T) {
	var buffer sfnt.Buffer
	for _, letter := range printable("αβγδκμπστφωΔΩЁЖЯёжя²³₀₁₂−–·×±≤≥≈°√…→µ") {
		glyph, err := typeface().Face.GlyphIndex(&buffer, letter)
		if err != nil || glyph == 0 {
			t.Errorf("no glyph for %c", letter)
		}
	}
}

func TestARefusedExportLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	for name, size := range map[string]Size{
		"a.jpg": {100, 100, 300},
		"b.png": {0, 100, 300},
		"c.png": {100, 100, 1e5},
		"d.png": {1000, 1000, 1200},
	} {
		path := filepath.Join(dir, name)
		err := os.WriteFile(path, []byte("old"), 0o600)
		if err != nil {
			t.Fatal(err)
		}
		err = WriteFile(path, specimen(), size)
		data, _ := os.ReadFile(path)
		if err == nil || string(data) != "old" {
			t.Errorf("%s at %v: error %v, %d bytes", name, size, err, len(data))
		}
	}
	files, _ := os.ReadDir(dir)
	if len(files) != 4 {
		t.Errorf("the folder holds %d files, want 4", len(files))
	}
}

func TestWriteAllKeepsEveryFigureInsideTheFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	err := WriteAll(dir, "svg", []*Figure{Empty("../up", "a"), Empty("A/B", "b"), Empty("a b", "c")})
	if err != nil {
		t.Fatal(err)
	}
	files, _ := os.ReadDir(dir)
	if len(files) != 3 {
		t.Fatalf("the folder holds %d files, want 3", len(files))
	}
	if strings.EqualFold(files[0].Name(), files[2].Name()) {
		t.Errorf("%s and %s are one file on some systems", files[0].Name(), files[2].Name())
	}
}

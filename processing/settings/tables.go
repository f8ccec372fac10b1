package settings

import (
	"path"
	"path/filepath"
	"strings"

	"avacha/processing/seis"
)

// DateOrder settles dates such as 03/04/2006.
type DateOrder string

// The date orders. DateAuto refuses a date that could be read both ways.
const (
	DateAuto DateOrder = "auto"
	DateDMY  DateOrder = "dmy"
	DateMDY  DateOrder = "mdy"
)

// TableKind says what a table lists.
type TableKind string

// The kinds of table. TableAuto goes by the headings. Decisions and flatfiles are known by
// the use that they are put to, so the setting does not offer them.
const (
	TableAuto        TableKind = "auto"
	TableCatalogue   TableKind = "catalogue"
	TableStations    TableKind = "stations"
	TableTravelTimes TableKind = "travel_times"
	TableDecisions   TableKind = "decisions"
	TableFlatfile    TableKind = "flatfile"
)

// Tables settles what a table leaves ambiguous.
type Tables struct {
	DateOrder DateOrder
	// Decimal is "auto", "point" or "comma".
	Decimal string
	// Encoding is "auto" or a code page's name. It applies to text that is not Unicode.
	Encoding string

	// File is the name, or a pattern of names, of the files that the next four describe; "" is all.
	File string
	Kind TableKind
	// Columns gives columns a heading that is understood: "Y=lat,Z=depth (m),#7=-".
	Columns string
	// Sheet names a workbook's sheet, or is "".
	Sheet string
	// HeaderLine is the line of the column names, counted from 1, or 0 if there are none.
	HeaderLine seis.Opt[float64]
	// ConvertMotion brings the peaks and spectra of a table that is fitted to cm and s. It goes with File too.
	ConvertMotion bool
}

// For returns the settings that hold for one file, or for a member of an archive ("a.zip!b.csv").
func (s Tables) For(name string) Tables {
	name = path.Base(filepath.ToSlash(name))
	member := name[strings.LastIndex(name, "!")+1:]
	pattern := path.Base(filepath.ToSlash(s.File))
	matches, _ := path.Match(pattern, member) // a plain name need not be a valid pattern
	if s.File == "" || matches || pattern == member || pattern == name {
		s.File = ""
		return s
	}
	return Tables{DateOrder: s.DateOrder, Decimal: s.Decimal, Encoding: s.Encoding}
}

func (s *Tables) fields() []Field {
	codePages := []string{"auto", "windows-1251", "windows-1252", "koi8-r", "ibm866", "shift_jis", "gbk", "euc-kr"}
	return []Field{
		choice(&s.DateOrder, []DateOrder{DateAuto, DateDMY, DateMDY}, about{
			key:   "date_order",
			label: "Order of dates",
			help:  "Whether 03/04/2006 has the day or the month first.",
		}),
		choice(&s.Decimal, []string{"auto", "point", "comma"}, about{
			key:   "decimal",
			label: "Decimal sign",
			help:  "Whether 1,234 is a fraction or over a thousand.",
		}),
		choice(&s.Encoding, codePages, about{
			key:   "encoding",
			label: "Code page",
			help:  "For text that is not UTF-8 or UTF-16; auto chooses between Windows-1251 and Windows-1252.",
		}),
		choice(&s.Kind, []TableKind{TableAuto, TableCatalogue, TableStations, TableTravelTimes}, about{
			key:   "table_kind",
			label: "Kind of table",
			help:  "What a table lists, where its headings do not say.",
		}),
		text(&s.Columns, "", "nothing, or pairs such as Y=lat,Z=depth (m)", nil, about{
			key:   "table_columns",
			label: "Columns of tables",
			help:  "What a column holds, after its heading or its place (#3); - leaves it unread.",
		}),
		text(&s.Sheet, "", "nothing, or a sheet's name", nil, about{
			key:   "table_sheet",
			label: "Sheet of a workbook",
			help:  "By default those whose headings are understood.",
		}),
		optional(&s.HeaderLine, limits{0, 100000}, about{
			key:   "table_header_line",
			label: "Line of a table's headings",
			help:  "0 says that the table has none.",
		}),
		toggle(&s.ConvertMotion, false, about{
			key:   "table_convert_motion",
			label: "Convert a table's motion to cm and s",
			help:  "Peaks and spectra are converted from the units in their headings. Published models need this.",
		}),
		text(&s.File, "", "nothing, or a name such as events.csv or cat*.txt", nil, about{
			key:   "table_file",
			label: "Table that is described",
			help:  "The file that the kind, columns, sheet and line are meant for; by default every table.",
		}),
	}
}

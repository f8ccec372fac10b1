package formats

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

func readWithSettings(t testing.TB, data string, pairs ...string) Content {
	t.Helper()
	s := settings.Default()
	err := s.SetAll(pairs...)
	if err != nil {
		t.Fatal(err)
	}
	return Read("folder/t.csv", []byte(data), s.Import)[0]
}

// spelled writes an event so that a test can hold it against a text.
func spelled(e seis.Event) string {
	text := e.Time.Format("2006-01-02 15:04:05.999")
	if e.RoughTime {
		text += " rough"
	}
	if e.Place.OK {
		text += fmt.Sprintf(" at %.6g %.6g", e.Place.V.LatDeg, e.Place.V.LonDeg)
	}
	if e.DepthKm.OK {
		text += fmt.Sprintf(" %.6g km", e.DepthKm.V)
	}
	for _, m := range e.Magnitudes {
		text += fmt.Sprintf(" %s=%g", m.Type, m.Value)
	}
	return text
}

func allSpelled(c Content) string {
	var all []string
	for _, e := range c.Events {
		all = append(all, spelled(e))
	}
	return strings.Join(all, "; ")
}

const (
	zagreb     = "2020-03-22 05:24:03.8 at 45.9 -15.5 10.5 km ml=5.5"
	plainHead  = "time,lat,lon,depth,ml\n"
	plainEvent = "2020-03-22T05:24:03.8Z,45.9,-15.5,10.5,5.5\n"
)

// spellings are catalogues of one and the same earthquake.
var spellings = map[string]string{
	"units in brackets": "Origin time (UTC),Latitude (°N),Longitude [deg],Focal depth (km),Magnitude (ML)\n" +
		plainEvent,
	"metres and west":  "time,lat_deg,Lon (°W),Depth (m),mag_ml\n2020-03-22 05:24:03.8,45.9,15.5,10500,5.5\n",
	"west with a sign": "time,lat,Lon (W),depth,ml\n" + plainEvent,
	"a row of units":   "time,lat,lon,depth,ml\nUTC+1,deg,deg,m,-\n2020-03-22 06:24:03.8,45.9,-15.5,10500,5.5\n",
	"units in cells":   plainHead + "2020-03-22 05:24:03.8,45°54'N,15.5W,10500 m,5.5\n",
	"Russian": "Дата;Время (МСК);Широта, °N;Долгота, °E;Глубина, км;ML\n" +
		"22.03.2020;08:24:03,8;45,9;-15,5;10,5;5,5\n",
	"a day's change":    "Date,Time (UTC-8),lat,lon,depth,ml\n2020-03-21,21:24:03.8,45.9,-15.5,10.5,5.5\n",
	"summer time":       "time (America/New_York),lat,lon,depth,ml\n2020-03-22 01:24:03.8,45.9,-15.5,10.5,5.5\n",
	"the cell's zone":   "time (JST),lat,lon,depth,ml\n" + plainEvent,
	"a column of zones": "time,tz,lat,lon,depth,ml\n2020-03-22 14:24:03.8,JST,45.9,-15.5,10.5,5.5\n",
	"local beside UTC":  "Local time,UTC time,lat,lon,depth,ml\n2020-03-22 06:24:03.8," + plainEvent,
	"parts":             "year,month,day,hour,minute,second,lon,lat,depth,ml\n2020,3,22,5,24,3.8,-15.5,45.9,10.5,5.5\n",
	"parts by place":    "yyyy mm dd h m s ms lat lon h ml\n2020 03 22 05 24 03 800 45.9 -15.5 10.5 5.5\n",
	"parts and a clock": "Day,Month,Year,Time,lat,lon,depth,ml\n22,Mar,20,052403.8,45.9,-15.5,10.5,5.5\n",
	"day of the year":   "year,jday,hr,min,sec,lat,lon,depth,ml\n2020,82,5,24,3.8,45.9,-15.5,10.5,5.5\n",
	"comments": strings.Repeat("# a \"comment, with, time, lat, and 5 more\n", 3000) + plainHead +
		plainEvent + "# end\n",
	"prose":       strings.Repeat("Compiled in 2020, by the survey\n", 300) + plainHead + plainEvent,
	"a hashed id": "event,a,b,c,d,e,f,g," + plainHead + "#12,,,,,,,," + plainEvent,
	"marks": "time,lat,lon,depth,mw,ms,mb,mjma,ml\n" +
		"2020-03-22T05:24:03.8Z,45.9,-15.5,10.5,-999,0.0,9.99,-9.9,5.5\n",
	"a blank cell": "Origin time            Lat   Lon    Focal depth (km)  Mw   ML   Region\n" +
		"2020-03-22 05:24:03.8  45.9  -15.5              10.5       5.5  Zagreb north\n",
}

func TestEverySpellingOfACatalogueGivesTheSameEvent(t *testing.T) {
	for name, text := range spellings {
		c := readWithSettings(t, text)
		if allSpelled(c) != zagreb || c.Damaged {
			t.Errorf("%s: %s; %v %v", name, allSpelled(c), c.Warnings, c.Err)
		}
	}
}

func TestWhatIsNoValueIsMissingAndIsTold(t *testing.T) {
	const at = "2020-03-22T05:24:03Z,"
	for _, test := range []struct {
		rows, want, told string
		damaged          bool
	}{
		{at + "45,15,-999,-99", " at 45 15", "line 2, column depth: -999 marks a missing value", false},
		{at + "19,-99,99,4", " at 19 -99 99 km ml=4", "", false},
		{at + "-999,-999,5,4", " 5 km ml=4", "column lat: -999 marks", false},
		{at + "0,0,5,4", " 5 km ml=4", "missing place", false},
		{at + "145,15,5,4", " 5 km ml=4", "145 is not within -90 to 90", true},
		{at + "45,15,5,54", " at 45 15 5 km", "column ml: 54 is not within", true},
		{at + "45,15,deep,4", " at 45 15 ml=4", `"deep" is not a number`, true},
		{at + "45,15,5,0\n" + at + "45,15,5,0.3", " at 45 15 5 km ml=0", "", false},
		{at + "45,15,500,4\n" + at + "45,15,9000,4\n" + at +
			"45,15,12000,4", " at 45 15 ml=4", "many of the depths", true},
		{"2020-03-22 05:24,45,15,5,4", " rough at 45 15 5 km ml=4", "has no seconds", false},
	} {
		c := readWithSettings(t, plainHead+test.rows+"\n")
		if c.Err != nil {
			t.Fatal(c.Err)
		}
		got, told := spelled(c.Events[0])[len("2020-03-22 05:24:03"):], strings.Join(c.Warnings, "; ")
		if got != test.want || !strings.Contains(told, test.told) || test.told == "" && told != "" ||
			c.Damaged != test.damaged {
			t.Errorf("%s: %q, told %q, damaged %v", test.rows, got, told, c.Damaged)
		}
	}
}

func TestAShortRowThatDoesNotLineUpIsNotGuessedAt(t *testing.T) {
	c := readWithSettings(t,
		"time lat lon depth mw ml\n2020-03-22T05:24:03 45 15 7 5 4\n2020-03-23T05:24:03 45 15 5 4\n")
	if len(c.Events) != 1 || !c.Damaged || !strings.Contains(c.Warnings[0], "line 3 has 5 values under 6") {
		t.Errorf("%s; %v", allSpelled(c), c.Warnings)
	}
}

func TestTheColumnsThatAreReadAndThoseThatLackAreNamed(t *testing.T) {
	c := readWithSettings(t, "time,lat,lon,Depth (fathoms),Mag,rms\n2020-03-22T05:24:03Z,45,15,5,4,0.1\n")
	want := `read as a catalogue, 1 row. Columns understood: time, lat, lon, "Mag" as magnitude. ` +
		`Not understood: Depth (fathoms) (the unit "fathoms" is not known), rms.`
	if c.Notes[0] != want || c.Events[0].DepthKm.OK || len(c.Warnings) != 1 {
		t.Errorf("%q, %v", c.Notes, c.Warnings)
	}
	for text, want := range map[string]string{
		"time,Y,X,depth,ml\n" + plainEvent:                                  "as a catalogue it lacks lat, lon",
		"Time (local),lat,lon,depth,ml\n" + plainEvent:                      `the time zone "local" is not known`,
		"year,month,day,lat,lon,ml\n2020,3,22,45,15,5\n":                    "lacks time (or hour, minute and second)",
		"id,lat,lon,elevation,date\nPET,53,158,100,2001-01-01 00:00\n":      "as a station table it lacks station",
		"name,lat,lon,date\nPET,53,158,2001-01-01 00:00\n":                  "could list events or stations",
		"station," + plainHead + "PET," + plainEvent:                        "both stations and magnitudes",
		"time,lat,lon,ml,ml\n" + plainEvent:                                 "the column ml is there twice",
		"distance (deg),p,s\n1,17,30\n":                                     "as a travel-time table it lacks rhyp_km",
		plainHead + "03/04/2020 05:24:03,45.9,-15.5,10.5,5.5\n":             "set date_order",
		"date,lat,lon,depth,ml\n2020-03-22,45.9,-15.5,10.5,5.5\n":           "lacks time",
		"Zeit,Y,X,Z\n2020-03-22 05:24:03,45.9,-15.5,10.5\n":                 `Not understood: Y, X, Z`,
		"event,station,lat,lon,pga\n1,PET,53,158,3\n":                       "it lists results",
		"# only a remark\nstation,lat,ground\nPET,53,rock\nKBG,56,medium\n": "lacks lon",
	} {
		refusal, refused := errors.AsType[*TableError](readWithSettings(t, text).Err)
		if !refused || !strings.Contains(refusal.Error(), want) {
			t.Errorf("%q: %v, want %q", text, refusal, want)
		}
	}
}

func TestSettingsSayWhatColumnsHold(t *testing.T) {
	const foreign = "Wann;Y;X;Teufe, m;Stärke\n22.03.2020 06:24:03,8;45,9;-15,5;10500;5,5\n"
	const named = "table_columns=wann=time (UTC+1), Y=lat, #3=lon, Teufe, m=depth, Stärke=ml"
	for _, test := range [][]string{
		{foreign, named},
		{foreign, named, "table_file=t.*", "table_kind=catalogue"},
		{plainEvent, "table_columns=time,lat,lon,depth,ml"},
		{"time,lon,lat,depth,mw\n" + plainEvent, "table_columns=lon=lat,lat=lon,mw=ml"},
		{"a,b,c,d,e\n" + plainEvent, "table_columns=time,lat,lon,depth,ml", "table_header_line=1"},
		{plainHead + plainEvent, "table_kind=stations", "table_columns=lat=-", "table_file=other.csv"},
	} {
		c := readWithSettings(t, test[0], test[1:]...)
		if allSpelled(c) != zagreb {
			t.Errorf("%q: %s; %v", test, allSpelled(c), c.Err)
		}
	}
	// Nothing but numbers, as a waveform has.
	numbers := strings.Repeat("-15.5 45.9 2020 3 22 5.5 10.5 5 24 3.8\n", 20)
	c := readWithSettings(t, numbers, "table_columns=lon,lat,year,month,day,ml,depth,hour,minute,second")
	if len(c.Events) != 20 || spelled(c.Events[19]) != zagreb {
		t.Errorf("%s; %v", allSpelled(c), c.Err)
	}
}

func TestStationRowsKeepTheirTimesAndAreNoEvents(t *testing.T) {
	c := readWithSettings(t, "code,lat,lon,Elevation (km),ground,date,Start,End\n"+
		"PET,53,158,0.1,Rock,2001-01-01 00:00,1996,2003-01-31\nPET,54,158,-999,n/a,2001-01-01 00:00,2003032,-1\n")
	var got []string
	for _, s := range c.Stations {
		got = append(got,
			fmt.Sprintln(s.Code, s.ElevationM.Or(-1), s.Ground, seis.FormatTime(s.Start), seis.FormatTime(s.End)))
	}
	want := "PET 100 rock 1996-01-01T00:00:00.000000Z 2003-01-31T23:59:59.000000Z\n" +
		"PET -1  2003-02-01T00:00:00.000000Z \n"
	if strings.Join(got, "") != want || len(c.Events) > 0 || c.Damaged {
		t.Errorf("%q, %v, %v", got, c.Warnings, c.Err)
	}
}

type sheet struct {
	name string
	rows [][]any
}

func workbook(t testing.TB, sheets ...sheet) string {
	t.Helper()
	book := excelize.NewFile()
	for _, s := range sheets {
		_, err := book.NewSheet(s.name)
		for i := range s.rows {
			err = errors.Join(err, book.SetSheetRow(s.name, fmt.Sprint("A", i+1), &s.rows[i]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestEverySheetOfAWorkbookIsLookedAt(t *testing.T) {
	heading := []any{"time", "lat", "lon", "depth", "ml"}
	data := workbook(t,
		sheet{"About", [][]any{{"Source", "the survey"}, {"Compiled", 2020}}},
		sheet{"Events", [][]any{heading, {"2020-03-22 05:24:03,8", "45,9", -15.5, 10.125, 5.5}}},
		sheet{"Earlier", [][]any{heading, {"2019-03-22 05:24:03", 45, 15, 1, 2}}},
		sheet{"Sites", [][]any{{"station", "lat", "lon"}, {"PET", 53.125, 158.5}}})
	c := readWithSettings(t, data)
	if len(c.Events) != 2 || len(c.Stations) != 1 || !strings.HasPrefix(c.Notes[0], "sheet About, not read") {
		t.Errorf("%+v", c)
	}
	// 10.125 in a number cell is not 10125, whatever the decimal sign of the text is.
	for _, decimal := range []string{"auto", "comma", "point"} {
		c = readWithSettings(t, data, "table_sheet=events", "decimal="+decimal)
		if allSpelled(c) != strings.Replace(zagreb, "10.5", "10.125", 1) || c.Stations[0].Place.V.LatDeg != 53.125 {
			t.Errorf("decimal=%s: %s; %v", decimal, allSpelled(c), c.Warnings)
		}
	}
	err := readWithSettings(t, data, "table_sheet=Quakes").Err
	if err == nil || !strings.Contains(err.Error(), `no sheet "Quakes", but Sheet1, About, Events`) {
		t.Errorf("%v", err)
	}
	days := workbook(t, sheet{"Days", [][]any{heading, {43912, 45, 15, 1, 2}}})
	c = readWithSettings(t, days)
	if c.Err == nil {
		t.Errorf("a date alone passed for midnight: %s", allSpelled(c))
	}
}

func FuzzDescribedTables(f *testing.F) {
	for _, text := range spellings {
		f.Add(text[max(len(text)-400, 0):], "")
	}
	f.Add("a b c\nPET 53 158\n", "a=station,#2=lat (S),c=lon")
	f.Add("station,ground,start,end\nPET,rock,1996,2003032\n", "")
	f.Add("km;p;s\n0;0;0\n10;2,5;4\n", "rhyp (m),p (ms),s")
	f.Fuzz(func(t *testing.T, text, columns string) {
		in := newInput("file", []byte(text), settings.Import{Tables: settings.Tables{Columns: columns}})
		if !isTable(in) || readTable(in) != nil {
			return
		}
		for _, e := range in.Events {
			if !seis.Dated(e.Time) || e.DepthKm.V < -9 || e.DepthKm.V > 800 || e.Place.V.LatDeg > 90 {
				t.Fatal(spelled(e))
			}
		}
	})
}

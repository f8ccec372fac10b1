package session_test

import (
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

// extras are files that bear on the fixture's records without being their samples.
func extras() map[string]string {
	const catalogue = "event,time,lat,lon,depth_km,mw\n"
	const response = "* NETWORK : XX\n* STATION : ST3\n* CHANNEL : HNE\n" +
		"* START : 2010-01-01T00:00:00\nZEROS 2\nPOLES 0\n"
	return map[string]string{
		"soft.csv":       "station,ground\nST1,soft soil\nST3,clay\n",
		"rock.csv":       "station,lat,lon,ground\nST1,53.5,158,rock\nST2,53.6,158,sand\n",
		"revised.csv":    catalogue + "first,2021-03-04T05:00:05Z,53.1,158,20,5.1\n",
		"aftershock.csv": catalogue + "after,2021-03-04T05:00:21Z,53,158,10,4.2\n",
		"slow.csv":       "rhyp_km,p_s,s_s\n0,0,0\n100,20,36\n",
		"fast.csv":       "rhyp_km,p_s,s_s\n0,0,0\n100,14,24\n",
		"weak.pz":        response + "CONSTANT 1.0e+05\n",
		"strong.pz":      response + "CONSTANT 4.0e+05\n",
	}
}

// workbench is a measured project among the files that can be added to it.
type workbench struct {
	dir     string
	session *session.Session
}

func (w *workbench) path(name string) string { return filepath.Join(w.dir, "data", name) }

// newTemplate writes the folder that each workbench copies. ST1 and ST2 are in cm/s², ST3 is in counts,
// and ST4 is an agency's corrected record whose velocity has a file of its own. A second sensor at ST1
// is six times too strong.
func newTemplate(t *testing.T) (dir string, names []string) {
	w := workbench{dir: t.TempDir()}
	fixture.Write(t, w.path(""), 2)
	east := formats.ReadFile(w.path("ST1.E.sac"), settings.Import{})[0].Traces[0]
	write := func(station, stem string, format formats.Output, unit seis.Unit, sample func(i int) float64) {
		trace := east
		trace.ID.Station = station
		trace.Unit = unit
		trace.Samples = make([]float64, len(east.Samples))
		for i := range trace.Samples {
			trace.Samples[i] = sample(i)
		}
		must(formats.WriteRecord(w.path(""), stem, format, []seis.Trace{trace}))
	}
	counts := func(i int) float64 { return math.Round(1e3 * east.Samples[i]) }
	write("ST3", "ST3", formats.MiniSEED, seis.Counts, counts)
	write("ST4", "ST4", formats.AT2, seis.Acceleration, func(i int) float64 { return east.Samples[i] })
	first := start(t, must(project.Create(filepath.Join(w.dir, "study.avacha"), settings.Default())))
	must(first.Import(background, []string{w.path("")}, nil, nil))
	law := settings.Default()
	check(law.Set("kappa", "law"))
	check(first.Configure("κ", law))
	measuredStudy(first)
	check(first.Close())

	velocity := 0.3
	write("ST4", "ST4", formats.AT2, seis.Velocity, func(i int) float64 {
		velocity += (east.Samples[max(i-1, 0)] + east.Samples[i]) / 2 / east.RateHz
		return velocity
	})
	east.ID.Channel = "HHE"
	write("ST1", "second", formats.SAC, seis.Acceleration, func(i int) float64 { return 6 * east.Samples[i] })
	for name, text := range extras() {
		check(os.WriteFile(w.path(name), []byte(text), 0o666))
	}
	for _, file := range must(os.ReadDir(w.path(""))) {
		names = append(names, file.Name())
	}
	w.digitiseFixedTrace(1)
	return w.dir, names
}

func newWorkbench(t *testing.T, template string) *workbench {
	w := &workbench{dir: t.TempDir()}
	check(os.CopyFS(w.dir, os.DirFS(template)))
	w.session = reopened(t, w.dir)
	return w
}

func (w *workbench) digitiseFixedTrace(amplitude float64) {
	var text strings.Builder
	text.WriteString("time_s, N (cm/s2)\n")
	for i := range 81 {
		fmt.Fprintf(&text, "%g, %g\n", float64(i)/2, amplitude*math.Sin(float64(i)))
	}
	check(os.WriteFile(w.path("fixed.csv"), []byte(text.String()), 0o666))
}

// toggle removes a file that the study has, and imports one that it has not.
func (w *workbench) toggle(name string) {
	files := w.session.Files()
	at := slices.IndexFunc(files, func(file session.FileStatus) bool { return filepath.Base(file.Path) == name })
	if at >= 0 {
		check(w.session.Remove(files[at : at+1]))
	} else {
		must(w.session.Import(background, []string{w.path(name)}, nil, nil))
	}
}

func tables(s *study.Snapshot) string {
	return table.TSV(s.Records()) + table.TSV(s.Flatfile()) + table.TSV(s.Decisions())
}

// fresh measures the project's files with its settings and decisions, and nothing that it has stored besides.
func (w *workbench) fresh() *study.Snapshot {
	state := must(w.session.Project().State())
	var files []study.File
	for _, file := range w.session.Files() {
		files = append(files, study.File{Path: file.Path, Named: true})
	}
	sources, _, err := study.ScanFiles(background, files, study.ScanOptions{Import: state.Settings.Import})
	check(err)
	index := study.NewAssignedIndex(sources, state.Settings, state.Assignments)
	followed := index.Follow(state.Decisions, state.Anchors)
	return must(index.SnapshotOf(followed, state.Settings).MeasureAll(background, nil))
}

// difference says where the window's tables, or a command's, are not those of a fresh run.
func (w *workbench) difference() string {
	inWindow := tables(measuredStudy(w.session))
	want := tables(w.fresh())
	read := must(session.Read(background, filepath.Join(w.dir, "study.avacha"), unchanged))
	byCommand := tables(must(read.Study.MeasureAll(background, nil)))
	for who, got := range map[string]string{"the window": inWindow, "a command": byCommand} {
		gotLines := strings.Split(got, "\n")
		for i, line := range strings.Split(want, "\n") {
			gotLine := gotLines[min(i, len(gotLines)-1)]
			if gotLine != line {
				return fmt.Sprintf("%s has\n%s\nwhere a fresh run has\n%s", who, gotLine, line)
			}
		}
		if got != want {
			return who + " has more rows than a fresh run"
		}
	}
	return ""
}

var choices = map[string]func(*seis.Decision){
	"nothing":     func(d *seis.Decision) { *d = seis.Decision{} },
	"P":           func(d *seis.Decision) { d.P = fixture.Pick(11.8) },
	"band":        func(d *seis.Decision) { d.F1Hz, d.F2Hz = seis.Some(0.7), seis.Some(12.0) },
	"span":        func(d *seis.Decision) { d.SpanEnd = seis.Some(seis.After(fixture.Start, 22)) },
	"spikes":      func(d *seis.Decision) { d.Spikes, d.Gain = seis.KeepSpikes, seis.StagesGain },
	"accepted":    func(d *seis.Decision) { d.Verdict = seis.Accepted },
	"rejected":    func(d *seis.Decision) { d.Verdict, d.Note = seis.Rejected, "noisy" },
	"aftershock":  func(d *seis.Decision) { d.Event = seis.Some("after") },
	"other event": func(d *seis.Decision) { d.Event = seis.Some("second") },
	"no event":    func(d *seis.Decision) { d.Event = seis.Some("") },
	"fixed trace": func(d *seis.Decision) { d.Film = seis.Some(seis.Film{FixedTrace: "fixed.csv"}) },
}

// decide makes a choice for a record, after a drag to it if drag is set.
func (w *workbench) decide(record int, choice string, drag bool) {
	entries := w.session.View().Study.Entries
	if len(entries) == 0 {
		return
	}
	entry := entries[record%len(entries)]
	d := entry.Decision
	choices[choice](&d)
	if measure.Check(&entry.RecordInfo, d) != nil {
		return
	}
	if drag {
		w.session.Select(entry.Key)
		w.session.Preview(entry.Key, d)
	}
	check(w.session.Decide(choice, decisions{entry.Key: d}))
}

// act does one thing that an analyst might.
func (w *workbench) act(t *testing.T, draw *rapid.T, names []string) {
	actions := []string{
		"file", "file", "file", "decide", "decide", "set", "undo", "redo", "reopen", "digitise", "unplug", "regroup",
	}
	switch rapid.SampledFrom(actions).Draw(draw, "action") {
	case "file":
		w.toggle(rapid.SampledFrom(names).Draw(draw, "file"))
	case "decide":
		choice := rapid.SampledFrom(slices.Sorted(maps.Keys(choices))).Draw(draw, "choice")
		w.decide(rapid.IntRange(0, 3).Draw(draw, "record"), choice, rapid.Bool().Draw(draw, "drag"))
	case "set":
		next := w.session.View().Study.Settings
		check(next.SetAll(rapid.SampledFrom([]string{
			"unit=m/s2", "picks=auto", "s_window=sp", "motion_span=segment", "vs_kms=3", "f2_hz=15", "stations=ST1",
		}).Draw(draw, "setting")))
		check(w.session.Configure("Setting", next))
	case "undo":
		must(w.session.Undo())
	case "redo":
		must(w.session.Redo())
	case "reopen":
		check(w.session.Close())
		w.session = reopened(t, w.dir)
	case "digitise":
		w.digitiseFixedTrace(float64(rapid.IntRange(2, 3).Draw(draw, "amplitude")))
	case "unplug":
		w.whileMissing(rapid.SampledFrom(names).Draw(draw, "file"))
	case "regroup":
		record := rapid.IntRange(0, 3).Draw(draw, "record")
		sensor := rapid.SampledFrom([]string{"HN", "deck"}).Draw(draw, "sensor")
		w.moveChannel(record, sensor)
	}
}

// moveChannel gives a record's first channel to another sensor, and an azimuth.
func (w *workbench) moveChannel(record int, sensor string) {
	s := w.session.View().Study
	if record >= len(s.Entries) {
		return
	}
	channel := s.Channels(s.Entries[record].Key)[0]
	channel.Placement.Sensor = sensor
	channel.Orientation = channel.Orientation.Towards(20)
	assignments := must(s.Reassigned([]study.Channel{channel}).Text())
	check(w.session.Store("Regroup", study.AssignmentsDocument, assignments))
}

// whileMissing has every record measured again while a file is away.
func (w *workbench) whileMissing(name string) {
	check(os.Rename(w.path(name), w.path("away")))
	next := w.session.View().Study.Settings
	next.Processing.WindowTaper += 0.01
	check(w.session.Configure("Taper", next))
	measuredStudy(w.session)
	check(os.Rename(w.path("away"), w.path(name)))
}

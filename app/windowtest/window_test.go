//go:build window

package windowtest

import (
	"image"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"avacha/app/project"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

const program = "../../bin/avacha"

// Where the traces and the spectrum lie in a window of 1280 by 720, with room to spare.
var (
	traces   = image.Rect(250, 130, 960, 400)
	spectrum = image.Rect(975, 120, 1280, 300)
)

// tracesAt returns a station's accelerograms of the tests' one earthquake.
func tracesAt(station string, km float64) []seis.Trace {
	record := quakes.Record{
		Station:   station,
		Event:     quakes.Event("one", 4, 5),
		Km:        km,
		DurationS: 90,
		RateHz:    100,
		Unit:      seis.Acceleration,
	}
	return record.Content().Traces
}

// result is the first row of a flatfile.
type result struct {
	d     *display
	sheet *table.Sheet
}

func (d *display) process(args ...string) result {
	out := d.t.TempDir()
	d.run(program, append([]string{"process", "--out", out}, args...)...)
	sheet, err := table.ReadFile(filepath.Join(out, "flatfile.csv"), settings.Tables{})
	d.must(err)
	return result{d, sheet}
}

func (r result) text(column string) string { return r.sheet.Cell(0, table.Index(r.sheet, column)).Text }

func (r result) number(column string) float64 {
	v, err := table.NumberAt(r.sheet, 0, table.Index(r.sheet, column))
	r.d.must(err)
	return v.Or(math.NaN())
}

func (r result) seconds(column string, start time.Time) float64 {
	at, err := time.Parse(time.RFC3339, r.text(column))
	r.d.must(err)
	return at.Sub(start).Seconds()
}

// TestPickDragAndAccept finds the markers on the screen by their colours, takes the axes' scales
// from them, and checks what the gestures did through the project of a window that was killed.
func TestPickDragAndAccept(t *testing.T) {
	d := newDisplay(t)
	const f1Hz, f2Hz, draggedHz = 0.5, 20.0, 5.0
	record := tracesAt("PET", 60)
	start := record[0].Start
	data := t.TempDir()
	study := filepath.Join(t.TempDir(), "study.avacha")
	_, err := formats.WriteRecord(data, "one", formats.SAC, record)
	d.must(err)
	chosen := settings.Default()
	chosen.Processing.F1Hz, chosen.Processing.F2Hz = seis.Some(f1Hz), seis.Some(f2Hz)
	empty, err := project.Create(study, chosen)
	d.must(err)
	d.must(empty.Close())

	kill := d.start(exec.Command(program, study, data), os.Kill)
	var p, s, edges []int
	palette := figure.Light()
	d.until("the record's markers", func() bool {
		shown := d.screen()
		p = lines(shown, traces, palette.Of(figure.PhaseP))
		s = lines(shown, traces, palette.Of(figure.PhaseS))
		edges = lines(shown, spectrum, palette.Of(figure.Ink))
		return len(p) == 1 && len(s) == 2 && len(edges) == 2
	})
	d.xdotool("search --name Avacha$ windowfocus --sync")
	before := d.process(study)
	pS, sS := before.seconds("p", start), before.seconds("s", start)
	secondsPerPixel := (sS - pS) / float64(s[0]-p[0])

	const movedPixels = 20
	d.xdotool("mousemove %d 250 sleep 0.3 key p", p[0]-movedPixels)
	d.until("P to move", func() bool {
		now := lines(d.screen(), traces, palette.Of(figure.PhaseP))
		return len(now) == 1 && now[0] < p[0]-movedPixels/2
	})
	// S before P must be stopped.
	d.xdotool("mousemove %d 250 sleep 0.3 key s sleep 1", p[0]-2*movedPixels)

	pixelsPerLog := float64(edges[1]-edges[0]) / math.Log(f2Hz/f1Hz)
	target := edges[1] - int(math.Round(pixelsPerLog*math.Log(f2Hz/draggedHz)))
	halfway := (edges[1] + target) / 2
	still := d.screen()
	d.xdotool("mousemove %d 200 sleep 0.3 mousedown 1 sleep 0.1 mousemove %d 200 sleep 0.1 mousemove %d 200",
		edges[1], halfway, target)
	d.until("the traces to follow the drag", func() bool { return changed(still, d.screen(), traces) > 0.03 })
	got := d.process(study).number("f2_hz")
	if got != f2Hz {
		t.Errorf("f2 = %g Hz was stored before the drag ended", got)
	}
	d.xdotool("sleep 0.3 mouseup 1 sleep 0.3 key a")
	d.until("the verdict", func() bool { return d.process(study).text("verdict") == "accepted" })
	kill()

	after := d.process(study)
	within := func(what string, got, want, tolerance float64) {
		if !(math.Abs(got-want) <= tolerance) {
			t.Errorf("%s is %g, want %g ± %g", what, got, want, tolerance)
		}
	}
	within("P", after.seconds("p", start), pS-movedPixels*secondsPerPixel, 2*secondsPerPixel)
	within("S", after.seconds("s", start), sS, 1e-6)
	within("f1", after.number("f1_hz"), f1Hz, 0)
	within("log f2", math.Log(after.number("f2_hz")), math.Log(draggedHz), 2/pixelsPerLog)
	// White noise has the same energy in every hertz; the band's tapers add 3/8 of their width.
	width := func(highHz float64) float64 { return highHz - f1Hz + 3.0/8*(f1Hz/2+highHz/4) }
	ariasShare := after.number("arias") / before.number("arias")
	bandShare := width(after.number("f2_hz")) / width(f2Hz)
	within("the share of Arias intensity", ariasShare, bandShare, 0.08)
	direct := d.process(data, "--set", "f1_hz=0.5", "--set", "f2_hz="+after.text("f2_hz"))
	for _, column := range []string{"pga", "pgv", "arias"} {
		ratio := after.number(column) / direct.number(column)
		within(column+" over that of the command with the same band", ratio, 1, 1e-4)
	}
}

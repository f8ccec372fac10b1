//go:build window

package windowtest

import (
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"avacha/app/project"
	"avacha/processing/formats"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
)

// byStation returns a column's value for each station, in the order of their names.
func (r result) byStation(column string) []string {
	var pairs []string
	for row := range r.sheet.Len() {
		station := r.sheet.Cell(row, table.Index(r.sheet, "station")).Text
		pairs = append(pairs, station+" "+r.sheet.Cell(row, table.Index(r.sheet, column)).Text)
	}
	slices.Sort(pairs)
	return slices.Compact(pairs)
}

// writeClippedStudy writes three records of one earthquake. The farthest, at C, is clipped.
func (d *display) writeClippedStudy() (folder string) {
	folder = d.t.TempDir()
	for station, km := range map[string]float64{"A": 40, "B": 50, "C": 60} {
		traces := tracesAt(station, km)
		if station == "C" {
			clip(traces[0].Samples)
		}
		_, err := formats.WriteRecord(folder, station, formats.SAC, traces)
		d.must(err)
	}
	return folder
}

func clip(samples []float64) {
	level := slices.Max(samples) / 3
	for i, v := range samples {
		samples[i] = min(max(v, -level), level)
	}
}

// hasBracket reports whether an area has a level line in the colour of serious doubts.
func hasBracket(picture *image.NRGBA, area image.Rectangle) bool {
	const leastLength = 8
	serious := figure.Light().Of(figure.Highlight)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		length := 0
		for x := area.Min.X; x < area.Max.X; x++ {
			length++
			if picture.NRGBAAt(x, y) != serious {
				length = 0
			}
			if length >= leastLength {
				return true
			}
		}
	}
	return false
}

func TestReviewByDoubt(t *testing.T) {
	d := newDisplay(t)
	study := filepath.Join(t.TempDir(), "study.avacha")
	empty, err := project.Create(study, settings.Default())
	d.must(err)
	d.must(empty.Close())
	d.start(exec.Command(program, study, d.writeClippedStudy()), os.Kill)
	d.until("the first record", func() bool {
		return len(lines(d.screen(), traces, figure.Light().Of(figure.PhaseP))) == 1
	})
	d.xdotool("search --name Avacha$ windowfocus --sync")
	verdictsAre := func(want ...string) bool { return slices.Equal(d.process(study).byStation("verdict"), want) }
	// The key is refused until every record is measured.
	acceptUndoubted := func(what string, want ...string) {
		d.until(what, func() bool {
			d.xdotool("key ctrl+u sleep 0.3")
			return verdictsAre(want...)
		})
	}

	acceptUndoubted("the undoubted records' verdicts", "A accepted", "B accepted", "C unreviewed")
	d.xdotool("key ctrl+z")
	d.until("one undo to take both back", func() bool {
		return verdictsAre("A unreviewed", "B unreviewed", "C unreviewed")
	})

	// The first trace is blue, so the bracket's colour is nowhere else on it.
	firstTrace := image.Rect(traces.Min.X, 110, traces.Max.X, 205)
	if hasBracket(d.screen(), firstTrace) {
		t.Error("a sound record has a bracket")
	}
	d.xdotool("key ctrl+d")
	d.until("the clipping's bracket", func() bool { return hasBracket(d.screen(), firstTrace) })
	before := d.screen()
	d.xdotool("key j")
	d.until("the view to go to the clipping", func() bool { return changed(before, d.screen(), traces) > 0.1 })
	d.xdotool("key x")
	acceptUndoubted("the end of the review", "A accepted", "B accepted", "C rejected")
}

//go:build window

package windowtest

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// display is an X server of the test's own, with its own user settings.
type display struct {
	t   *testing.T
	dir string
	env []string
}

func newDisplay(t *testing.T) *display {
	d := &display{t: t, dir: t.TempDir(), env: os.Environ()}
	number, told, err := os.Pipe()
	d.must(err)
	server := exec.Command("Xvfb", "-displayfd", "3", "-screen", "0", "1280x720x24", "-fbdir", d.dir, "-nolisten", "tcp", "-noreset")
	server.ExtraFiles = []*os.File{told}
	d.start(server, os.Interrupt)
	d.must(told.Close())
	line, err := bufio.NewReader(number).ReadString('\n')
	d.must(err)
	d.must(number.Close())
	d.env = append(d.env, "DISPLAY=:"+strings.TrimSpace(line), "XDG_CONFIG_HOME="+d.dir, "XDG_CACHE_HOME="+d.dir, "FYNE_THEME=light", "FYNE_SCALE=1")
	return d
}

func (d *display) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

// start runs a program until the returned function, or the test's end, sends it the signal.
func (d *display) start(command *exec.Cmd, signal os.Signal) (stop func()) {
	command.Env, command.Stderr = d.env, d.t.Output()
	d.must(command.Start())
	stop = func() {
		if command.Process.Signal(signal) == nil {
			_ = command.Wait() // it reports the signal
		}
	}
	d.t.Cleanup(stop)
	return stop
}

func (d *display) run(program string, args ...string) {
	d.t.Helper()
	command := exec.CommandContext(d.t.Context(), program, args...)
	command.Env = d.env
	if out, err := command.CombinedOutput(); err != nil {
		d.t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
}

func (d *display) xdotool(format string, args ...any) {
	d.t.Helper()
	d.run("xdotool", strings.Fields(fmt.Sprintf(format, args...))...)
}

func (d *display) until(what string, holds func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatal("waited in vain for " + what)
		}
	}
}

// screen reads the frame buffer, which Xvfb keeps as an XWD file.
func (d *display) screen() *image.NRGBA {
	data, err := os.ReadFile(filepath.Join(d.dir, "Xvfb_screen0"))
	d.must(err)
	field := func(i int) int { return int(binary.BigEndian.Uint32(data[4*i:])) }
	const colourSize = 12
	headerSize, width, height, stride, colours := field(0), field(4), field(5), field(12), field(19)
	pixels, picture := data[headerSize+colours*colourSize:], image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			bgr := pixels[y*stride+4*x:]
			picture.SetNRGBA(x, y, color.NRGBA{bgr[2], bgr[1], bgr[0], 255})
		}
	}
	return picture
}

// lines returns where upright lines of a colour, dashed or solid, run through an area.
func lines(picture *image.NRGBA, area image.Rectangle, c color.NRGBA) (xs []int) {
	for x := area.Min.X; x < area.Max.X; x++ {
		count := 0
		for y := area.Min.Y; y < area.Max.Y; y++ {
			if p := picture.NRGBAAt(x, y); max(apart(p.R, c.R), apart(p.G, c.G), apart(p.B, c.B)) < 12 {
				count++
			}
		}
		if count > area.Dy()/4 && (len(xs) == 0 || x > xs[len(xs)-1]+2) {
			xs = append(xs, x)
		}
	}
	return xs
}

func apart(a, b uint8) uint8 { return max(a, b) - min(a, b) }

// changed returns the share of an area's pixels that differ between two pictures.
func changed(a, b *image.NRGBA, area image.Rectangle) float64 {
	count := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if a.NRGBAAt(x, y) != b.NRGBAAt(x, y) {
				count++
			}
		}
	}
	return float64(count) / float64(area.Dx()*area.Dy())
}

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
	// Xvfb chooses a free display, and writes its number into a pipe, which it gets as descriptor 3.
	readEnd, writeEnd, err := os.Pipe()
	d.must(err)
	server := exec.Command("Xvfb", "-displayfd", "3", "-screen", "0", "1280x720x24",
		"-fbdir", d.dir, "-nolisten", "tcp", "-noreset")
	server.ExtraFiles = []*os.File{writeEnd}
	d.start(server, os.Interrupt)
	d.must(writeEnd.Close())
	number, err := bufio.NewReader(readEnd).ReadString('\n')
	d.must(err)
	d.must(readEnd.Close())
	d.env = append(d.env,
		"DISPLAY=:"+strings.TrimSpace(number),
		"XDG_CONFIG_HOME="+d.dir,
		"XDG_CACHE_HOME="+d.dir,
		"FYNE_THEME=light",
		"FYNE_SCALE=1")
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
	command.Env = d.env
	command.Stderr = d.t.Output()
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
	out, err := command.CombinedOutput()
	if err != nil {
		d.t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
}

func (d *display) xdotool(format string, args ...any) {
	d.t.Helper()
	d.run("xdotool", strings.Fields(fmt.Sprintf(format, args...))...)
}

func (d *display) until(what string, holds func() bool) {
	d.t.Helper()
	deadline := time.Now().Add(time.Minute)
	for !holds() {
		if time.Now().After(deadline) {
			d.t.Fatal("waited in vain for " + what)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

// xwdHeader is the start of an XWD file. A table of colours follows the header, and then the pixels.
type xwdHeader struct {
	HeaderBytes   uint32
	_             [3]uint32
	Width, Height uint32
	_             [6]uint32
	BytesPerLine  uint32
	_             [6]uint32
	Colours       uint32
}

// screen reads the frame buffer, which Xvfb keeps as an XWD file.
func (d *display) screen() *image.NRGBA {
	const bytesPerColour, bytesPerPixel = 12, 4
	data, err := os.ReadFile(filepath.Join(d.dir, "Xvfb_screen0"))
	d.must(err)
	var header xwdHeader
	_, err = binary.Decode(data, binary.BigEndian, &header)
	d.must(err)
	pixels := data[header.HeaderBytes+header.Colours*bytesPerColour:]
	width, height := int(header.Width), int(header.Height)
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			bgr := pixels[y*int(header.BytesPerLine)+bytesPerPixel*x:]
			picture.SetNRGBA(x, y, color.NRGBA{R: bgr[2], G: bgr[1], B: bgr[0], A: 255})
		}
	}
	return picture
}

// lines returns where upright lines of a colour, dashed or solid, run through an area.
func lines(picture *image.NRGBA, area image.Rectangle, c color.NRGBA) (xs []int) {
	for x := area.Min.X; x < area.Max.X; x++ {
		count := 0
		for y := area.Min.Y; y < area.Max.Y; y++ {
			p := picture.NRGBAAt(x, y)
			if max(apart(p.R, c.R), apart(p.G, c.G), apart(p.B, c.B)) < 12 {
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

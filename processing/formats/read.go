package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// The limits, all far above real use.
const (
	maxFileBytes    = 1 << 30
	maxSamples      = 100_000_000
	maxArchiveBytes = 2 << 30
	maxMembers      = 100_000
	maxNesting      = 3
	maxWarnings     = 8
)

// input is a file that is being read.
type input struct {
	*Content
	data []byte
	// text is the file as UTF-8, if it is text, and head is the start of that.
	text, head string
	options    settings.Import
}

// ReadFile reads a file: one Content for a plain file, one per member for an archive.
func ReadFile(path string, options settings.Import) []Content {
	data, err := load(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return []Content{{Name: path, Err: fmt.Errorf("%s: %w", path, err)}}
	}
	return Read(path, data, options)
}

func load(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, ErrUnknown
	case info.Size() > maxFileBytes:
		return nil, fmt.Errorf("the file is over the limit of %d MiB", maxFileBytes>>20)
	}
	return os.ReadFile(path)
}

// Read is ReadFile for a file's bytes.
func Read(name string, data []byte, options settings.Import) []Content {
	u := unpacker{options: options, bytesLeft: maxArchiveBytes}
	u.read(name, data, 0)
	return u.contents
}

func newInput(name string, data []byte, options settings.Import) *input {
	in := &input{Content: &Content{Name: name}, data: data, options: options}
	in.text, _ = table.DecodeText(data, options.Tables)
	in.head = in.text[:min(len(in.text), 8192)]
	return in
}

func readPlain(name string, data []byte, options settings.Import) (content Content) {
	// The readers are fuzzed; this is for what that and their libraries have missed.
	defer func() {
		if fault := recover(); fault != nil {
			content = Content{Name: name, Err: fmt.Errorf("%s: the file is too damaged to read (%v)", name, fault)}
		}
	}()
	in := newInput(name, data, options)
	err := ErrUnknown
	for _, f := range known() {
		if f.detect(in) {
			in.Format, err = f.name, in.run(f)
			break
		}
	}
	if err != nil {
		return Content{Name: name, Format: in.Format, Err: fmt.Errorf("%s: %w", name, err)}
	}
	return *in.Content
}

// run reads, keeps what is whole, and fails only if nothing is.
func (in *input) run(f format) error {
	err := f.read(in)
	in.Traces = slices.DeleteFunc(in.Traces, func(t seis.Trace) bool {
		problem := unusable(&t)
		if problem != "" {
			in.lose("%s %s", t.ID, problem)
		}
		return problem != ""
	})
	switch empty := len(in.Traces)+len(in.Epochs)+len(in.Events)+len(in.Stations)+len(in.TravelTimes) == 0; {
	case empty && err == nil && len(in.Warnings) > 0:
		return errors.New(in.Warnings[0])
	case empty && err == nil:
		return fmt.Errorf("this %s file holds no data", f.name)
	case empty:
		return err
	case err != nil:
		in.lose("%v; what came before is kept", err)
	}
	return nil
}

func unusable(t *seis.Trace) string {
	switch {
	case len(t.Samples) == 0:
		return "has no samples"
	case len(t.Samples) > maxSamples:
		return fmt.Sprintf("is over the limit of %d samples", maxSamples)
	case !(t.RateHz >= 1e-5 && t.RateHz <= 1e6) || t.DurationS() > 1e8:
		return fmt.Sprintf("has an impossible sampling rate, %g Hz", t.RateHz)
	case t.Start.Year() < 1 || t.Start.Year() > 2500:
		return "has an impossible start time"
	}
	if at := slices.IndexFunc(t.Samples, func(v float64) bool { return !(math.Abs(v) < 1e100) }); at >= 0 {
		return fmt.Sprintf("has no number for sample %d", at+1)
	}
	return ""
}

// warn notes what was assumed.
func (in *input) warn(format string, args ...any) {
	switch text := fmt.Sprintf(format, args...); {
	case slices.Contains(in.Warnings, text):
	case len(in.Warnings) < maxWarnings:
		in.Warnings = append(in.Warnings, text)
	case len(in.Warnings) == maxWarnings:
		in.Warnings = append(in.Warnings, "there are more faults than these")
	}
}

// lose notes that part of the file could not be used.
func (in *input) lose(format string, args ...any) {
	in.Damaged = true
	in.warn(format, args...)
}

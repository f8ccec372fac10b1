package formats

import (
	"bytes"
	"io"
)

// fileWindow slides forward over a file, and holds a few megabytes of it.
type fileWindow struct {
	file *io.SectionReader
	// data are the file's bytes from start on.
	data  []byte
	start int
	// room is where data are read to. Until then they are the input's own.
	room []byte
}

func (in *input) window() *fileWindow { return &fileWindow{file: in.file, data: in.data} }

// from returns the bytes from that place on: at least that many, unless the file ends before.
func (w *fileWindow) from(at, least int) ([]byte, error) {
	const windowBytes = 4 << 20
	size := int(w.file.Size())
	if at >= w.start && min(at+least, size) <= w.start+len(w.data) {
		return w.data[at-w.start:], nil
	}
	length := min(max(least, windowBytes), size-at)
	if len(w.room) < length {
		w.room = make([]byte, length)
	}
	w.data = w.room[:length]
	w.start = at
	_, err := w.file.ReadAt(w.data, int64(at))
	return w.data, err
}

// find returns the place of the next mark, or the file's size if there is none.
func (w *fileWindow) find(at int, mark string) (int, error) {
	size := int(w.file.Size())
	for at+len(mark) <= size {
		b, err := w.from(at, len(mark))
		if err != nil {
			return 0, err
		}
		found := bytes.Index(b, []byte(mark))
		if found >= 0 {
			return at + found, nil
		}
		at += len(b) - len(mark) + 1
	}
	return size, nil
}

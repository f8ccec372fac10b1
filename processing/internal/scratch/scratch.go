// Package scratch holds bytes that are too many to keep in memory.
package scratch

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
)

// memoryBytes is how much a Buffer holds before it moves to a file.
const memoryBytes = 4 << 20

// Buffer is written once and then read at any place, by any goroutine. Its temporary file is gone when it
// is closed or collected, and when the program ends in whatever way. The zero Buffer is ready for use.
type Buffer struct {
	memory []byte
	file   *os.File
	size   int64
}

// Size is the number of bytes written.
func (b *Buffer) Size() int64 { return b.size }

// Write implements io.Writer.
func (b *Buffer) Write(data []byte) (int, error) {
	if b.file == nil && len(b.memory)+len(data) <= memoryBytes {
		b.memory = append(b.memory, data...)
		b.size += int64(len(data))
		return len(data), nil
	}
	err := b.MoveToFile()
	if err != nil {
		return 0, err
	}
	n, err := b.file.Write(data)
	b.size += int64(n)
	return n, explain(err)
}

// MoveToFile takes the buffer out of memory, however small it is.
func (b *Buffer) MoveToFile() error {
	if b.file != nil {
		return nil
	}
	file, err := createVanishing(filepath.Join(os.TempDir(), "avacha-"+rand.Text()))
	if err != nil {
		return explain(err)
	}
	_, err = file.Write(b.memory)
	b.file = file
	b.memory = nil
	return explain(err)
}

// ReadAt implements io.ReaderAt.
func (b *Buffer) ReadAt(into []byte, at int64) (int, error) {
	if b.file == nil {
		return bytes.NewReader(b.memory).ReadAt(into, at)
	}
	return b.file.ReadAt(into, at)
}

// Close frees the space.
func (b *Buffer) Close() {
	if b.file != nil {
		_ = b.file.Close() // nothing in it is wanted any more
	}
}

func explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("it needs room in the folder for temporary files, %s: %w", os.TempDir(), err)
}

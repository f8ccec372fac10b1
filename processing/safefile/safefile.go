// Package safefile writes files whole or not at all, under names that cannot leave
// their folder.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// Write creates path, and its folder, with what write produces. If anything fails, a
// file already at path is left as it was.
func Write(path string, write func(io.Writer) error) error {
	err := replace(path, write)
	if err == nil {
		return nil
	}
	// The temporary file's name would only confuse.
	pathErr, namesAFile := errors.AsType[*fs.PathError](err)
	if namesAFile {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// WriteBytes is Write for data already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// replace writes a temporary file beside path, and renames it once it is whole.
func replace(path string, write func(io.Writer) error) error {
	dir := filepath.Dir(path)
	err := os.MkdirAll(dir, 0o777)
	if err != nil {
		return err
	}
	temporary := filepath.Join(dir, ".avacha-"+rand.Text()+".part")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = writeToDisk(file, write)
	closeErr := file.Close()
	if err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
	}
	return err
}

func writeToDisk(file *os.File, write func(io.Writer) error) error {
	const bufferBytes = 64 << 10
	buffer := bufio.NewWriterSize(file, bufferBytes)
	err := write(buffer)
	if err != nil {
		return err
	}
	err = buffer.Flush()
	if err != nil {
		return err
	}
	return file.Sync()
}

// Name turns any text, such as a station code, into one harmless file name.
func Name(text string) string {
	const longest = 100
	harmless := func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}
	letters := []rune(strings.Trim(strings.Map(harmless, text), ".-"))
	if len(letters) == 0 {
		return "unnamed"
	}
	return string(letters[:min(len(letters), longest)])
}

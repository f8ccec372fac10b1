package safefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/safefile"
)

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "table.csv")
	err := safefile.WriteBytes(path, []byte("old"))
	if err != nil {
		t.Fatal(err)
	}
	broken := errors.New("broken")
	err = safefile.Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, broken)
	})
	kept, _ := os.ReadFile(path)
	files, _ := os.ReadDir(dir)
	if !errors.Is(err, broken) || string(kept) != "old" || len(files) != 1 {
		t.Errorf("error %v, content %.10q, %d files", err, kept, len(files))
	}
}

func TestANameNeverLeavesItsFolder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := safefile.Name(rapid.StringMatching(`[./\\:aЯ \x00-]{0,12}`).Draw(t, "text"))
		if !filepath.IsLocal(name) || filepath.Base(name) != name || name[0] == '.' {
			t.Fatalf("%q", name)
		}
	})
}

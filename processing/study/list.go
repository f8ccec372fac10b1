package study

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"avacha/processing/formats"
	"avacha/processing/table"
)

// Notice is something that came up while reading. Its text names the file.
type Notice struct {
	Text string
	// Failure says that some input could not be used.
	Failure bool
	// NeedsLayout is the path of plain columns that settings could make readable, or "".
	NeedsLayout string
	// Table is the path of a table that settings could make readable, or "". NeedsColumns says
	// that it is worth asking about: it was named, or is much like a catalogue or a station table.
	Table        string
	NeedsColumns bool
}

func failuref(format string, args ...any) Notice {
	return Notice{Text: fmt.Sprintf(format, args...), Failure: true}
}

func notef(format string, args ...any) Notice { return Notice{Text: fmt.Sprintf(format, args...)} }

// File is a file to be read.
type File struct {
	Path string
	// Named says that it was asked for by name, not merely found in a folder.
	Named bool
}

// List returns the files at those paths, each once, searching folders in depth and in
// name order. Hidden files and folders are passed over unless they are named.
func List(paths []string) ([]File, []Notice) {
	l := lister{seen: map[string]bool{}}
	for _, path := range paths {
		l.add(path, true)
	}
	return l.files, l.notices
}

type lister struct {
	// seen holds resolved paths, which also stops loops of links.
	seen    map[string]bool
	files   []File
	notices []Notice
}

func (l *lister) add(path string, named bool) {
	info, err := os.Stat(path)
	if err != nil {
		l.notices = append(l.notices, failuref("%s: %v", path, cause(err)))
		return
	}
	resolved, err := filepath.Abs(path)
	if target, linkErr := filepath.EvalSymlinks(resolved); err == nil && linkErr == nil {
		resolved = target
	}
	if l.seen[resolved] {
		return
	}
	l.seen[resolved] = true
	if !info.IsDir() {
		l.files = append(l.files, File{path, named})
		return
	}
	children, err := os.ReadDir(path)
	if err != nil {
		l.notices = append(l.notices, failuref("%s: %v", path, cause(err)))
	}
	for _, child := range children {
		if !strings.HasPrefix(child.Name(), ".") {
			l.add(filepath.Join(path, child.Name()), false)
		}
	}
}

// cause strips the operation and path that the os package adds to an error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Notices says what the user should hear about a file's contents. A file of no known
// format is a failure only if it was named and holds nothing else.
func (f File) Notices(contents []formats.Content) []Notice {
	useful := false
	for _, content := range contents {
		useful = useful || content.Err == nil
	}
	var notices []Notice
	for _, content := range contents {
		for _, warning := range content.Warnings {
			notices = append(notices, Notice{Text: content.Name + ": " + warning, Failure: content.Damaged})
		}
		for _, note := range content.Notes {
			notices = append(notices, notef("%s: %s", content.Name, note))
		}
		if content.Err == nil {
			continue
		}
		notice := Notice{Text: content.Err.Error(), Failure: true}
		if errors.Is(content.Err, formats.ErrNeedsLayout) {
			notice.Failure = f.Named
			notice.NeedsLayout = f.Path
		}
		if errors.Is(content.Err, formats.ErrUnknown) && (useful || !f.Named) {
			notice = notef("skipped %v", content.Err)
		}
		refusal, isTable := errors.AsType[*formats.TableError](content.Err)
		if isTable && refusal.Nearest.Likeness > table.NoTable {
			notice.Table = f.Path
			notice.NeedsColumns = notice.Failure || refusal.Nearest.Likeness >= table.Similar
		}
		notices = append(notices, notice)
	}
	return notices
}

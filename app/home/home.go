// Package home is what the program keeps for a user between runs: preferences, recent
// projects, and the studies that have no name yet.
package home

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"avacha/app/project"
	"avacha/processing/safefile"
	"avacha/processing/settings"
)

// Home is the program's folder among the user's settings.
type Home struct{ Dir string }

// Find returns the user's Home, or one among the temporary files if that cannot be made.
func Find() Home {
	dir, err := os.UserConfigDir()
	if dir = filepath.Join(dir, "avacha"); err != nil || os.MkdirAll(dir, 0o700) != nil {
		dir = filepath.Join(os.TempDir(), fmt.Sprintf("avacha-%d", os.Getuid()))
	}
	return Home{dir}
}

// Preferences are the choices that belong to the user and not to a study.
type Preferences struct {
	// Theme is "light", "dark", or "" to follow the system.
	Theme string `toml:"theme"`
	// Recent lists projects, the latest first.
	Recent []string `toml:"recent"`
}

func (h Home) preferencesFile() string { return filepath.Join(h.Dir, "preferences.toml") }

// Preferences reads the user's preferences.
func (h Home) Preferences() (Preferences, error) {
	var p Preferences
	if _, err := toml.DecodeFile(h.preferencesFile(), &p); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Preferences{}, fmt.Errorf("%s: %w", h.preferencesFile(), err)
	}
	return p, nil
}

// Change edits the preferences as they are on the disk, where another window may have changed them.
func (h Home) Change(edit func(*Preferences)) error {
	p, err := h.Preferences()
	if err != nil {
		return err
	}
	edit(&p)
	return safefile.Write(h.preferencesFile(), func(w io.Writer) error { return toml.NewEncoder(w).Encode(p) })
}

// Remember puts a project first among the recent ones.
func (h Home) Remember(path string) error {
	const most = 10
	return h.Change(func(p *Preferences) {
		p.Recent = append([]string{path}, slices.DeleteFunc(p.Recent, func(other string) bool { return other == path })...)
		p.Recent = p.Recent[:min(len(p.Recent), most)]
	})
}

func (h Home) unnamedDir() string { return filepath.Join(h.Dir, "unnamed") }

// IsUnnamed reports whether a project is one of those that NewStudy makes.
func (h Home) IsUnnamed(path string) bool {
	own, ownErr := os.Stat(h.unnamedDir())
	parent, err := os.Stat(filepath.Dir(path))
	return ownErr == nil && err == nil && os.SameFile(own, parent)
}

// UnnamedPath returns a new place for a study that has no name yet.
func (h Home) UnnamedPath() string {
	return filepath.Join(h.unnamedDir(), time.Now().Format("2006-01-02-150405-")+rand.Text()[:6]+project.Extension)
}

// NewStudy makes a project for such a study.
func (h Home) NewStudy() (*project.Project, error) {
	return project.Create(h.UnnamedPath(), settings.Default())
}

// Origin names a set of files and folders, however they were spelled and ordered.
func Origin(paths []string) string {
	absolute := slices.Clone(paths)
	for i, path := range paths {
		if full, err := filepath.Abs(path); err == nil {
			absolute[i] = full
		}
	}
	slices.Sort(absolute)
	return strings.Join(slices.Compact(absolute), "\n")
}

// Leftover is an unnamed study that holds work and is open in no window.
type Leftover struct {
	Path string
	// Origin is that of the files that it was started on.
	Origin   string
	Edits    int
	Modified time.Time
}

// Leftovers lists the unnamed studies that can be taken up again, the latest first, and
// clears away those in which nothing was decided.
func (h Home) Leftovers() []Leftover {
	files, _ := os.ReadDir(h.unnamedDir()) // without the folder there are none
	var found []Leftover
	for _, file := range files {
		if filepath.Ext(file.Name()) != project.Extension {
			continue
		}
		if left, ok := h.Tidy(filepath.Join(h.unnamedDir(), file.Name())); ok {
			found = append(found, left)
		}
	}
	slices.SortFunc(found, func(a, b Leftover) int { return b.Modified.Compare(a.Modified) })
	return found
}

// Tidy removes an unnamed, closed study in which nothing was decided. ok says that the
// study holds work. One that is in use, or that this program cannot read, is left alone.
func (h Home) Tidy(path string) (left Leftover, ok bool) {
	info, err := os.Stat(path)
	if err != nil || !h.IsUnnamed(path) {
		return left, false
	}
	p, err := project.Open(path)
	if err != nil {
		return left, false
	}
	left = Leftover{Path: path, Modified: info.ModTime()}
	left.Origin, left.Edits, err = p.Origin()
	if err = errors.Join(err, p.Close()); err == nil && left.Edits == 0 {
		_ = os.Remove(path) // if it stays, it is cleared another time
	}
	return left, err == nil && left.Edits > 0
}

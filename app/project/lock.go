package project

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// lock keeps a second window off a project. The system drops it when the program dies, so
// a lock file left by a crash stops nobody. It is a file of its own because some systems
// would let a lock on the project itself collide with SQLite's.
type lock struct{ file *flock.Flock }

func acquire(project string) (*lock, error) {
	path := filepath.Join(filepath.Dir(project), "."+filepath.Base(project)+".lock")
	file := flock.New(path, flock.SetPermissions(0o666))
	locked, err := file.TryLock()
	switch {
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return nil, ErrReadOnly
	case err != nil:
		return nil, err
	case !locked:
		return nil, ErrBusy
	}
	// A window that was just closing may have removed the file that was locked.
	ours, oursErr := file.Stat()
	onDisk, onDiskErr := os.Stat(path)
	if oursErr != nil || onDiskErr != nil || !os.SameFile(ours, onDisk) {
		return nil, errors.Join(ErrBusy, file.Unlock())
	}
	return &lock{file}, nil
}

func (l *lock) release() error {
	if l == nil {
		return nil
	}
	_ = os.Remove(l.file.Path()) // a leftover is harmless, and Windows refuses while it is open
	return l.file.Unlock()
}

//go:build !windows

package scratch

import (
	"errors"
	"os"
)

// createVanishing makes a file that the system removes once it is no longer open.
func createVanishing(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, err
	}
	err = os.Remove(path)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

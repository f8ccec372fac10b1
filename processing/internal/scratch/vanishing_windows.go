package scratch

import "os"

// createVanishing makes a file that the system removes once it is no longer open.
func createVanishing(path string) (*os.File, error) {
	const deleteOnClose = 0x04000000 // FILE_FLAG_DELETE_ON_CLOSE, which os.OpenFile passes on
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|deleteOnClose, 0o600)
}

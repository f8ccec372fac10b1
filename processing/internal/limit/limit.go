// Package limit says how large an input may be. docs/limits.md has the same table.
package limit

import "runtime/debug"

// Limit bounds something that is held in memory whole.
type Limit struct {
	// Tight is what fits under "ulimit -v 2000000". Most holds where the program's memory has no limit.
	Tight, Most int64
}

// The limits.
var (
	// WholeBytes bounds a file that is read whole, unless its format has a limit of its own.
	WholeBytes      = Limit{64 << 20, 1 << 30}
	StationXMLBytes = Limit{128 << 20, 1 << 30}
	// Samples bounds a trace of such a file, and the values in a text.
	Samples = Limit{18_000_000, 100_000_000}
	// MemberBytes bounds a .gz file or a member of a zip, once it is unpacked.
	MemberBytes = Limit{256 << 20, 1 << 30}

	// CatalogueBytes bounds a table whose rows become events or stations, and TableBytes any table.
	CatalogueBytes = Limit{32 << 20, 512 << 20}
	TableBytes     = Limit{128 << 20, 512 << 20}
	// WorkbookBytes bounds a workbook once it is unpacked.
	WorkbookBytes = Limit{64 << 20, 2 << 30}
	TableLines    = Limit{200_000, 20_000_000}
	// TableCells bounds a table that is held whole, at 32 bytes a cell.
	TableCells = Limit{16_000_000, 256_000_000}
)

// TightRoomBytes is about the memory that the program allows itself under "ulimit -v 2000000".
const TightRoomBytes = 512 << 20

// Now returns the limit for the memory that this program may use. Between the two it grows in proportion.
func (l Limit) Now() int64 {
	allowedBytes := debug.SetMemoryLimit(-1) // a negative value only reads the limit
	times := max(allowedBytes/TightRoomBytes, 1)
	if times > l.Most/l.Tight {
		return l.Most
	}
	return l.Tight * times
}

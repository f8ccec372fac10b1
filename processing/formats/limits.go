package formats

import (
	"fmt"
	"strings"
)

// The limits are those of docs/limits.md. What is within them is read in an address space of 2 GB, of
// which the Go runtime reserves 1.3 GB for itself.
const (
	// maxFileBytes bounds any file, and so miniSEED and binary SAC, which are read a part at a time.
	maxFileBytes = 1 << 30
	// maxChannelSamples bounds one channel in a file of those formats.
	maxChannelSamples = 100_000_000
	maxRecords        = 4_500_000
	maxTraces         = 100_000

	// All other formats are held in memory while they are read.
	maxWholeBytes      = 64 << 20
	maxStationXMLBytes = 128 << 20
	maxTableBytes      = 32 << 20
	maxTableLines      = 200_000
	// maxWorkbookBytes bounds a workbook once it is unpacked.
	maxWorkbookBytes = 64 << 20
	// maxSamples bounds a trace of those formats, and the values in a text.
	maxSamples = 18_000_000

	maxArchiveBytes = 2 << 30
	maxMemberBytes  = 256 << 20
	maxMembers      = 100_000
	maxNesting      = 3
	// maxExpansion bounds unpacked over packed size, once more than maxMemberBytes have been unpacked.
	maxExpansion = 100

	maxWarnings = 8
)

// limitError says that something is past one of the limits.
type limitError struct {
	what, limit string
}

func (e limitError) Error() string { return e.what + " is over the limit of " + e.limit }

func overBytes(what string, limit int64) error {
	return limitError{what, fmt.Sprintf("%d MiB", limit>>20)}
}

func overCount(what string, limit int, things string) error {
	return limitError{what, fmt.Sprintf("%d %s", limit, things)}
}

// checkWholeBytes refuses a file that is too large to be held in memory. Its format is told by its head.
func checkWholeBytes(format string, size int64) error {
	what, limit := "the file", int64(maxWholeBytes)
	switch {
	case format == "StationXML":
		what, limit = "the StationXML file", maxStationXMLBytes
	case format == "table":
		what, limit = "the table", maxTableBytes
	case format != "":
		what = "the " + format + " file"
	}
	switch {
	case size <= limit:
		return nil
	case format == "":
		return fmt.Errorf("%w, to judge by its start; %w", ErrUnknown, overBytes(what, limit))
	}
	return overBytes(what, limit)
}

func (in *input) isXML() bool { return strings.HasPrefix(strings.TrimSpace(in.head), "<") }

// checkValues refuses a text whose short values would take many times its size once they are decoded.
func (in *input) checkValues() error {
	if len(in.text) > maxSamples && !in.isXML() && countValues(in.text) > maxSamples {
		return overCount("the text", maxSamples, "values")
	}
	return nil
}

// countValues counts what stands between blanks, commas and semicolons.
func countValues(text string) int {
	count, between := 0, true
	for _, c := range []byte(text) {
		separator := c <= ' ' || c == ',' || c == ';'
		if between && !separator {
			count++
		}
		between = separator
	}
	return count
}

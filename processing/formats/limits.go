package formats

import (
	"fmt"
	"strings"

	"avacha/processing/internal/limit"
)

// These limits hold whatever memory there is. Package limit has those of what is held in memory whole.
const (
	// maxFileBytes bounds any file, and so miniSEED and binary SAC, which are read a part at a time.
	maxFileBytes = 1 << 30
	// maxChannelSamples bounds one channel in a file of those formats.
	maxChannelSamples = 100_000_000
	maxRecords        = 4_500_000
	maxTraces         = 100_000

	// maxSamples bounds the count that a header may state.
	maxSamples = maxChannelSamples

	maxArchiveBytes = 2 << 30
	maxMembers      = 100_000
	maxNesting      = 3
	// maxExpansion bounds unpacked over packed size, once more than freelyUnpackedBytes have been unpacked.
	maxExpansion        = 100
	freelyUnpackedBytes = 256 << 20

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
	what := "the file"
	most := limit.WholeBytes.Now()
	switch {
	case format == "StationXML":
		what = "the StationXML file"
		most = limit.StationXMLBytes.Now()
	case format == "table":
		what = "the table"
		most = limit.CatalogueBytes.Now()
	case format != "":
		what = "the " + format + " file"
	default:
		// A large file of an unknown kind, such as a film, is not worth reading to its end.
		most = limit.WholeBytes.Tight
	}
	switch {
	case size <= most:
		return nil
	case format == "":
		return fmt.Errorf("%w, to judge by its start; %w", ErrUnknown, overBytes(what, most))
	}
	return overBytes(what, most)
}

// mostSamples bounds a trace that is held in memory while its file is read.
func mostSamples() int { return int(limit.Samples.Now()) }

func (in *input) isXML() bool { return strings.HasPrefix(strings.TrimSpace(in.head), "<") }

// checkValues refuses a text whose short values would take many times its size once they are decoded.
func (in *input) checkValues() error {
	most := mostSamples()
	if len(in.text) > most && !in.isXML() && countValues(in.text) > most {
		return overCount("the text", most, "values")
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

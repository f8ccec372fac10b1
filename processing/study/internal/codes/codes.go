// Package codes compares the codes of networks and stations, which files and tables spell in different ways.
package codes

import "strings"

// SameNetwork reports whether two codes can be one network's. A file that names no network matches any.
func SameNetwork(a, b string) bool { return a == "" || b == "" || strings.EqualFold(a, b) }

// Station returns a code as it is compared: in capitals, and without the leading zeros that spreadsheets drop.
func Station(text string) string {
	isNumber := strings.Trim(text, "0123456789") == ""
	if isNumber {
		return strings.TrimLeft(text, "0")
	}
	return strings.ToUpper(text)
}

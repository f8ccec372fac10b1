// Package words has the English that screens and figures share, and the words for what files know by keys and ids.
package words

import (
	"fmt"
	"strings"
	"unicode"
)

// Count spells a number of things: "1 file", "2 files".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Sentence gives a clause a capital and a full stop.
func Sentence(clause string) string {
	letters := []rune(strings.TrimSuffix(clause, "."))
	if len(letters) == 0 {
		return ""
	}
	letters[0] = unicode.ToUpper(letters[0])
	return string(letters) + "."
}

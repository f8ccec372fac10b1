package table

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"avacha/processing/settings"
)

// DecodeText returns a text file as UTF-8 with LF line ends, and without a byte-order mark
// or the NULs and Ctrl-Z that pad old files. It returns false for what is not text.
func DecodeText(data []byte, options settings.Tables) (string, bool) {
	text, _, ok := decode(data, options)
	return text, ok
}

// filePadding is the NULs and Ctrl-Z that old files end with.
const filePadding = "\x00\x1a"

// decode is DecodeText that also names the encoding, if that was a guess.
func decode(data []byte, options settings.Tables) (text, guessed string, ok bool) {
	var from encoding.Encoding
	byteOrder, isUTF16 := utf16Order(data)
	switch {
	case isUTF16:
		from = unicode.UTF16(byteOrder, unicode.UseBOM)
	case isBinary(bytes.TrimRight(data, filePadding)):
		return "", "", false
	case utf8.Valid(data): // there is nothing to decode
	case options.Encoding != "" && options.Encoding != "auto":
		from, _ = htmlindex.Get(options.Encoding) // the setting takes only known names
	default:
		from, guessed = guessEncoding(data)
	}
	if from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil || isBinary(data) {
			return "", "", false
		}
	}
	const byteOrderMark = "\ufeff"
	text = strings.TrimLeft(string(data), byteOrderMark)
	text = strings.TrimRight(text, filePadding)
	return withLineFeeds(text), guessed, true
}

// utf16Order goes by the byte-order mark or, without one, by the zero byte that each ASCII letter has in UTF-16.
func utf16Order(data []byte) (order unicode.Endianness, isUTF16 bool) {
	const sampleBytes = 6 // three letters
	var evenZero, oddZero bool
	if len(data) >= sampleBytes {
		evenZero = data[0] == 0 && data[2] == 0 && data[4] == 0
		oddZero = data[1] == 0 && data[3] == 0 && data[5] == 0
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), oddZero && data[0] != 0:
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), evenZero && data[1] != 0:
		return unicode.BigEndian, true
	}
	return order, false
}

// guessEncoding is for a text that is not valid UTF-8.
func guessEncoding(data []byte) (guess encoding.Encoding, name string) {
	switch {
	case nearlyUTF8(data):
		return unicode.UTF8, "UTF-8 with stray bytes"
	case isCyrillic(data):
		return charmap.Windows1251, "Windows-1251"
	}
	return charmap.Windows1252, "Windows-1252"
}

// withLineFeeds replaces other line ends. CR CR LF is left by converting a file to Windows' ends twice.
func withLineFeeds(text string) string {
	if !strings.Contains(text, "\r") {
		return text
	}
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text
}

// isBinary reports whether over a sixteenth of the first bytes are control characters other than white space.
func isBinary(data []byte) bool {
	const sampleBytes = 1024
	head := data[:min(len(data), sampleBytes)]
	controls := 0
	for _, b := range head {
		if b < '\t' || b > '\r' && b < ' ' {
			controls++
		}
	}
	return controls > len(head)/16
}

// nearlyUTF8 finds UTF-8 with a stray byte in it: a code page seldom makes a valid sequence by chance.
func nearlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// isCyrillic tells Windows-1251 from Windows-1252: Cyrillic letters stand beside each other, and
// accented Latin ones beside plain ones.
func isCyrillic(data []byte) bool {
	const firstNationalLetter = 0xc0 // in both code pages
	balance := 0
	for i := 1; i < len(data); i++ {
		lower, higher := min(data[i-1], data[i]), max(data[i-1], data[i])
		if lower >= firstNationalLetter {
			balance++
		} else if higher >= firstNationalLetter && isASCIILetter(lower) {
			balance--
		}
	}
	return balance > 0
}

func isASCIILetter(b byte) bool { return b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' }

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

// decode is DecodeText that also names the encoding, if that was a guess.
func decode(data []byte, options settings.Tables) (text, guessed string, ok bool) {
	var from encoding.Encoding
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) > 5 && data[0] != 0 && data[1]|data[3]|data[5] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) > 5 && data[1] != 0 && data[0]|data[2]|data[4] == 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case binary(bytes.TrimRight(data, "\x00\x1a")):
		return "", "", false
	case utf8.Valid(data):
	case options.Encoding != "" && options.Encoding != "auto":
		from, _ = htmlindex.Get(options.Encoding) // the setting takes only known names
	case nearlyUTF8(data):
		from, guessed = unicode.UTF8, "UTF-8 with stray bytes"
	case cyrillic(data):
		from, guessed = charmap.Windows1251, "Windows-1251"
	default:
		from, guessed = charmap.Windows1252, "Windows-1252"
	}
	if from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil || binary(data) {
			return "", "", false
		}
	}
	text = strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x00\x1a")
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(text, "\r\r\n", "\n"), "\r\n", "\n"), "\r", "\n")
	}
	return text, guessed, true
}

func binary(data []byte) bool {
	head, controls := data[:min(len(data), 1024)], 0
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

// cyrillic tells the code pages apart: Cyrillic letters stand beside each other, and
// accented Latin ones beside plain ones.
func cyrillic(data []byte) bool {
	balance := 0
	for i := 1; i < len(data); i++ {
		a, b := min(data[i-1], data[i]), max(data[i-1], data[i])
		if a >= 0xc0 {
			balance++
		} else if b >= 0xc0 && a|0x20 >= 'a' && a|0x20 <= 'z' {
			balance--
		}
	}
	return balance > 0
}

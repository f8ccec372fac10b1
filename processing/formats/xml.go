package formats

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// xmlNumber is a number that may be absent or empty.
type xmlNumber struct{ seis.Opt[float64] }

func (n *xmlNumber) UnmarshalText(text []byte) error {
	n.Opt = numberOf(string(text))
	if !n.OK && strings.Trim(string(text), " \n\tNa") != "" {
		return errors.New(strings.TrimSpace(string(text)) + " is not a number")
	}
	return nil
}

// xmlTime is a time in UTC, or the zero time if it is absent.
type xmlTime struct{ time.Time }

func (t *xmlTime) UnmarshalText(text []byte) (err error) {
	if len(text) > 0 {
		t.Time, err = table.ParseTime(string(text), settings.DateAuto)
	}
	return err
}

// xmlWord is an id or a keyword, without the white space around it.
type xmlWord string

func (w *xmlWord) UnmarshalText(text []byte) error {
	*w = xmlWord(strings.TrimSpace(string(text)))
	return nil
}

// is compares with a keyword in any letter case.
func (w xmlWord) is(keyword string) bool { return strings.EqualFold(string(w), keyword) }

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)`)

// xmlText is the file as UTF-8. If it is not that already, the code page that it declares beats a guess.
func (in *input) xmlText() string {
	declared := pattern.Capture(declaredEncoding, in.head)
	if declared == "" || strings.HasPrefix(strings.ToUpper(declared), "UTF") || utf8.Valid(in.data) {
		return in.text
	}
	// Python spells Shift JIS and the Korean code page in its own way.
	name := strings.NewReplacer("cp932", "shift_jis", "cp949", "euc-kr").Replace(strings.ToLower(declared))
	_, err := htmlindex.Get(name)
	if err != nil {
		return in.text
	}
	text, _ := table.DecodeText(in.data, settings.Tables{Encoding: name})
	return cmp.Or(text, in.text)
}

// eachElement calls visit for every element that visit has not itself decoded, so that a
// file that is cut short still gives what came before.
func (in *input) eachElement(visit func(*xml.Decoder, xml.StartElement) error) error {
	decoder := xml.NewDecoder(strings.NewReader(in.xmlText()))
	// The text is UTF-8 already, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := decoder.Token()
		start, isStart := token.(xml.StartElement)
		if isStart {
			err = visit(decoder, start)
		}
		_, placed := errors.AsType[*xml.SyntaxError](err)
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case placed:
			return err
		case err != nil:
			line, _ := decoder.InputPos()
			return (&lines{number: line}).errorf("%w", err)
		}
	}
}

// decodeOwn decodes an element without the extensions in it, which are the elements and
// attributes of other namespaces. encoding/xml would take them for those of the same name.
func decodeOwn[T any](decoder *xml.Decoder, start xml.StartElement) (T, error) {
	var element T
	err := xml.NewTokenDecoder(&ownTokens{decoder: decoder, start: &start, space: start.Name.Space}).Decode(&element)
	return element, err
}

// ownTokens gives an element's tokens, from its start on, that are in its own namespace or in none.
type ownTokens struct {
	decoder *xml.Decoder
	// start is nil once it has been given.
	start *xml.StartElement
	space string
}

func (o *ownTokens) Token() (xml.Token, error) {
	if o.start != nil {
		start := *o.start
		o.start = nil
		return o.withOwnAttributes(start), nil
	}
	for {
		token, err := o.decoder.Token()
		start, isStart := token.(xml.StartElement)
		if !isStart {
			return token, err
		}
		if inSpace(start.Name, o.space) {
			return o.withOwnAttributes(start), nil
		}
		err = o.decoder.Skip()
		if err != nil {
			return nil, err
		}
	}
}

func (o *ownTokens) withOwnAttributes(start xml.StartElement) xml.StartElement {
	start.Attr = slices.DeleteFunc(start.Attr, func(a xml.Attr) bool {
		return !inSpace(a.Name, o.space) || a.Name.Local == "xmlns"
	})
	return start
}

// inSpace also accepts a name without a namespace, as files that are typed or templated have.
func inSpace(name xml.Name, space string) bool { return name.Space == space || name.Space == "" }

package settings

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// TOML returns every setting as a file that ReadTOML takes.
func (s *Settings) TOML() ([]byte, error) {
	var out bytes.Buffer
	for _, group := range s.Groups() {
		out.WriteString("# " + group.Title + "\n")
		for _, field := range group.Fields {
			value := field.Get()
			if !field.holdsWord() {
				out.WriteString(field.Key + " = " + value + "\n")
				continue
			}
			err := toml.NewEncoder(&out).Encode(map[string]string{field.Key: value})
			if err != nil {
				return nil, err
			}
		}
		out.WriteByte('\n')
	}
	return out.Bytes(), nil
}

// holdsWord reports whether the field's value needs quotes in TOML.
func (f Field) holdsWord() bool {
	return f.Kind == Choice || f.Kind == Text || f.Kind == OptionalNumber && !f.number().OK
}

// tomlText is any TOML value, as the text that Set takes.
type tomlText string

func (t *tomlText) UnmarshalTOML(value any) error {
	switch v := value.(type) {
	case string, int64, bool:
		*t = tomlText(fmt.Sprint(v))
	case float64:
		*t = tomlText(strconv.FormatFloat(v, 'g', -1, 64))
	case []any:
		items := make([]string, len(v))
		for i, item := range v {
			items[i] = fmt.Sprint(item)
		}
		*t = tomlText(strings.Join(items, ","))
	default:
		return fmt.Errorf("a setting is a number, a word or a list, with no [section] above it")
	}
	return nil
}

// ReadTOML applies the settings in a UTF-8 file on top of s, a preset first.
// On error s is unchanged.
func (s *Settings) ReadTOML(data []byte) error {
	var values map[string]tomlText
	err := toml.Unmarshal(data, &values)
	if err != nil {
		return err
	}
	next := *s
	preset, hasPreset := values["preset"]
	if hasPreset {
		err = next.ApplyPreset(string(preset))
		if err != nil {
			return err
		}
		delete(values, "preset")
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		err = next.Set(key, string(values[key]))
		if err != nil {
			return err
		}
	}
	*s = next
	return nil
}

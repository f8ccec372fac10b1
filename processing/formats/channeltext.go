package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// channelTextHeading is that of an FDSN station service's text at the level of channels.
var channelTextHeading = regexp.MustCompile(
	`(?im)^[#\t ]*network[\t ]*\|[\t ]*station[\t ]*\|[\t ]*location[\t ]*\|[\t ]*channel[\t ]*\|.*\bscale\b`)

// channelTextSynonyms has the other names that data centres give the columns.
var channelTextSynonyms = map[string]string{"instrument": "sensordescription", "scalefrequency": "scalefreq"}

func isChannelText(in *input) bool { return channelTextHeading.MatchString(in.head) }

func readChannelText(in *input) error {
	var columns []string
	r := in.lines()
	for r.more() {
		line := strings.TrimSpace(r.next())
		switch {
		case channelTextHeading.MatchString(line):
			columns = channelTextColumns(line)
		case columns == nil || strings.HasPrefix(line, "#") || strings.Trim(line, "| \t") == "":
		default:
			epoch, err := channelTextEpoch(columns, line)
			if err != nil {
				in.lose("%v", r.errorf("%w", err))
			} else {
				in.Epochs = append(in.Epochs, epoch)
			}
		}
	}
	return nil
}

func channelTextColumns(heading string) []string {
	var columns []string
	for name := range strings.SplitSeq(strings.ToLower(heading), "|") {
		name = strings.Trim(name, "# \t")
		usual, isSynonym := channelTextSynonyms[name]
		if isSynonym {
			name = usual
		}
		columns = append(columns, name)
	}
	return columns
}

// channelTextRow reads a row's cells by their columns' names, and keeps the first error.
type channelTextRow struct {
	columns, cells []string
	err            error
}

func (r *channelTextRow) text(column string) string {
	i := slices.Index(r.columns, column)
	if i < 0 {
		return ""
	}
	return strings.TrimSpace(r.cells[i])
}

func (r *channelTextRow) number(column string) seis.Opt[float64] {
	text := r.text(column)
	value := optional(text)
	if !value.OK && text != "" && r.err == nil {
		r.err = fmt.Errorf("column %s: %.30q is not a number", column, text)
	}
	return value
}

// time is the zero time for an empty cell.
func (r *channelTextRow) time(column string) time.Time {
	text := r.text(column)
	if text == "" {
		return time.Time{}
	}
	at, err := table.ParseTime(text, settings.DateAuto)
	if err != nil && r.err == nil {
		r.err = fmt.Errorf("column %s: %.30q %w", column, text, err)
	}
	return at
}

func channelTextEpoch(columns []string, line string) (seis.Epoch, error) {
	cells := strings.Split(line, "|")
	// A sensor's description may itself hold the delimiter.
	description := slices.Index(columns, "sensordescription")
	surplus := len(cells) - len(columns)
	if surplus > 0 && description >= 0 {
		cells = slices.Delete(cells, description, description+surplus)
	}
	if len(cells) != len(columns) {
		return seis.Epoch{}, fmt.Errorf("the row has %d cells, and the heading %d", len(cells), len(columns))
	}
	row := &channelTextRow{columns: columns, cells: cells}
	id := seis.ID{
		Network:  row.text("network"),
		Station:  row.text("station"),
		Location: strings.Trim(row.text("location"), "-"),
		Channel:  row.text("channel"),
	}
	epoch := seis.Epoch{
		ID:         id,
		Start:      row.time("starttime"),
		End:        row.time("endtime"),
		AzimuthDeg: row.number("azimuth"),
		DipDeg:     row.number("dip"),
		Station: seis.Station{
			Network:    id.Network,
			Code:       id.Station,
			Place:      placeOf(row.number("latitude"), row.number("longitude")),
			ElevationM: row.number("elevation"),
		},
	}
	sensitivity := response.Description{
		InputUnit:     row.text("scaleunits"),
		Sensitivity:   row.number("scale").V,
		SensitivityHz: row.number("scalefreq").V,
	}
	return withResponse(epoch, sensitivity), row.err
}

package direction

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// words are in upper case and have no hyphens. Of a pair such as N-S the first is positive.
// Some are as SAC's eight letters, or SEED's three, cut them short.
var words = []struct {
	spellings string
	means     Direction
}{
	{"UP U UD UPDOWN", Up},
	{"DOWN DWN DN DU", Down},
	{"Z V VER VRT VERT VERTICAL", UpOrDown},
	{"N NS NOR NORTH NORTHSOUTH", Towards(0)},
	{"E EW EO EAS EAST EASTWEST", Towards(90)},
	{"S SOUTH", Towards(180)},
	{"W WE WEST", Towards(270)},
	{"H1 HOR1 L LNG LON LONG LONGITUD LONGITUDINAL R RAD RADL RADIAL FN", First},
	{"H2 HOR2 T TRA TRN TRAN TRANS TRANSV TRANSVER TRANSVERSE TRANSVERSAL TANG TANGENTI TANGENTIAL FP", Second},
}

var (
	// bearing is such as S16W. Spanish files write O for west.
	bearing      = regexp.MustCompile(`^([NS])(\d+(?:\.\d*)?)([EWO])$`)
	plainAzimuth = regexp.MustCompile(`^(\d{1,3}(?:\.\d*)?)(?:DEG)?$`)
)

// Parse reads "Up", "-V", "N-S", "S16W", "090", "Tran" and their like.
func Parse(text string) Direction {
	word := strings.ToUpper(strings.Join(strings.Fields(text), ""))
	signed := strings.HasPrefix(word, "+") || strings.HasPrefix(word, "-")
	negative := strings.HasPrefix(word, "-")
	word = strings.NewReplacer("-", "", "+", "").Replace(word)

	parts := plainAzimuth.FindStringSubmatch(word)
	if parts != nil && negative {
		return turned(0, -1, parts[1])
	}
	if parts != nil {
		return turned(0, 1, parts[1])
	}
	d := ofWord(word)
	if signed && d == UpOrDown {
		d = Up
	}
	if negative {
		return d.reversed()
	}
	return d
}

// turned is the horizontal that lies some degrees from an azimuth, clockwise if the sense is 1.
func turned(fromDeg, sense float64, degrees string) Direction {
	angleDeg, err := strconv.ParseFloat(degrees, 64)
	if err != nil || angleDeg > 360 {
		return Direction{}
	}
	return Towards(fromDeg + sense*angleDeg)
}

func ofWord(word string) Direction {
	for _, entry := range words {
		if slices.Contains(strings.Fields(entry.spellings), word) {
			return entry.means
		}
	}
	parts := bearing.FindStringSubmatch(word)
	if parts == nil {
		return Direction{}
	}
	from, degrees := parts[1], parts[2]
	eastward := parts[3] == "E"
	switch {
	case from == "N" && eastward:
		return turned(0, 1, degrees)
	case from == "N":
		return turned(0, -1, degrees)
	case eastward:
		return turned(180, -1, degrees)
	}
	return turned(180, 1, degrees)
}

var (
	// channelNumber is such as 3, 03 or 003, which is no azimuth.
	channelNumber = regexp.MustCompile(`^(\d|00?[1-9])$`)
	// kikNetChannel is as converters name them: NS1 is in the borehole, and NS2 at the surface.
	kikNetChannel = regexp.MustCompile(`^(NS|EW|UD)([12])$`)
	seedChannel   = regexp.MustCompile(`^[A-Z]{2}([NEZRT])$`)
)

// OfWords reads the name of a channel that is no SEED code: a direction alone or after a sensor's
// name, as in EAST, 090, ACC_NS or UD2.
func OfWords(channel string) (sensor string, d Direction) {
	name := strings.ToUpper(strings.TrimSpace(channel))
	if channelNumber.MatchString(name) {
		return "", Direction{}
	}
	d = Parse(name)
	if d.Known() {
		return "", d
	}
	parts := kikNetChannel.FindStringSubmatch(name)
	switch {
	case parts != nil && parts[2] == "1":
		return "borehole", Parse(parts[1])
	case parts != nil:
		return "surface", Parse(parts[1])
	}
	cut := strings.IndexAny(channel, "_-. ")
	if cut < 0 || channelNumber.MatchString(channel[cut+1:]) {
		return "", Direction{}
	}
	return channel[:cut], Parse(channel[cut+1:])
}

// OfChannel is what any channel's name says of its direction: HNE, EW2, 090, VERTICAL.
func OfChannel(channel string) Direction {
	_, d := OfWords(channel)
	parts := seedChannel.FindStringSubmatch(strings.ToUpper(channel))
	if d.Known() || parts == nil {
		return d
	}
	return ofWord(parts[1])
}

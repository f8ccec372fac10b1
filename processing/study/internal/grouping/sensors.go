package grouping

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"avacha/processing/internal/direction"
)

// A channel is the pieces that make one component of one sensor.
type channel []Piece

// splitByLocation parts the channels of a structure by where they stand. If there are several
// places, each one's name goes in front of its sensor's.
func splitByLocation(s Stream, pieces []Piece) []*Cluster {
	byName := map[string][]Piece{}
	for _, p := range pieces {
		name := strings.ToUpper(strings.Join(strings.Fields(p.LocationName), " "))
		byName[name] = append(byName[name], p)
	}
	if len(byName) == 1 {
		return []*Cluster{clusterOf(s, pieces)}
	}
	var clusters []*Cluster
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		own := byName[name]
		clusters = append(clusters, clusterOf(s.prefixed(own[0].LocationName), own))
	}
	return clusters
}

// prefixed puts a word in front of the sensor's name, as SEED puts a location code.
func (s Stream) prefixed(word string) Stream {
	// These marks part the names in a record's key.
	word = strings.NewReplacer(".", " ", "/", " ", "@", " ").Replace(word)
	word = strings.Join(strings.Fields(word), " ")
	s.Sensor = strings.Trim(word+"."+s.Sensor, ".")
	return s
}

// splitBySensor parts a cluster in which traces of one name disagree.
func splitBySensor(c *Cluster) []*Cluster {
	channels := channelsOf(c.Pieces)
	if mostOfOneName(channels) == 1 {
		return []*Cluster{c}
	}
	// The names may say nothing, while the orientations tell the components apart.
	oriented := namedByOrientation(channels)
	if oriented != nil && mostOfOneName(oriented) < mostOfOneName(channels) {
		channels = oriented
	}
	sensors, guessed := pairChannels(channels)
	if len(sensors) == 1 {
		return []*Cluster{clusterOf(c.Stream, slices.Concat(channels...))}
	}
	var clusters []*Cluster
	for i, name := range sensorNames(sensors) {
		part := clusterOf(c.Stream.prefixed(name), slices.Concat(sensors[i]...))
		part.Guessed = guessed && len(sensors[i]) > 1
		for _, other := range slices.Concat(slices.Concat(sensors[:i]...), slices.Concat(sensors[i+1:]...)) {
			part.SameCodes = append(part.SameCodes, other...)
		}
		clusters = append(clusters, part)
	}
	return clusters
}

// channelsOf joins the pieces of each name that do not disagree. The channels come in the order of their files.
func channelsOf(pieces []Piece) []channel {
	var channels []channel
	for _, p := range pieces {
		best := -1
		for i, c := range channels {
			if c[0].Component != p.Component || c.disagreesWith(p) {
				continue
			}
			if best < 0 || c.cluesShared(p) > channels[best].cluesShared(p) {
				best = i
			}
		}
		if best < 0 {
			best = len(channels)
			channels = append(channels, nil)
		}
		channels[best] = append(channels[best], p)
	}
	slices.SortStableFunc(channels, func(a, b channel) int {
		p, q := a[0], b[0]
		return cmp.Or(
			cmp.Compare(p.File.Path, q.File.Path),
			cmp.Compare(p.Member, q.Member),
			cmp.Compare(p.Position, q.Position),
		)
	})
	return channels
}

func (c channel) length() (total time.Duration) {
	for _, p := range c {
		total += p.length()
	}
	return total
}

func (c channel) disagreesWith(p Piece) bool {
	return slices.ContainsFunc(c, p.disagreesWith)
}

// cluesShared counts what a piece has in common with a channel. After a gap, a piece could continue either of two.
func (c channel) cluesShared(p Piece) int {
	last := c[len(c)-1]
	count := 0
	for _, clue := range clues {
		if clue(last) == clue(p) {
			count++
		}
	}
	return count
}

func mostOfOneName(channels []channel) int {
	counts := map[string]int{}
	most := 0
	for _, c := range channels {
		counts[c[0].Component]++
		most = max(most, counts[c[0].Component])
	}
	return most
}

// namedByOrientation returns the channels with the names of their directions, or nil if one's is unknown.
func namedByOrientation(channels []channel) []channel {
	var renamed []channel
	for _, c := range channels {
		d := direction.OfAngles(c[0].AzimuthDeg, c[0].DipDeg)
		if !d.Known() {
			return nil
		}
		var own channel
		for _, p := range c {
			own = append(own, p.pointing(d))
		}
		renamed = append(renamed, own)
	}
	return renamed
}

// clues are what the components of one sensor share, the surest first.
var clues = []func(Piece) string{
	func(p Piece) string { return p.Model },
	func(p Piece) string { return fmt.Sprint(p.Site) },
	func(p Piece) string { return fmt.Sprintf("%.4g", p.RateHz) },
	func(p Piece) string { return fmt.Sprint(p.File.Path, p.Member) },
	func(p Piece) string { return p.File.Path },
	func(p Piece) string { return filepath.Dir(p.File.Path) },
	func(p Piece) string { return fmt.Sprint(p.Start, p.Count) },
}

// pairChannels gives each sensor its channels. A clue counts if it leaves no more sensors than
// the names demand. Without one the order of the files has to do, which is a guess.
func pairChannels(channels []channel) (sensors [][]channel, guessed bool) {
	count := mostOfOneName(channels)
	if count == 1 {
		return [][]channel{channels}, false
	}
	var labels []func(channel) string
	for _, clue := range clues {
		labels = append(labels, func(c channel) string { return clue(c[0]) })
	}
	// A scrap of other data within a long trace leaves the long ones together.
	longest := slices.MaxFunc(channels, func(a, b channel) int { return cmp.Compare(a.length(), b.length()) }).length()
	labels = append(labels, func(c channel) string { return fmt.Sprint(c.length() < longest/2) })
	for _, label := range labels {
		sensors = partition(channels, label)
		repeats := slices.ContainsFunc(sensors, func(own []channel) bool { return mostOfOneName(own) > 1 })
		if len(sensors) == count && !repeats {
			return sensors, false
		}
	}
	// The second N goes with the second E only if there are as many of each.
	totals, seen := map[string]int{}, map[string]int{}
	for _, c := range channels {
		totals[c[0].Component]++
	}
	return partition(channels, func(c channel) string {
		name := c[0].Component
		seen[name]++
		return fmt.Sprint(seen[name], " of ", totals[name])
	}), true
}

// partition groups the channels that have the same label, in the order in which the labels first come.
func partition(channels []channel, label func(channel) string) [][]channel {
	var parts [][]channel
	places := map[string]int{}
	for _, c := range channels {
		name := label(c)
		place, known := places[name]
		if !known {
			place = len(parts)
			parts = append(parts, nil)
			places[name] = place
		}
		parts[place] = append(parts[place], c)
	}
	return parts
}

// sensorNames are the sensors' models if those differ. Else the first keeps its name, and the others get numbers.
func sensorNames(sensors [][]channel) []string {
	var models, numbers []string
	for i, channels := range sensors {
		model := channels[0][0].Model
		if model != "" && !slices.Contains(models, model) {
			models = append(models, model)
		}
		numbers = append(numbers, fmt.Sprint(i+1))
	}
	if len(models) == len(sensors) {
		return models
	}
	numbers[0] = ""
	return numbers
}

package grouping

import (
	"fmt"
	"slices"

	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/scan"
)

// Omissions list the traces that are in no record. Every trace that is read ends in a record, or here.
type Omissions []Omission

// Omission is a trace that is in no record.
type Omission struct {
	Piece
	// Why follows the file's name in a message.
	Why string
}

// Add lists a trace, with the reason.
func (l *Omissions) Add(p Piece, format string, args ...any) {
	*l = append(*l, Omission{p, fmt.Sprintf(format, args...)})
}

// Notices tell of the traces that were left out, of sensors with one name, and of recordings that are given twice.
func (g *Grouping) Notices() []notice.Notice {
	return slices.Concat(g.Omitted.notices(), sharedIDs(g.Clusters), givenTwice(g.Clusters))
}

// notices has a message for each file and reason. It counts the traces where they are not the whole file.
func (l Omissions) notices() []notice.Notice {
	type topic struct {
		file *scan.Source
		why  string
	}
	var topics []topic
	counts := map[topic]int{}
	for _, o := range l {
		t := topic{o.File, o.Why}
		if counts[t] == 0 {
			topics = append(topics, t)
		}
		counts[t]++
	}
	var notices []notice.Notice
	for _, t := range topics {
		total := len(t.file.Summary.Traces)
		why := t.why
		if counts[t] != total {
			why = fmt.Sprintf("%d of its %d traces: %s", counts[t], total, why)
		}
		notices = append(notices, notice.Notef("%s: %s", t.file.Path, why))
	}
	return notices
}

// sharedIDs tells of sensors that had one name.
func sharedIDs(clusters []*Cluster) []notice.Notice {
	var notices []notice.Notice
	for _, c := range clusters {
		if len(c.SameCodes) == 0 || c.Pieces[0].change != nil {
			continue
		}
		first := c.Pieces[0]
		told := notice.Notef(
			"%s: another trace named %s has other samples at the same time, so this one is taken as the sensor %q",
			first.File.Path, first.ID, c.Stream.Sensor)
		if c.Guessed {
			told.Text += "; its components are paired by the order of their files"
		}
		notices = append(notices, told)
	}
	return notices
}

// givenTwice tells of recordings that come both as an agency corrected them and uncorrected.
func givenTwice(clusters []*Cluster) []notice.Notice {
	if !slices.ContainsFunc(clusters, func(c *Cluster) bool { return c.Stream.Corrected }) {
		return nil
	}
	byStream := clustersByStream(clusters)
	var notices []notice.Notice
	for _, c := range clusters {
		if !c.Stream.Corrected {
			continue
		}
		raw := c.Stream
		raw.Corrected = false
		counts := raw
		counts.Unit = ""
		uncorrected := slices.Concat(byStream[raw], byStream[counts])
		if slices.ContainsFunc(uncorrected, c.Overlaps) {
			notices = append(notices, notice.Notef(
				"%s: the same recording is also given uncorrected; reject one, or it counts twice in regressions",
				c.Pieces[0].File.Path))
		}
	}
	return notices
}

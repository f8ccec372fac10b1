package study

import (
	"fmt"
	"slices"
)

// Every trace that is read ends in a record, or in the ledger with the reason why not.

// ledger lists the traces that are in no record.
type ledger []omission

type omission struct {
	piece
	// why follows the file's name in a message.
	why string
}

func (l *ledger) omit(p piece, format string, args ...any) {
	*l = append(*l, omission{p, fmt.Sprintf(format, args...)})
}

// notices has a message for each file and reason. It counts the traces where they are not the whole file.
func (l ledger) notices() []Notice {
	type topic struct {
		source *Source
		why    string
	}
	var topics []topic
	counts := map[topic]int{}
	for _, o := range l {
		t := topic{o.source, o.why}
		if counts[t] == 0 {
			topics = append(topics, t)
		}
		counts[t]++
	}
	var notices []Notice
	for _, t := range topics {
		total := len(t.source.Summary.Traces)
		if counts[t] == total {
			notices = append(notices, notef("%s: %s", t.source.Path, t.why))
		} else {
			notices = append(notices, notef("%s: %d of its %d traces: %s", t.source.Path, counts[t], total, t.why))
		}
	}
	return notices
}

// omitUncut accounts for the pieces of continuous data that no cut reaches.
func (l *ledger) omitUncut(c *cluster, cuts []cut) {
	for _, p := range c.pieces {
		if !slices.ContainsFunc(cuts, p.reaches) {
			l.omit(p, "passed over, as continuous data are cut around events and none falls within that time")
		}
	}
}

func (p piece) reaches(part cut) bool { return !p.Start.After(part.end) && !p.end().Before(part.start) }

// sharedIDs tells of sensors that had one name.
func sharedIDs(clusters []*cluster) []Notice {
	var notices []Notice
	for _, c := range clusters {
		if len(c.rivals) == 0 || c.pieces[0].change != nil {
			continue
		}
		first := c.pieces[0]
		notice := notef("%s: another trace named %s has other samples at the same time, so this one is taken as the sensor %q",
			first.source.Path, first.ID, c.stream.sensor)
		if c.guessed {
			notice.Text += "; its components are paired by the order of their files"
		}
		notices = append(notices, notice)
	}
	return notices
}

// givenTwice tells of recordings that come both as an agency corrected them and uncorrected.
func givenTwice(clusters []*cluster) []Notice {
	byStream := clustersByStream(clusters)
	var notices []Notice
	for _, c := range clusters {
		raw := c.stream
		raw.corrected = false
		counts := raw
		counts.unit = ""
		if c.stream.corrected && slices.ContainsFunc(slices.Concat(byStream[raw], byStream[counts]), c.overlaps) {
			notices = append(notices, notef(
				"%s: the same recording is also given uncorrected; reject one, or it counts twice in regressions",
				c.pieces[0].source.Path))
		}
	}
	return notices
}

package words

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// flagged starts the reason of a record that a serious flag keeps out. The flag follows.
const flagged = "unreviewed and flagged "

// Reason says briefly why a record is left out: "flagged: low SNR".
func Reason(why string) string { return Plain(strings.Replace(why, flagged, "flagged: ", 1)) }

// LeftOut sums up the numbers of records that are left out, by reason, with the commonest first:
// "Left out: 20 flagged and unreviewed (11 low SNR, 9 clipped), 2 rejected."
func LeftOut(records map[string]int) string {
	byFlag := map[string]int{}
	byReason := map[string]int{}
	allFlagged := 0
	for why, count := range records {
		flag, isFlag := strings.CutPrefix(why, flagged)
		if isFlag {
			byFlag[flag] = count
			allFlagged += count
		} else {
			byReason[why] = count
		}
	}
	if allFlagged > 0 {
		byReason["flagged and unreviewed ("+commonestFirst(byFlag)+")"] = allFlagged
	}
	return "Left out: " + Plain(commonestFirst(byReason)) + "."
}

func commonestFirst(counts map[string]int) string {
	names := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(names, func(a, b string) int { return counts[b] - counts[a] })
	for i, name := range names {
		names[i] = fmt.Sprintf("%d %s", counts[name], name)
	}
	return strings.Join(names, ", ")
}

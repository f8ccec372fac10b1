package cli

import (
	"strings"
	"testing"
)

func TestAnEditedTableOfChannelsRegroupsTheRecords(t *testing.T) {
	inFolder(t)
	listed := call("channels", "records")
	if listed.status != 0 || strings.Count(listed.stdout, "\n") != 10 {
		t.Fatalf("%+v", listed)
	}
	put(t, "channels.csv", strings.Replace(listed.stdout, "ST2,HN,,Z,", "ST2,deck,,Z,", 1))
	got := call("process", "records", "--channels", "channels.csv", "--out", "out")
	records := contentOf(t, "out/records.csv")
	if got.status != 0 || strings.Count(records, "\n") != 5 || !strings.Contains(records, "ST2,deck,") {
		t.Errorf("%+v\n%s", got, records)
	}

	put(t, "channels.csv", "file,unit\nabsent.sac,g\n")
	got = call("process", "records", "--channels", "channels.csv", "--out", "out")
	if got.status != 1 || !strings.Contains(got.stderr, `channels.csv, line 2, column file: no trace`) {
		t.Errorf("%+v", got)
	}
}

package pattern

import (
	"regexp"
	"testing"
)

var magnitude = regexp.MustCompile(`(?P<scale>M[LW])=(?P<value>[\d.]+)`)

func TestGroupsAreGivenByName(t *testing.T) {
	const text = "ML=5.5, MW=5.6"
	first := First(magnitude, text)
	if !first.Found || first.Text("scale") != "ML" || first.Text("value") != "5.5" || Capture(magnitude, text) != "ML" {
		t.Errorf("the first: %+v", first)
	}
	all := All(magnitude, text)
	if len(all) != 2 || all[1].Text("value") != "5.6" || len(AtMost(magnitude, text, 1)) != 1 {
		t.Errorf("all: %+v", all)
	}
	none := First(magnitude, "unknown")
	if none.Found || none.Text("value") != "" || Capture(magnitude, "unknown") != "" {
		t.Errorf("none: %+v", none)
	}
}

func TestAMisspeltNameDoesNotPassForAnEmptyGroup(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it passed")
		}
	}()
	First(magnitude, "unknown").Text("size")
}

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheGoPagesProgramsPrintWhatItSays(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	page := contentOf(t, filepath.Join(root, "docs", "go.md"))
	programThenOutput := regexp.MustCompile("(?s)```go\n(.*?)```.*?```text\n(.*?)```")
	examples := programThenOutput.FindAllStringSubmatch(page, -1)
	if len(examples) == 0 || len(examples) != strings.Count(page, "```go") {
		t.Fatalf("%d programs have their output", len(examples))
	}

	inFolder(t)
	runGo(t, "mod", "init", "mystudy")
	runGo(t, "work", "init", ".", root)
	for i, example := range examples {
		program, want := example[1], example[2]
		put(t, "main.go", program)
		got := runGo(t, "run", ".")
		if got != want {
			t.Errorf("program %d prints\n%s\nwhere the page has\n%s", i+1, got, want)
		}
	}
}

func runGo(t *testing.T, args ...string) string {
	t.Helper()
	var messages strings.Builder
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOFLAGS=", "GOWORK=")
	command.Stderr = &messages
	printed, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, messages.String())
	}
	return string(printed)
}

package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

func TestTheSettingsPageIsUpToDate(t *testing.T) {
	const path = "../../docs/settings.md"
	var page strings.Builder
	introduction, _, _ := strings.Cut(contentOf(t, path), "| Preset |")
	page.WriteString(introduction + "| Preset | Recipe | Sets |\n|---|---|---|\n")
	for _, preset := range settings.Presets() {
		fmt.Fprintf(&page, "| `%s` | %s | %s |\n", preset.Name, preset.Title, strings.Join(preset.Values, ", "))
	}
	for _, group := range new(settings.Default()).Groups() {
		fmt.Fprintf(&page, "\n## %s\n\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n", group.Title)
		for _, field := range group.Fields {
			meaning := strings.TrimSpace(field.Label + ". " + field.Help)
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", field.Key, field.Default, field.Allowed, meaning)
		}
	}
	if *update {
		put(t, path, page.String())
	} else if page.String() != contentOf(t, path) {
		t.Error("docs/settings.md is out of date; run: go test ./app/cli -update")
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading := regexp.MustCompile(`(?m)^#+ (.*)$`)
	anchor := strings.NewReplacer(" ", "-", ".", "", ",", "", "'", "", "`", "", "(", "", ")", "")
	check := func(page string) {
		for _, match := range link.FindAllStringSubmatch(contentOf(t, page), -1) {
			file, fragment := match[1], match[2]
			target := page
			if file != "" {
				target = filepath.Join(filepath.Dir(page), file)
			}
			content, err := os.ReadFile(target)
			found := fragment == ""
			for _, title := range heading.FindAllStringSubmatch(string(content), -1) {
				found = found || anchor.Replace(strings.ToLower(title[1])) == fragment
			}
			if err != nil || !found {
				t.Errorf("%s: %s leads nowhere", page, match[0])
			}
		}
	}
	check("../../README.md")
	walk(t, "../../docs", ".md", check)
}

func TestTheManualListsEveryPageCommandAndFlag(t *testing.T) {
	expect := func(page, text string) {
		if !strings.Contains(contentOf(t, "../../"+page), text) {
			t.Errorf("%s lacks %s", page, text)
		}
	}
	walk(t, "../../docs", ".md", func(page string) {
		expect("README.md", "]("+strings.TrimPrefix(filepath.ToSlash(page), "../../")+")")
	})
	root := Program{}.root(&env{})
	for _, command := range root.Commands() {
		expect("docs/commands.md", "`"+command.Name())
	}
	for _, flag := range seis.AllFlags() {
		expect("docs/methods/witnesses.md", "`"+string(flag)+"`")
	}
}

func TestTheManualsExamplesUseFlagsThatExist(t *testing.T) {
	example := regexp.MustCompile(`(?m)^    (?:bin/)?avacha (.*)$`)
	quoted := regexp.MustCompile(`"[^"]*"|'[^']*'`)
	check := func(page string) {
		joined := strings.ReplaceAll(contentOf(t, page), "\\\n", "")
		for _, match := range example.FindAllStringSubmatch(joined, -1) {
			words := strings.Fields(quoted.ReplaceAllString(match[1], "key=value"))
			root := Program{}.root(&env{})
			command, args, err := root.Find(words)
			if err == nil {
				err = command.ParseFlags(args)
			}
			if err != nil || command == root {
				t.Errorf("%s: avacha %s does not run: %v", page, match[1], err)
			}
		}
	}
	check("../../README.md")
	walk(t, "../../docs", ".md", check)
}

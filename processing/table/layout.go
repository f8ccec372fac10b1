package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/settings"
)

// Column is what one column is taken to hold.
type Column struct {
	// Heading is as the file has it or, if there is none, the column's place: "#3".
	Heading string
	// Role is a Role's Key or, in decisions and flatfiles, the name that the column goes by.
	// It is "" for a column that is not read.
	Role string
	// Unit is the unit, time zone or scale that the heading or the settings give, or "".
	Unit string
	// Why says why a column whose name is known is not read.
	Why string
	// Meant is the role that it would have if its unit, zone or scale were known, or "".
	Meant string
	// Examples are the column's first few cells.
	Examples []string
}

// Layout says what a table is taken to be.
type Layout struct {
	// Sheet is the sheet's name, in a workbook that has several.
	Sheet string
	// Kind is the nearest one, if there is a Problem. Unsure says that the Problem is just that.
	Kind   settings.TableKind
	Unsure bool
	// HeaderLine is the line of the headings, or 0.
	HeaderLine int
	Columns    []Column
	// Problem says why the table cannot be read as it is, or is "".
	Problem string
	// Lacking names the columns that the kind needs and the table does not have.
	Lacking []string
	// Likeness says how near a table with a Problem is to being understood.
	Likeness Likeness
}

// Likeness is how much a file looks like a table that Avacha reads.
type Likeness int

// The degrees of likeness.
const (
	// NoTable has no regular rows with values in them.
	NoTable Likeness = iota
	// Unrelated is a table of something else, such as results.
	Unrelated
	// Similar has several headings that are understood, or times beside numbers.
	Similar
	Understood
)

// KindName names a kind of table for people.
func KindName(kind settings.TableKind) string {
	switch kind {
	case settings.TableStations:
		return "station table"
	case settings.TableTravelTimes:
		return "travel-time table"
	case settings.TableDecisions:
		return "table of decisions"
	}
	return string(kind)
}

// Summary says which columns are read, as what, and which are not.
func (l Layout) Summary() string {
	var read, unread []string
	for _, c := range l.Columns {
		switch {
		case c.Role != "":
			read = append(read, c.describe())
		case c.Why != "":
			unread = slices.Insert(unread, 0, c.Heading+" ("+c.Why+")")
		case len(c.Examples) > 0 || !strings.HasPrefix(c.Heading, "#"):
			unread = append(unread, c.Heading)
		}
	}
	text := "Columns understood: " + cmp.Or(listed(read), "none")
	if len(unread) > 0 {
		text += ". Not understood: " + listed(unread)
	}
	return text
}

func (c Column) describe() string {
	if columnName(c.Heading) == c.Role {
		return c.Role
	}
	if c.Unit != "" && !strings.Contains(c.Heading, c.Unit) {
		return fmt.Sprintf("%q as %s, given in %s", c.Heading, c.Role, c.Unit)
	}
	return fmt.Sprintf("%q as %s", c.Heading, c.Role)
}

func listed(items []string) string {
	const most = 20
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// match is a table's columns as those of one kind.
type match struct {
	kind     settings.TableKind
	columns  []Column
	meanings []meaning
	// places has each role's column.
	places map[string]int
	// twice is a heading that stands over two columns with one role, or "".
	twice string
}

func (m *match) has(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool {
		_, found := m.places[key]
		return found
	})
}

func (m *match) hasMagnitude() bool {
	return m.has("magnitude") || slices.ContainsFunc(scaleRoles, func(r Role) bool { return m.has(r.Key) })
}

// matchOf gives each role to the column with the best claim: the settings' word, then the surest name.
func matchOf(g *grid, kind settings.TableKind, setting string) *match {
	m := &match{kind: kind, places: map[string]int{}}
	given := assignments(setting, g.headings)
	headings := g.headings
	if kind == settings.TableCatalogue {
		headings = spellOutTimeParts(headings)
	}
	for column, heading := range headings {
		c := Column{Heading: strings.Clone(g.titleOf(column)), Examples: g.examples(column)}
		meant := meaningOf(cmp.Or(given[column], heading), kind)
		if given[column] != "" {
			meant = meant.withUnitOf(g.headings[column])
			meant.rank = -1
		}
		c.Unit = strings.Clone(meant.unit.name)
		switch {
		case given[column] == "-":
			c.Why = "left out on request"
		case isOpen(kind) && (meant.role == nil || isOffset(cmp.Or(given[column], heading), meant)):
			c.Role, c.Unit = openName(cmp.Or(given[column], heading))
			meant = meaning{}
		case meant.unclear:
			c.Why, c.Meant = meant.whyUnclear(), meant.role.Key
		case meant.role == nil && given[column] != "":
			c.Why = fmt.Sprintf("a %s has no column %q", KindName(kind), given[column])
		}
		m.columns, m.meanings = append(m.columns, c), append(m.meanings, meant)
	}
	for column, meant := range m.meanings {
		if meant.role == nil || meant.unclear {
			continue
		}
		holder, taken := m.places[meant.role.Key]
		if !taken || meant.rank < m.meanings[holder].rank {
			m.places[meant.role.Key] = column
		}
	}
	m.settleRoles(given)
	return m
}

// settleRoles writes the roles into the columns, and says of the others why they have none.
func (m *match) settleRoles(given []string) {
	for column, meant := range m.meanings {
		c := &m.columns[column]
		if meant.role == nil || meant.unclear {
			continue
		}
		holder := m.places[meant.role.Key]
		switch {
		case holder == column:
			c.Role = meant.role.Key
			continue
		case given[column] != "":
			m.twice = meant.role.Key
		case given[holder] == "" && strings.EqualFold(c.Heading, m.columns[holder].Heading) && meant.role.quantity != plain:
			m.twice = c.Heading
		case given[holder] == "" && columnName(c.Heading) == meant.role.Key && columnName(m.columns[holder].Heading) == meant.role.Key:
			m.twice = c.Heading
		case isOpen(m.kind) && columnName(c.Heading) != meant.role.Key:
			c.Role, c.Unit, m.meanings[column] = columnName(c.Heading), "", meaning{}
			continue
		}
		c.Why = fmt.Sprintf("%s is taken from %q", meant.role.Key, m.columns[holder].Heading)
	}
	seen := map[string]bool{}
	for column, c := range m.columns {
		// Another column gives the same thing, so this one's unit does not matter.
		if m.has(c.Meant) && given[column] == "" {
			m.columns[column].Meant = ""
		}
		if c.Role != "" && seen[c.Role] {
			m.twice = c.Role
		}
		seen[c.Role] = true
	}
}

// isOffset reports whether a heading such as p_s or "P (s)" gives an onset in seconds after the record's start.
func isOffset(heading string, meant meaning) bool {
	return meant.role.quantity == instant && (squeezed(meant.unit.name) == "s" || strings.HasSuffix(heading, "(sec)"))
}

var bracketed = regexp.MustCompile(`^(.+?)[ _]*[(\[]([^()\[\]]*)[)\]]$`)

// openName names a column that has no role: "PSA_0.1 (g)" is psa_0.1, and "P (s)" is p_s.
func openName(heading string) (name, unitName string) {
	m := bracketed.FindStringSubmatch(heading)
	if m == nil {
		return columnName(heading), ""
	}
	name, unitName = columnName(m[1]), m[2]
	onset := meaningOf(m[1], settings.TableDecisions).role
	if onset != nil && onset.quantity == instant && inSeconds[unitName] == 1 {
		return onset.Key + "_s", unitName
	}
	_, isMotion := readMotion(unitName)
	isSpectrum := strings.HasPrefix(name, "psa_") || strings.HasPrefix(name, "fsa_")
	isSeconds := unitName == "s" && strings.HasPrefix(name, "trms_")
	if isMotion && isSpectrum || isSeconds {
		return name, unitName
	}
	return columnName(heading), ""
}

func (g *grid) examples(column int) []string {
	const most = 4
	var cells []string
	for _, l := range g.sample {
		if column < len(l.fields) && l.fields[column] != "" {
			cells = append(cells, strings.Clone(l.fields[column]))
		}
		if len(cells) == most {
			break
		}
	}
	return cells
}

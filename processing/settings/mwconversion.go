package settings

import (
	"fmt"
	"strings"
)

// MwConversion gives Mw for magnitudes on other scales, as text: "ks=9:3.9 12:5.1 14:6.4, ml=3:3.3 6:6".
// Each scale has two pairs or more of its own value and Mw, by rising value. The scales are in the order of preference.
type MwConversion string

// MwRule is one scale's part of an MwConversion.
type MwRule struct {
	// Scale is in lower case, as in seis.Magnitude. "magnitude" stands for one that is not stated.
	Scale string
	// Values rise, and Mw, which has an element for each, does not fall.
	Values, Mw []float64
}

// With adds a rule after the others.
func (c MwConversion) With(rule MwRule) MwConversion {
	pairs := make([]string, len(rule.Values))
	for i, value := range rule.Values {
		pairs[i] = formatNumber(value) + ":" + formatNumber(rule.Mw[i])
	}
	if c != "" {
		c += ", "
	}
	return c + MwConversion(rule.Scale+"="+strings.Join(pairs, " "))
}

// Rules returns the scales' rules in order, or none unless all of the text can be read.
func (c MwConversion) Rules() []MwRule {
	var rules []MwRule
	seen := map[string]bool{}
	for _, item := range List(string(c)) {
		rule, ok := parseMwRule(item)
		if !ok || seen[rule.Scale] {
			return nil
		}
		seen[rule.Scale] = true
		rules = append(rules, rule)
	}
	return rules
}

func parseMwRule(text string) (rule MwRule, ok bool) {
	anyScale := limits{-5, 25}
	momentMagnitudes := limits{-5, 10}
	scale, pairs, _ := strings.Cut(text, "=")
	rule.Scale = strings.ToLower(strings.TrimSpace(scale))
	for i, pair := range strings.Fields(pairs) {
		valueText, mwText, _ := strings.Cut(pair, ":")
		value, valueOK := anyScale.parse(valueText)
		mw, mwOK := momentMagnitudes.parse(mwText)
		inOrder := i == 0 || value > rule.Values[i-1] && mw >= rule.Mw[i-1]
		if !valueOK || !mwOK || !inOrder {
			return MwRule{}, false
		}
		rule.Values = append(rule.Values, value)
		rule.Mw = append(rule.Mw, mw)
	}
	isOtherScale := rule.Scale != "" && !strings.HasPrefix(rule.Scale, "mw")
	return rule, isOtherScale && len(rule.Values) >= 2
}

// Range says what a rule covers: "ks 9 to 14".
func (r MwRule) Range() string {
	return fmt.Sprintf("%s %g to %g", r.Scale, r.Values[0], r.Values[len(r.Values)-1])
}

func (c *MwConversion) field() Field {
	const allowed = "nothing, or each scale once with rising value:Mw pairs, as ks=9:3.9 14:6.4, ml=3:3.3 6:6"
	valid := func(text string) bool { return text == "" || len(MwConversion(text).Rules()) > 0 }
	f := text((*string)(c), "", allowed, valid, about{
		key:   "mw_conversion",
		label: "Conversion to Mw",
		help:  "Gives the regressions an Mw where a row has none. --mw-table reads it from a table.",
	})
	f.brief = func() string {
		var ranges []string
		for _, rule := range c.Rules() {
			ranges = append(ranges, rule.Range())
		}
		return strings.Join(ranges, ", ")
	}
	return f
}

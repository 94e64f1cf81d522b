package emit

import (
	"regexp"
	"strings"
)

// Traced is what a trace says of a rule.
type Traced struct{ Item, ID, Reading, Severity string }

var escaped = regexp.MustCompile(`\\(.)`)

// ReadTrace returns the rules of a page that Trace wrote.
func ReadTrace(page []byte) (rules []Traced) {
	item := ""
	for line := range strings.Lines(string(page)) {
		label, value, _ := strings.Cut(strings.TrimSpace(line), ":** ")
		switch {
		case strings.HasPrefix(label, "## Item "):
			_, item, _ = strings.Cut(escaped.ReplaceAllString(label, "$1"), ": ")
		case strings.HasPrefix(label, "### "):
			rules = append(rules, Traced{Item: item, ID: label[len("### "):]})
		case rules == nil:
		case label == "- **Understood as":
			rules[len(rules)-1].Reading = escaped.ReplaceAllString(value, "$1")
		case label == "- **Severity" && value != "none":
			rules[len(rules)-1].Severity = value
		}
	}
	return rules
}

package cli

import (
	"cmp"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
)

var updateMessages = flag.Bool("update-messages", false, "rewrite testdata/messages.txt")

// messages collects what the cases' findings say. Of those that differ only in their values, it keeps the first.
type messages struct {
	lock    sync.Mutex
	byShape map[string]string
}

var (
	quotedText = regexp.MustCompile(`"[^"]*"`)
	someValue  = regexp.MustCompile(`"[^"]*"|\b[A-Z]{2}\b( \([^)]*\))?|-?\b[A-Z]?[0-9][-0-9.A-Z]*`)
)

func (m *messages) add(findings []line) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.byShape == nil {
		m.byShape = map[string]string{}
	}
	for _, finding := range findings {
		head := finding.Rule + " " + finding.Severity + "  "
		text, shape := head+strings.Map(visible, finding.Message), head+someValue.ReplaceAllString(finding.Message, "#")
		if kept, seen := m.byShape[shape]; !seen || text < kept {
			m.byShape[shape] = text
		}
	}
}

func visible(r rune) rune {
	if r < ' ' {
		return '?'
	}
	return r
}

func (m *messages) check(t *testing.T) {
	t.Helper()
	item := func(text string) int {
		item, _, _ := strings.Cut(text, "/")
		number, err := strconv.Atoi(item)
		if err != nil {
			return 1 << 30
		}
		return number
	}
	lines := slices.SortedFunc(maps.Values(m.byShape), func(a, b string) int { return cmp.Or(item(a)-item(b), strings.Compare(a, b)) })
	for _, text := range lines {
		if _, message, _ := strings.Cut(text, "  "); flaw(message) != "" {
			t.Errorf("%s\n\tthe message %s", text, flaw(message))
		}
	}
	path := filepath.Join(testenv.Root(t), "testdata", "messages.txt")
	if *updateMessages {
		must(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o644))
	}
	golden := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(contentOf(t, path)), "\r", "")), "\n")
	var changes []string
	for mark, pair := range map[string][2][]string{" (gone)": {golden, lines}, " (new)": {lines, golden}} {
		for _, text := range pair[0] {
			if !slices.Contains(pair[1], text) {
				changes = append(changes, text+mark)
			}
		}
	}
	slices.Sort(changes)
	if changes != nil {
		t.Errorf("messages have changed. Read them, then run: go test ./runtime/cli -run TestCases -update-messages\n%s", strings.Join(changes, "\n"))
	}
}

var jargon = regexp.MustCompile(`\bitem \d|\brf_|model-labelled|The rule says|%!|\s[,.:;]|[,:;][,.:;]|\.\.|  |\b[Aa] [aeio]`)

// flaw says how a message falls short of plain words, or is "".
func flaw(message string) string {
	const longest = 400
	prose := quotedText.ReplaceAllString(message, "X")
	for _, item := range rules.Catalogue.Items {
		if column := item.Column; column != nil && column.Label == "" && strings.Contains(message, column.Phrase) {
			return "names " + column.String() + ", which needs a label in spec/fields.toml"
		}
	}
	if found := jargon.FindString(prose); found != "" {
		return "has " + strconv.Quote(found)
	}
	if !strings.HasSuffix(prose, ".") || prose[0] >= 'a' || len(prose) > longest {
		return "is not a few short, whole sentences"
	}
	for _, table := range srs.Schema.Tables {
		for _, column := range table.Columns {
			if strings.Contains(column.Name, "_") && strings.Contains(prose, column.Name) {
				return "names the column " + column.Name
			}
		}
	}
	words := strings.Fields(strings.ToLower(prose))
	if len(slices.Compact(slices.Clone(words))) != len(words) {
		return "has a word twice in a row"
	}
	return ""
}

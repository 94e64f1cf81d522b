package cli

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

var updateMessages = flag.Bool("update-messages", false, "rewrite testdata/messages.txt")

// messages collects what the cases' findings say. Of those that differ only in their values, it keeps the first.
type messages struct {
	lock    sync.Mutex
	byShape map[string]string
	// faults has what is wrong with the length or the heading of any finding, once for each rule.
	faults map[string]string
}

var (
	quotedText = regexp.MustCompile(`"[^"]*"`)
	someValue  = regexp.MustCompile(`"[^"]*"|\b[A-Z]{2}\b( \([^)]*\))?|-?\b[A-Z]?[0-9][-0-9.A-Z]*`)
)

func (m *messages) add(findings []line) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.byShape == nil {
		m.byShape, m.faults = map[string]string{}, map[string]string{}
	}
	for _, finding := range findings {
		if fault := cmp.Or(lengthFault(finding), headingFault(finding)); fault != "" {
			m.faults[finding.Rule] = finding.Message + "\n\t" + fault
		}
		head := finding.Rule + " " + finding.Severity + "  "
		text, shape := head+strings.Map(visible, finding.Message), head+someValue.ReplaceAllString(finding.Message, "#")
		if kept, seen := m.byShape[shape]; !seen || text < kept {
			m.byShape[shape] = text
		}
	}
}

// lengthFault says how a message is too long, or has had to give way to the rule's text. It is "" if neither holds.
func lengthFault(finding line) string {
	if length := utf8.RuneCountInString(finding.Message); length > 300 {
		return "it has " + strconv.Itoa(length) + " characters"
	}
	if strings.Contains(finding.Message, "against the text of rule") {
		return "its own words were too long"
	}
	return ""
}

// headedByRule holds the rules whose findings are not headed by their field.
var headedByRule = sync.OnceValue(func() map[string]bool {
	headed := map[string]bool{}
	for _, item := range rules.Catalogue.WithAdvice().Items {
		for _, rule := range item.Rules {
			headed[rule.ID] = rule.About != ""
		}
	}
	return headed
})

// headingFault is "" unless a finding is headed by a field that its message does not name.
func headingFault(finding line) string {
	i := slices.IndexFunc(srs.Schema.Tables, func(table *runtime.Table) bool { return table.Name == finding.Table })
	if i < 0 || finding.Field == "" || headedByRule()[finding.Rule] {
		return ""
	}
	column := srs.Schema.Tables[i].Column(finding.Field)
	names := []string{column.Called(), cmp.Or(column.Phrase, column.Called())}
	names = append(names, otherNames[column]...)
	if slices.ContainsFunc(names, func(name string) bool {
		return strings.Contains(strings.ToLower(finding.Message), strings.ToLower(name))
	}) {
		return ""
	}
	return "it is headed " + strconv.Quote(column.Called()) + ", which it does not name: give the rule an about"
}

// otherNames is what hand-written messages call a field.
var otherNames = map[*runtime.Column][]string{
	srs.NoticeTgtNtcIDColumn: {"target notice"}, srs.GrpTgtGrpIDColumn: {"has no group"},
	srs.EStnSatNameColumn: {"satellite named"}, srs.EAntBeamNameColumn: {"beam named"}, srs.EAntGainColumn: {"gain"},
	srs.AssgnFreqAssgnColumn: {"assignment"}, srs.ProvnAgreeStColumn: {"agreement"},
}

// Each text column of each base gets a long value, and each number many digits or a long text. Keys keep joining their rows.
func TestMessagesStayShortWithLongValues(t *testing.T) {
	long := `'` + strings.Repeat(`Véry "long". Text, `, 30) + `'`
	isName := func(c *runtime.Column) bool { return c.Kind == runtime.KindSymbol && c.Meanings == nil }
	isMeasure := func(c *runtime.Column) bool { return c.Kind != runtime.KindSymbol && !strings.HasSuffix(c.Name, "_id") }
	isSymbol := func(c *runtime.Column) bool { return c.Kind == runtime.KindSymbol && c.Table != srs.NoticeTable }
	for name, change := range map[string]struct {
		chosen func(*runtime.Column) bool
		value  string
	}{
		"names":        {isName, "%s || " + long},
		"symbols":      {isSymbol, "coalesce(%s, '') || " + long},
		"notice":       {func(c *runtime.Column) bool { return c.Kind == runtime.KindSymbol }, "%s || " + long},
		"texts":        {isMeasure, "%s || " + long},
		"tiny numbers": {isMeasure, "%s * 1.2345678901234567e-300"},
		"huge numbers": {isMeasure, "%s * 1.2345678901234567e15"},
	} {
		var statements []string
		for _, table := range srs.Schema.Tables {
			for _, column := range table.Columns {
				if change.chosen(column) {
					statements = append(statements, fmt.Sprintf("update %s set %s = "+change.value, table.Name, column.Name, column.Name))
				}
			}
		}
		for _, base := range []string{"gso", "ngso", "mod", "astronomy"} {
			t.Run(name+"/"+base, func(t *testing.T) {
				t.Parallel()
				findings := validate(t, database(t, base, statements...), "--advice", "--suggest").findings
				if len(findings) == 0 {
					t.Error("there is no finding")
				}
				for _, finding := range findings {
					if fault := lengthFault(finding); fault != "" {
						t.Errorf("%s: %s\n\t%s", finding.Rule, finding.Message, fault)
					}
				}
			})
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
	for rule, fault := range m.faults {
		t.Errorf("%s: %s", rule, fault)
	}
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

var jargon = regexp.MustCompile(`\bitem \d|\brf_|model-labelled|\s\(?--[a-z]|The rule says|%!|\s[,.:;]|[,:;][,.:;]|\.\.|  |\b[Aa] [aeio]`)

// flaw says how a message falls short of plain words, or is "".
func flaw(message string) string {
	prose := quotedText.ReplaceAllString(message, "X")
	for _, item := range rules.Catalogue.Items {
		if column := item.Column; column != nil && column.Label == "" && strings.Contains(message, column.Phrase) {
			return "names " + column.String() + ", which needs a label in spec/fields.toml"
		}
	}
	if found := jargon.FindString(prose); found != "" {
		return "has " + strconv.Quote(found)
	}
	if !strings.HasSuffix(prose, ".") || prose[0] >= 'a' {
		return "is not whole sentences"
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

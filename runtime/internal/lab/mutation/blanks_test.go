package mutation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// casesOfARule is how many of the cases that fail a rule are tried with blanks.
const casesOfARule = 2

// TestNoBlankHidesAFaultUnsaid takes notices that fail a rule, and blanks each value that the rule reads.
// The rule must still fail, or be not checked, or another rule must object as gravely. Otherwise the
// fault has gone from the report, which `explain` must say of that very column.
func TestNoBlankHidesAFaultUnsaid(t *testing.T) {
	trials := trials{newDatabases(t.Context(), t.TempDir()), map[string]verdicts{}}
	for _, item := range rules.Catalogue.Items {
		for _, rule := range item.Rules {
			if rule.Status == runtime.Generated || rule.Status == runtime.Extended {
				for _, column := range columnsRead(item, rule) {
					trials.blank(t, rule, column, column == item.Column)
				}
			}
		}
	}
}

func (tr trials) blank(t *testing.T, rule runtime.Rule, column *runtime.Column, own bool) {
	stated := states(rule.Missing, column, skipWords)
	// Filers leave blank what BR supplies, so another item's rule that skipped it would never run for them.
	mayBeExcused := own || rule.Internal || states(rule.Missing, column, substituteWords)
	if stated && mayBeExcused {
		return // any result is allowed
	}
	failing := tr.failing(t, rule)
	if failing == nil {
		t.Errorf("%s: no case fails it", rule.ID)
	}
	for _, c := range failing {
		switch {
		case !tr.hides(t, rule, c, column):
		case !stated:
			t.Errorf("%s: a blank %s hides the finding of case %q, and explain says only %q", rule.ID, column, c.Name, rule.Missing)
		case !tr.hides(t, rule, inBRView(c), column):
			t.Errorf("%s: --external excuses a blank %s, which hides the finding of case %q, and nothing takes its place", rule.ID, column, c.Name)
		}
	}
}

const external = "--external"

func inBRView(c cases.Case) cases.Case {
	c.Flags = slices.DeleteFunc(slices.Clone(c.Flags), func(flag string) bool { return flag == external })
	return c
}

func columnsRead(item *runtime.Item, rule runtime.Rule) (columns []*runtime.Column) {
	read := append([]*runtime.Column{item.Column}, rule.Reads...)
	if bandWords.MatchString(rule.Reading) { // a band, whose sentence names no column
		read = append(read, srs.Frequencies.Megahertz, srs.Frequencies.Unit, srs.Frequencies.Value, srs.Frequencies.WidthKHz)
	}
	for _, column := range read {
		if column != nil && !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// blanked empties the column in every row but those of the satellites' filings.
func blanked(c cases.Case, column *runtime.Column) cases.Case {
	rows := "ntc_id not in (select ntc_id from notice where ntc_type in ('G', 'N') and ntc_id is not null)"
	if column.Table.Parent == srs.GrpTable {
		rows = "grp_id in (select grp_id from grp where " + rows + ")"
	}
	c.SQL = append(slices.Clip(c.SQL), fmt.Sprintf("update %s set %s = null where %s", column.Table.Name, column.Name, rows))
	return c
}

var (
	skipWords       = regexp.MustCompile(`[Nn]o finding|condition on it is|requirement on it is met|in no band|no width|compared only|counts? as 0|takes its place`)
	bandWords       = regexp.MustCompile(`overlaps? (the|a) band|extends? (above|below)`)
	substituteWords = regexp.MustCompile(`takes its place`)
)

// states reports whether one sentence both names the column and has the words.
func states(missing string, column *runtime.Column, words *regexp.Regexp) bool {
	name := regexp.MustCompile(fmt.Sprintf(`\b%s\b|\(item %d\)`, column.Name, column.Item))
	return slices.ContainsFunc(strings.Split(missing, ". "), func(sentence string) bool {
		return name.MatchString(sentence) && words.MatchString(sentence)
	})
}

// verdicts is what one run said of each rule.
type verdicts struct {
	gravest   map[string]runtime.Severity
	unchecked map[string]bool
}

// trials validates each changed case once.
type trials struct {
	*databases
	done map[string]verdicts
}

// hides reports whether blanking the column takes the rule's finding away, and leaves nothing in its place.
func (tr trials) hides(t *testing.T, rule runtime.Rule, c cases.Case, column *runtime.Column) bool {
	before, after := tr.run(t, c), tr.run(t, blanked(c, column))
	if after.gravest[rule.ID] != runtime.NoSeverity || after.unchecked[rule.ID] && !before.unchecked[rule.ID] {
		return false
	}
	for other, severity := range after.gravest {
		if severity >= before.gravest[rule.ID] && before.gravest[other] == runtime.NoSeverity {
			return false
		}
	}
	return true
}

// failing returns cases that fail the rule, in a filer's view if that has the rule, since it demands the
// fewest values. Those that are named for the rule come first.
func (tr trials) failing(t *testing.T, rule runtime.Rule) (found []cases.Case) {
	for _, own := range []bool{true, false} {
		for _, c := range cases.For(rules.Catalogue) {
			if len(found) == casesOfARule || c.About(rule.ID) != own || !c.Fails(rule.ID) || changesLayout.MatchString(c.Changes()) {
				continue
			}
			c = inBRView(c)
			if !rule.Internal {
				c.Flags = append(c.Flags, external)
			}
			if tr.run(t, c).gravest[rule.ID] != runtime.NoSeverity {
				found = append(found, c)
			}
		}
	}
	return found
}

var changesLayout = regexp.MustCompile(`(?i)\b(alter table|drop table (notice|grp)\b)`)

func (tr trials) run(t *testing.T, c cases.Case) verdicts {
	key := fmt.Sprint(c.Base, c.SQL, c.Flags)
	if known, ok := tr.done[key]; ok {
		return known
	}
	loaded, err := tr.load(t.Context(), c)
	if err != nil {
		t.Fatalf("%s: %v", c.Name, err)
	}
	defer loaded.close()
	got := verdicts{map[string]runtime.Severity{}, map[string]bool{}}
	summary, err := loaded.batch.Run(t.Context(), func(notice *engine.Notice) error {
		for _, finding := range notice.Findings {
			got.gravest[finding.Rule.ID] = max(got.gravest[finding.Rule.ID], finding.Severity)
		}
		return nil
	}, nil)
	if err != nil || summary.Crashes > 0 {
		t.Fatalf("%s: %v, %d crashes", c.Name, err, summary.Crashes)
	}
	for _, unchecked := range summary.Unchecked {
		got.unchecked[unchecked.Rule] = true
	}
	tr.done[key] = got
	return got
}

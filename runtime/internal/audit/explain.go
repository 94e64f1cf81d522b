package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// casesPerExpectation is how many cases with the same expectation are listed, unless all are asked for.
const casesPerExpectation = 2

// Detail says how much of the test cases Explain shows.
type Detail struct {
	// AllCases lists every case with its statements. SQL gives the statements of those that are listed, and their bases.
	AllCases, SQL bool
}

// Explain describes the rules that the ids name. An id is a rule, an item, a column or a db/ check.
func (t *Trail) Explain(ids []string, detail Detail) (string, error) {
	found, err := t.find(ids)
	if err != nil {
		return "", err
	}
	var text labelledText
	var bases []string
	for i, e := range found {
		if i > 0 {
			text.WriteString("\n")
		}
		if e.Item == nil {
			explainStructure(&text, e)
		} else {
			t.explainRule(&text, e)
		}
		for _, c := range explainCases(&text, e, detail) {
			bases = lists.AppendNew(bases, c.Base)
		}
	}
	if detail.SQL && bases != nil {
		for _, name := range append(bases, referenceData) {
			fmt.Fprintf(&text, "\n%s\n", english.Choose(name == referenceData, "Reference data, loaded with every base", "Base "+name))
			text.block(baseNamed(name).SQL)
		}
	}
	return text.String(), nil
}

func (t *Trail) explainRule(text *labelledText, e *entry) {
	if e.Advice {
		fmt.Fprintf(text, "Advice %s: %s\n", e.ID, e.Field())
		text.field("Origin", adviceOrigin)
		text.field("Our sentence", e.Text)
		text.field("Basis", e.Basis)
	} else {
		fmt.Fprintf(text, "Rule %s: %s\n", e.ID, e.Field())
		text.field("Printed", cmp.Or(e.Printed(), "not in the document's tables: an erratum adds the rule"))
		text.field("Line", fmt.Sprintf("%s:%d", t.catalogue.Document, e.Line))
	}
	for _, correction := range e.Corrections() {
		text.field("Erratum", correction)
	}
	text.field("Restated as", e.Restatement())
	text.outline("Understood as", e.Outline)
	text.field("Reading", e.Confirmation())
	for _, amendment := range e.Amendments {
		text.field("Amendment", amendment.Change+" (--as-printed leaves this out)")
		text.field("Evidence", amendment.Evidence)
	}
	text.outline("As amended", e.AmendedOutline)
	for _, hint := range e.Hints {
		text.field(english.Choose(hint.Replaces, "Finding may say", "Finding may add"), hint.Text)
	}
	text.field("Identity", e.IdentityNote())
	text.field("Notice types", e.NoticeTypes())
	text.field("Severity", e.SeverityName())
	text.field("Status", fmt.Sprintf("%s: %s", e.Status, statusMeanings[e.Status]))
	text.field("Not run because", e.Postponed)
	if e.Internal {
		text.field("View", "BR-internal: --external leaves the rule out")
	}
	if method := t.catalogue.Modification; method != nil && slices.Contains(method.AsSubmitted, e.ID) {
		text.field("Modifications", "judged as submitted, and not as merged with the target")
	}
	text.field("Missing values", e.MissingValues())
	text.field("Items read", t.itemsRead(e))
	text.field("Tables read", e.Tables())
	for _, table := range e.Regulations() {
		text.field("Rows used", table.File+", from "+table.Source)
		text.block(strings.Join(table.Lines, "\n"))
	}
	if e.Item.Column != nil {
		text.field("Data format", e.Item.Format)
		text.field("Appendix 4 item", e.Item.Ap4)
	}
	text.field("Examples", e.NoExamples())
	if e.Examples.Rows != nil {
		text.field("Examples", "rows of the test cases, as the rule judged them")
		text.block(e.Examples.text())
	}
	for _, code := range e.Code {
		label := "Generated code"
		if code.HandWritten() {
			label = "Hand-written"
		}
		text.code(label, code)
	}
	if e.AmendedCode.Name != "" {
		text.code("Amended code", e.AmendedCode)
	}
}

func explainStructure(text *labelledText, e *entry) {
	fmt.Fprintf(text, "Check %s: the database's structure\n", e.ID)
	text.field("Printed", "not in the document: srsval adds the check, because the rules assume it")
	text.field("Understood as", e.Text)
	text.field("Severity", e.SeverityName())
	text.field("Hand-written", structureFile)
}

// explainCases returns the cases that it lists: those that give the examples, and the first few of each kind.
func explainCases(text *labelledText, e *entry, detail Detail) (listed caseList) {
	totals := e.Cases.Totals()
	if e.Status == runtime.Pending && len(e.Cases) > 0 {
		totals += "; not compared while the rule is pending"
	}
	text.field("Test cases", totals)
	for _, c := range e.Cases {
		gives := e.Examples.numbersFrom(c)
		if !detail.AllCases && gives == "" && listed.count(c.Expects) >= casesPerExpectation {
			continue
		}
		listed = append(listed, c)
		text.block(fmt.Sprintf("[%s] %s\n    %s%s, base %s%s", c.Expects, c.Name, gives, c.Place(), c.Base, c.RunWith()))
		if statements := c.Statements(); statements != "" && (detail.SQL || detail.AllCases) {
			text.block("    " + strings.ReplaceAll(statements, "\n", "\n    "))
		}
	}
	if more := len(e.Cases) - len(listed); more > 0 {
		text.block(fmt.Sprintf("and %d more: --all-cases lists them", more))
	}
	if listed != nil && !detail.SQL && !detail.AllCases {
		text.block("--sql shows the statements and the bases")
	}
	return listed
}

// labelledText is the output of explain. Lines are not wrapped, so that a search for a sentence finds it whole.
type labelledText struct{ strings.Builder }

const labelWidth = 17

func (s *labelledText) field(label, value string) {
	if value != "" {
		fmt.Fprintf(s, "  %-*s%s\n", labelWidth, label+":", value)
	}
}

// outline writes a reading, with its further lines indented under the first.
func (s *labelledText) outline(label string, lines []rule.Line) {
	texts := lists.Map(lines, func(line rule.Line) string { return strings.Repeat("    ", line.Depth) + line.Text })
	s.field(label, strings.Join(texts, "\n"+strings.Repeat(" ", 2+labelWidth)))
}

func (s *labelledText) code(label string, code function) {
	s.field(label, code.Name+", "+code.Place())
	s.block(strings.ReplaceAll(code.Listing(), "\t", "    "))
}

func (s *labelledText) block(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		fmt.Fprintln(s, strings.TrimRight("      "+line, " "))
	}
}

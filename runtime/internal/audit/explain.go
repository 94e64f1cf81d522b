package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
)

// casesPerExpectation is how many cases with the same expectation are listed, unless all are asked for.
const casesPerExpectation = 3

// Explain describes the rules that the ids name. An id is a rule, an item, a column or a db/ check.
func (t *Trail) Explain(ids []string, allCases bool) (string, error) {
	found, err := t.find(ids)
	if err != nil {
		return "", err
	}
	var text labelledText
	for i, e := range found {
		if i > 0 {
			text.WriteString("\n")
		}
		if e.Item == nil {
			explainStructure(&text, e)
		} else {
			t.explainRule(&text, e)
		}
		// The rules of one piece of advice share their cases.
		if i+1 == len(found) || found[i+1].ID != e.ID {
			explainCases(&text, e, allCases)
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
	text.field("Understood as", e.Reading)
	for _, amendment := range e.Amendments {
		text.field("Amendment", amendment.Change+" (--as-printed leaves this out)")
		text.field("Evidence", amendment.Evidence)
	}
	text.field("As amended", e.AmendedReading)
	for _, hint := range e.Hints {
		text.field("Finding may add", hint.Text)
	}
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
	if e.Item.Column != nil {
		text.field("Data format", e.Item.Format)
		text.field("Appendix 4 item", e.Item.Ap4)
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

func explainCases(text *labelledText, e *entry, all bool) {
	totals := e.Cases.Totals()
	if e.Status == runtime.Pending && len(e.Cases) > 0 {
		totals += "; not compared while the rule is pending"
	}
	text.field("Test cases", totals)
	listed := e.Cases
	if !all {
		listed = listed.sample(casesPerExpectation)
	}
	for _, c := range listed {
		text.block(fmt.Sprintf("[%s] %s\n    %s\n    %s", c.Expects, c.Name, c.Input(), c.Place()))
	}
	if more := len(e.Cases) - len(listed); more > 0 {
		text.block(fmt.Sprintf("and %d more: --all-cases lists them", more))
	}
}

// labelledText is the output of explain. Lines are not wrapped, so that a search for a sentence finds it whole.
type labelledText struct{ strings.Builder }

func (s *labelledText) field(label, value string) {
	if value != "" {
		fmt.Fprintf(s, "  %-17s%s\n", label+":", value)
	}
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

package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
)

// casesOfAKind is how many cases with the same expectation are listed, unless all are asked for.
const casesOfAKind = 3

// Explain describes the rules that the ids name. An id is a rule, an item, a column or a db/ check.
func (t *Trail) Explain(ids []string, allCases bool) (string, error) {
	found, err := t.find(ids)
	if err != nil {
		return "", err
	}
	var text sheet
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

func (t *Trail) explainRule(text *sheet, e *entry) {
	if e.Advice {
		fmt.Fprintf(text, "Advice %s: %s\n", e.ID, e.Field())
		text.fact("Origin", adviceOrigin)
		text.fact("Our sentence", e.Text)
		text.fact("Basis", e.Basis)
	} else {
		fmt.Fprintf(text, "Rule %s: %s\n", e.ID, e.Field())
		text.fact("Printed", cmp.Or(e.Printed(), "not in the document's tables: an erratum adds the rule"))
		text.fact("Line", fmt.Sprintf("%s:%d", t.catalogue.Document, e.Line))
	}
	for _, correction := range e.Corrections() {
		text.fact("Erratum", correction)
	}
	text.fact("Restated as", e.Restatement())
	text.fact("Understood as", e.Reading)
	for _, amendment := range e.Amendments {
		text.fact("Amendment", amendment.Change+" (--as-printed leaves this out)")
		text.fact("Evidence", amendment.Evidence)
	}
	text.fact("As amended", e.AmendedReading)
	for _, hint := range e.Hints {
		text.fact("Finding may add", hint.Text)
	}
	text.fact("Notice types", e.NoticeTypes())
	text.fact("Severity", e.SeverityWord())
	text.fact("Status", fmt.Sprintf("%s: %s", e.Status, statusMeanings[e.Status]))
	text.fact("Not run because", e.Postponed)
	if e.Internal {
		text.fact("View", "BR-internal: --external leaves the rule out")
	}
	if method := t.catalogue.Modification; method != nil && slices.Contains(method.AsSubmitted, e.ID) {
		text.fact("Modifications", "judged as submitted, and not as merged with the target")
	}
	text.fact("Missing values", e.MissingValues())
	text.fact("Items read", t.itemsRead(e))
	text.fact("Tables read", e.Tables())
	if e.Item.Column != nil {
		text.fact("Data format", e.Item.Format)
		text.fact("Appendix 4 item", e.Item.Ap4)
	}
	for _, code := range e.Code {
		label := "Generated code"
		if code.HandWritten() {
			label = "Hand-written"
		}
		text.fact(label, code.Name+", "+code.Place())
		text.block(strings.ReplaceAll(code.Listing(), "\t", "    "))
	}
	if code := e.AmendedCode; code.Name != "" {
		text.fact("Amended code", code.Name+", "+code.Place())
		text.block(strings.ReplaceAll(code.Listing(), "\t", "    "))
	}
}

func explainStructure(text *sheet, e *entry) {
	fmt.Fprintf(text, "Check %s: the database's structure\n", e.ID)
	text.fact("Printed", "not in the document: srsval adds the check, because the rules assume it")
	text.fact("Understood as", e.Text)
	text.fact("Severity", e.SeverityWord())
	text.fact("Hand-written", structureFile)
}

func explainCases(text *sheet, e *entry, all bool) {
	totals := e.Cases.Totals()
	if e.Status == runtime.Pending && len(e.Cases) > 0 {
		totals += "; not compared while the rule is pending"
	}
	text.fact("Test cases", totals)
	listed := e.Cases
	if !all {
		listed = listed.sample(casesOfAKind)
	}
	for _, c := range listed {
		text.block(fmt.Sprintf("[%s] %s\n    %s\n    %s", c.Expects, c.Name, c.Input(), c.Place()))
	}
	if more := len(e.Cases) - len(listed); more > 0 {
		text.block(fmt.Sprintf("and %d more: --all-cases lists them", more))
	}
}

// sheet is labelled text. Lines are not wrapped, so that a search for a sentence finds it whole.
type sheet struct{ strings.Builder }

func (s *sheet) fact(label, value string) {
	if value != "" {
		fmt.Fprintf(s, "  %-17s%s\n", label+":", value)
	}
}

func (s *sheet) block(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		fmt.Fprintln(s, strings.TrimRight("      "+line, " "))
	}
}

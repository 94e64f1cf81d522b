package check

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// formatVersion is the version of the JSON report.
const formatVersion = 1

// Report is the defects of a document, in its order. Its JSON adds "format", and the count "uncovered".
type Report struct {
	Document string   `json:"document"`
	Defects  []Defect `json:"defects"`
	// WordingOnly lists the rules whose meaning the analysis cannot see: hand-bound, pending or unparsed.
	WordingOnly []string `json:"wording_only"`
	// Unfinished means that the search for contradictions reached its limit.
	Unfinished bool `json:"unfinished"`
}

// Uncovered counts the defects that no erratum covers.
func (r Report) Uncovered() int {
	count := 0
	for _, defect := range r.Defects {
		if len(defect.Errata) == 0 {
			count++
		}
	}
	return count
}

// WriteText writes each defect with its place, and under it what covers it.
func (r Report) WriteText(out io.Writer) error {
	var text strings.Builder
	for _, defect := range r.Defects {
		fmt.Fprintf(&text, "%s:%d: ", r.Document, defect.Line)
		if defect.Subject != "" {
			text.WriteString(titled(defect.Subject) + ": ")
		}
		fmt.Fprintf(&text, "%s: %s\n", defect.Kind, defect.Message)
		for _, erratum := range defect.Errata {
			fmt.Fprintf(&text, "    covered by an erratum: %s\n", erratum.Reason)
		}
		if len(defect.Errata) == 0 {
			text.WriteString("    no erratum\n")
		}
	}
	fmt.Fprintf(&text, "Defects: %d (%d covered by an erratum, %d not).\n", len(r.Defects), len(r.Defects)-r.Uncovered(), r.Uncovered())
	if len(r.WordingOnly) > 0 {
		fmt.Fprintf(&text, "Hand-bound, pending or unparsed rules, checked for wording and references only: %d.\n", len(r.WordingOnly))
	}
	if r.Unfinished {
		text.WriteString("The search for contradictions reached its limit: there may be more.\n")
	}
	_, err := io.WriteString(out, text.String())
	return err
}

// WriteJSON writes one object.
func (r Report) WriteJSON(out io.Writer) error {
	// An empty list is written as [], not as null.
	r.Defects, r.WordingOnly = append([]Defect{}, r.Defects...), append([]string{}, r.WordingOnly...)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Format int `json:"format"`
		Report
		Uncovered int `json:"uncovered"`
	}{formatVersion, r, r.Uncovered()})
}

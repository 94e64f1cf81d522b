package check

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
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
	// Present names the edition that the document was compared with, if any. Mended counts its defects that are gone.
	Present string `json:"present,omitempty"`
	Mended  int    `json:"mended,omitempty"`

	model *model.Model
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

func (r Report) writeDefects(text *strings.Builder, defects []Defect) {
	for _, defect := range defects {
		fmt.Fprintf(text, "%s:%d: ", r.Document, defect.Line)
		if defect.Subject != "" {
			text.WriteString(titled(defect.Subject) + ": ")
		}
		fmt.Fprintf(text, "%s: %s\n", defect.Kind, defect.Message)
		for _, erratum := range defect.Errata {
			fmt.Fprintf(text, "    covered by an erratum: %s\n", erratum.Reason)
		}
		if len(defect.Errata) == 0 {
			text.WriteString("    no erratum\n")
		}
	}
}

// WriteText writes each defect with its place, and under it what covers it. The new ones come last, under a heading.
func (r Report) WriteText(out io.Writer) error {
	var text strings.Builder
	known := slices.DeleteFunc(slices.Clone(r.Defects), func(defect Defect) bool { return defect.New })
	added := slices.DeleteFunc(slices.Clone(r.Defects), func(defect Defect) bool { return !defect.New })
	r.writeDefects(&text, known)
	if len(added) > 0 {
		text.WriteString("\nNew in this edition:\n")
		r.writeDefects(&text, added)
		text.WriteString("\n")
	}
	fmt.Fprintf(&text, "Defects: %d (%d covered by an erratum, %d not).\n", len(r.Defects), len(r.Defects)-r.Uncovered(), r.Uncovered())
	if r.Present != "" {
		fmt.Fprintf(&text, "Compared with %s: %d new, %d as before, %d gone.\n", r.Present, len(added), len(known), r.Mended)
	}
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

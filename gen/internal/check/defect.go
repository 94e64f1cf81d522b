package check

import (
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Kind classifies a defect.
type Kind string

// The kinds.
const (
	badRow              Kind = "bad-row"             // a row or a cell cannot be read
	badAppendix         Kind = "bad-appendix"        // a row cannot be read, or allows a band wider than its frequency
	duplicateNumber     Kind = "duplicate-number"    // two rules, items or appendices share a number
	unknownNoticeType   Kind = "unknown-notice-type" // the list of notice types lacks an item's type
	missingItem         Kind = "missing-item"
	missingRule         Kind = "missing-rule"
	missingAppendix     Kind = "missing-appendix"
	wrongReference      Kind = "wrong-reference" // "found in rule N", where that rule looks nothing up
	unusedAppendix      Kind = "unused-appendix" // no rule leads to it
	missingSeverity     Kind = "missing-severity"
	cutOff              Kind = "cut-off"              // the sentence breaks off
	unparsed            Kind = "unparsed"             // neither the grammar nor a binding reads the sentence
	emptyRange          Kind = "empty-range"          // the bounds leave nothing between them
	beyondFormat        Kind = "beyond-format"        // a number or a symbol does not fit the data format
	unlistedSymbol      Kind = "unlisted-symbol"      // a rule names a symbol that the item's own list refuses
	impossibleCondition Kind = "impossible-condition" // other rules or a notice type rule a condition out
	contradiction       Kind = "contradiction"        // rules cannot be passed together
)

// Defect is a fault of the document.
type Defect struct {
	Line int `json:"line"`
	// Subject is a rule's id, an item's number, an appendix's name, or "" for a row that belongs to none.
	Subject string `json:"subject"`
	Kind    Kind   `json:"kind"`
	Message string `json:"message"`
	// Related names the other rules and items that take part.
	Related []string `json:"related,omitempty"`
	// Errata is empty when none covers the defect.
	Errata []Erratum `json:"errata,omitempty"`
	// New is set where the document was compared with the present edition, and that lacks the defect.
	New bool `json:"new,omitempty"`

	detail string
	// row is the line of a faulty row, which has nothing else to tell it from the next.
	row int
	// position orders the rules of one line.
	position int
}

// Erratum is a runtime.Erratum with the keys of the report's JSON.
type Erratum struct {
	Printed string `json:"printed"`
	Read    string `json:"read"`
	Reason  string `json:"reason"`
}

func reported(errata []runtime.Erratum) (list []Erratum) {
	for _, erratum := range errata {
		list = append(list, Erratum(erratum))
	}
	return list
}

func (d Defect) same(other Defect) bool {
	return d.Subject == other.Subject && d.Kind == other.Kind && d.detail == other.detail && d.row == other.row
}

func inRule(r *model.Rule, kind Kind, related ...string) Defect {
	return Defect{Line: r.Line, Subject: r.ID(), Kind: kind, Related: related, position: 1 + slices.Index(r.Item.Rules, r)}
}

func inAppendix(appendix *rule.Appendix, kind Kind) Defect {
	return Defect{Line: appendix.Line, Subject: appendix.Name(), Kind: kind}
}

func itemID(item *model.Item) string { return strconv.Itoa(item.Number) }

// titled puts "rule" or "item" before an id.
func titled(subject string) string { return compile.Problem{Rule: subject}.Subject() }

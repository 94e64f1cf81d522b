package lint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
)

// Kind classifies a defect.
type Kind string

// The kinds, which docs/maintain/lint.md describes.
const (
	badRow              Kind = "bad-row"
	badAppendix         Kind = "bad-appendix"
	duplicateNumber     Kind = "duplicate-number"
	unknownNoticeType   Kind = "unknown-notice-type"
	missingItem         Kind = "missing-item"
	missingRule         Kind = "missing-rule"
	missingAppendix     Kind = "missing-appendix"
	wrongReference      Kind = "wrong-reference"
	unusedAppendix      Kind = "unused-appendix"
	missingSeverity     Kind = "missing-severity"
	cutOff              Kind = "cut-off"
	unparsed            Kind = "unparsed"
	emptyRange          Kind = "empty-range"
	beyondFormat        Kind = "beyond-format"
	unlistedSymbol      Kind = "unlisted-symbol"
	impossibleCondition Kind = "impossible-condition"
	contradiction       Kind = "contradiction"
)

// Defect is a fault of the document.
type Defect struct {
	Line int `json:"line"`
	// Subject is a rule's id, an item's number, an appendix's name, or "" for a stray row.
	Subject string `json:"subject"`
	Kind    Kind   `json:"kind"`
	Message string `json:"message"`
	// Related names the other rules and items that take part.
	Related []string `json:"related,omitempty"`
	// Errata is empty when none covers the defect.
	Errata []model.Erratum `json:"errata,omitempty"`

	detail string
	// position orders the rules of one line.
	position int
}

func (d Defect) same(other Defect) bool {
	return d.Subject == other.Subject && d.Kind == other.Kind && d.detail == other.detail
}

func inRule(rule *model.Rule, kind Kind, related ...string) Defect {
	return Defect{Line: rule.Line, Subject: rule.ID(), Kind: kind, Related: related, position: 1 + slices.Index(rule.Item.Rules, rule)}
}

func inAppendix(appendix *model.Appendix, kind Kind) Defect {
	return Defect{Line: appendix.Line, Subject: appendix.Name(), Kind: kind}
}

func itemID(item *model.Item) string { return strconv.Itoa(item.Number) }

// titled puts "rule" or "item" before an id.
func titled(subject string) string { return compile.Problem{Rule: subject}.Subject() }

// enumerate writes "a, b and c".
func enumerate(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

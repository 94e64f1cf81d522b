package document

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

var (
	pageLabel = regexp.MustCompile(`(?i)(?:^|[-|,] ?)(?:page|p\.) ?\d+(?: ?(?:of|/) ?\d+)?(?:$| ?[-|,])|\bpage \d+ ?(?:of|/) ?\d+|^- ?\d+ ?-$`)
	// barePageNumber could as well be an item's number or a value.
	barePageNumber = regexp.MustCompile(`^\[?\d{1,3}(?: ?(?:of|/) ?\d{1,3})?\]?$`)
	pageCounter    = regexp.MustCompile(`(?i)^\d+\b|\b\d+$|\bpage \d+|- ?\d+ ?-`)
	ruledLine      = regexp.MustCompile(`^[-_=* ]{3,}$`)
	continuedNote  = regexp.MustCompile(`(?i)[ -]*\(?\b(?:continued|cont'?d|cont)\b\.?\)?$`)
)

// maxMarginSize is more than fits on a line of a page.
const maxMarginSize = 200

// withoutPageMargins replaces page headers, footers and numbers with breaks. In doubt it keeps a record,
// because one that is wrongly kept is reported as a fault, while one that is wrongly dropped is lost.
func withoutPageMargins(records []record) []record {
	running := runningLines(records)
	var kept []record
	breakPending := false
	for i, r := range records {
		beforeBreak := i+1 == len(records) || records[i+1].afterBreak || isRulesHeader(records[i+1])
		r.afterBreak = r.afterBreak || breakPending
		breakPending = mayBePageMargin(r) && (r.pageMargin || running[runningKey(r)] || isPageNumber(r, r.afterBreak || beforeBreak))
		if !breakPending {
			kept = append(kept, r)
		}
	}
	return kept
}

func mayBePageMargin(r record) bool {
	const mostCells = 3 // left, centre and right
	filled := r.filled()
	if len(filled) > mostCells || len(r.String()) > maxMarginSize || slices.ContainsFunc(filled, holdsRuleText) {
		return false
	}
	heading, isHeading := parseAppendixHeading(r)
	if isHeading {
		return heading.ambiguous && heading.title != "" && !r.heading || pageLabel.MatchString(r.String())
	}
	return !isRulesHeader(r)
}

func isPageNumber(r record, atBreak bool) bool {
	filled := r.filled()
	if r.isLine() && (ruledLine.MatchString(filled[0]) || atBreak && barePageNumber.MatchString(filled[0])) {
		return true
	}
	if len(filled) > 1 && (!atBreak || itemNumber.MatchString(filled[0])) {
		return false
	}
	return slices.ContainsFunc(filled, pageLabel.MatchString)
}

// runningLines returns the [runningKey] of each line that is repeated from page to page.
func runningLines(records []record) map[string]bool {
	const fewestLetters = 4
	seen, running := map[string]bool{}, map[string]bool{}
	inAppendices := false
	for _, r := range records {
		heading, isHeading := parseAppendixHeading(r)
		inAppendices = inAppendices && !isRulesHeader(r) || isHeading && (!heading.ambiguous || heading.number == 1)
		if isHeading && inAppendices || !r.cells[0].hasOwnText() || !mayBePageMargin(r) {
			continue
		}
		line, key := r.String(), runningKey(r)
		switch {
		case strings.Contains(line, flow.Picture): // two pictures or text boxes need not be alike
		case len(strings.Trim(key, "0123456789")) < fewestLetters:
		case startsWith(line, unicode.IsLower) && !strings.Contains(firstField(line), "."): // a sentence's end, unless a file's name
		case !r.isLine() && (inAppendices || itemNumber.MatchString(r.filled()[0])): // rows may well repeat
		case seen[key]:
			running[key] = true
		case inAppendices && strings.HasSuffix(line, "."): // and so may a note
		default:
			seen[key] = true
		}
	}
	return running
}

// runningKey is the same for a line on every page, whatever the page's number.
func runningKey(r record) string { return titleKey(pageCounter.ReplaceAllString(r.String(), "")) }

func firstField(s string) string {
	field, _, _ := strings.Cut(s, " ")
	return field
}

package document

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

var itemNumber = regexp.MustCompile(`^\d{1,9}$`)

// itemDraft is an item that later rows may still continue.
type itemDraft struct {
	line          int
	number        int
	cells         [columnCount]text
	hasNoticeType bool
}

func (d *itemDraft) id() string { return strconv.Itoa(d.number) }

func (a *assembler) lastItem() *itemDraft {
	if len(a.items) == 0 {
		return nil
	}
	return a.items[len(a.items)-1]
}

func (a *assembler) lastRuleIsFinished() bool {
	item := a.lastItem()
	if item == nil || len(item.cells[rulesColumn]) == 0 {
		return true
	}
	rules := item.cells[rulesColumn]
	return severityEnd.MatchString(ending(rules[len(rules)-1].words))
}

func (a *assembler) placeInRules(r record) {
	row, surplus := a.header.byColumn(r)
	if a.isRuleOutsideTable(r) {
		row, surplus = itemCells{rulesColumn: r.cells[0]}, nil
	}
	number, last := row[numberColumn].text.String(), a.lastItem()
	switch {
	case row[numberColumn].hasOwnText() && itemNumber.MatchString(number):
		a.openItem(row)
	case last == nil || row[numberColumn].hasOwnText() && continuedNote.ReplaceAllString(number, "") != last.id():
		a.fault(r.line, "", "%s is no item, header or continuation of the item above; give it an item number, move it into that item's rules, or remove it",
			excerpt(r.String()))
		return
	default:
		a.continueItem(last, r, row)
	}
	a.faultUntitledCells(r.line, a.lastItem().id(), surplus)
}

// isRuleOutsideTable reports whether a line of text is a whole rule, or the end of an unfinished one.
func (a *assembler) isRuleOutsideTable(r record) bool {
	line := r.String()
	return r.isLine() && (startsWithRule(line) || severityMark.MatchString(line) && !a.lastRuleIsFinished())
}

func (a *assembler) openItem(row itemCells) {
	number := row[numberColumn].text[0]
	item := &itemDraft{line: number.line, hasNoticeType: a.header.index[noticeTypeColumn] >= 0}
	item.number, _ = strconv.Atoi(number.words)
	for c := range columnCount {
		item.cells[c].extend(lineBreak, row[c].text)
	}
	a.items = append(a.items, item)
}

// continueItem adds a row without a number to the item above. Its other cells may repeat the item's or, after a
// page break, complete them.
func (a *assembler) continueItem(item *itemDraft, r record, row itemCells) {
	var changed []column
	for c := tableColumn; c < rulesColumn; c++ {
		if row[c].hasOwnText() && !row[c].text.equals(item.cells[c]) {
			changed = append(changed, c)
		}
	}
	rules := row[rulesColumn]
	startsAnew := len(item.cells[rulesColumn]) > 0 && strings.HasPrefix(rules.text.String(), "1:")
	if len(changed) > 0 && (!r.afterBreak || startsAnew || len(item.cells[changed[0]]) > maxCellParts) {
		a.fault(r.line, "", "the row with %s %s has no item number; give it one or, if it continues item %d, empty that cell",
			columnTitles[changed[0]], excerpt(row[changed[0]].text.String()), item.number)
		return
	}
	for _, c := range changed {
		item.cells[c].extend(pageBreak, row[c].text)
	}
	if rules.hasOwnText() {
		item.cells[rulesColumn].extend(breakBefore(r), rules.text)
	}
}

// maxCellParts is the most lines that a name or a format may be split into.
const maxCellParts = 8

func breakBefore(r record) breakKind {
	if r.afterBreak {
		return pageBreak
	}
	return lineBreak
}

func (a *assembler) finishItems() ([]Item, error) {
	var items []Item
	ruleCount := 0
	firstLine := map[int]int{}
	for _, draft := range a.items {
		if line, repeated := firstLine[draft.number]; repeated {
			a.faultRepeated(draft.line, draft.id(), "item %d is already at line %d; renumber one of them or, if this row continues the one above, empty its number", draft.number, line)
		} else {
			firstLine[draft.number] = draft.line
		}
		item := Item{
			Line:       draft.line,
			Number:     draft.number,
			Table:      unwrapped(draft.cells[tableColumn]),
			Field:      unwrapped(draft.cells[fieldColumn]),
			NoticeType: "all",
			Ap4:        unwrapped(draft.cells[ap4Column]),
			Format:     unwrapped(draft.cells[formatColumn]),
			Rules:      a.finishRules(draft),
		}
		ruleCount += len(item.Rules)
		if ruleCount > MaxRules {
			return nil, overLimit(item.Line, MaxRules, "rules")
		}
		if draft.hasNoticeType {
			item.NoticeType = a.words.join(draft.cells[noticeTypeColumn])
		}
		items = append(items, item)
	}
	return items, nil
}

// unwrapped joins a name that a narrow column has wrapped. Names hold no hyphen, so one at a line's
// end is the typesetter's.
func unwrapped(name text) string {
	if slices.ContainsFunc(name, func(p piece) bool {
		return p.line > name[0].line && p.before == spaceBreak || strings.Contains(p.words, " ")
	}) {
		return name.String() // more than a name
	}
	var joined []byte
	for i, p := range name {
		if i > 0 && joined[len(joined)-1] == '-' && startsWith(p.words, isLowerOrUnderscore) {
			joined = joined[:len(joined)-1]
		}
		joined = append(joined, p.words...)
	}
	return string(joined)
}

var (
	quotation  = regexp.MustCompile(`"[^"]*"|'[^' ]+'`)
	raisedMark = regexp.MustCompile(`[\pL\d]\^|["']\^[\pL\d(]|[¹²³⁰⁴-⁹\x{fffd}\p{Co}]|` + regexp.QuoteMeta(flow.Picture))
)

// markedSymbol returns the first quoted symbol that holds a raised mark or a picture. The grammar refuses such
// a mark anywhere else, but would take this one as part of the symbol.
func markedSymbol(rule string) string {
	for _, symbol := range quotation.FindAllString(rule, -1) {
		if raisedMark.MatchString(symbol) {
			return symbol
		}
	}
	return ""
}

func isLowerOrUnderscore(r rune) bool { return 'a' <= r && r <= 'z' || r == '_' }

func (a *assembler) finishRules(item *itemDraft) []Rule {
	cell := item.cells[rulesColumn]
	lead, rules := splitRules(cell, a.words)
	if lead != "" {
		a.fault(cell[0].line, item.id(), `the text %s comes before any rule number; number it, as in "1:", or remove it`, excerpt(lead))
	} else if len(rules) == 0 {
		a.fault(item.line, item.id(), "item %d has no rule; check that no cell of its row is missing, and give it a rule or remove it", item.number)
	}
	firstLine := map[string]int{}
	for _, rule := range rules {
		id := item.id() + "/" + rule.Number
		if line, repeated := firstLine[rule.Number]; repeated {
			a.faultRepeated(rule.Line, id, "rule %s is already at line %d; renumber one of them", id, line)
		} else {
			firstLine[rule.Number] = rule.Line
		}
		if symbol := markedSymbol(rule.Text); symbol != "" {
			a.fault(rule.Line, id, "the symbol %s holds a raised mark or a picture; move it out of the quotation marks, or remove it", symbol)
		}
		if rule.Text == "" {
			a.fault(rule.Line, id, "rule %s has no text; complete it or remove its number", id)
		}
	}
	return rules
}

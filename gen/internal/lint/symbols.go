package lint

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/model"
)

// checkSymbols finds the symbols that a rule names although the item's own list refuses them.
// Those in a parsed condition are left to the search for conditions that cannot hold.
func (a *analysis) checkSymbols(clauses []clause) {
	lists := slices.DeleteFunc(slices.Clone(clauses), func(c clause) bool { _, isList := c.ownList(); return !isList })
	for _, c := range clauses {
		if _, isList := c.ownList(); isList {
			continue
		}
		for test := range model.Walk(c.then) {
			if named, ok := test.(model.OneOf); ok {
				a.checkListed(c.rule, named, lists)
			}
		}
	}
	for rule := range a.Model.Rules() {
		if rule.Status != model.Generated {
			for _, named := range a.symbolsInText(rule.Text) {
				a.checkListed(rule, named, lists)
			}
		}
	}
}

func (a *analysis) checkListed(rule *model.Rule, named model.OneOf, lists []clause) {
	for _, own := range lists {
		listed, _ := own.ownList()
		var unlisted []string
		for _, symbol := range named.Symbols {
			if listed.Field == named.Field && !slices.Contains(listed.Symbols, symbol) {
				unlisted = append(unlisted, strconv.Quote(symbol))
			}
		}
		if symbols := model.List(unlisted, "and"); unlisted != nil {
			a.add(inRule(rule, unlistedSymbol, own.id()), itemID(own.item)+symbols, "it names %s for item %d, which %s does not allow", symbols, own.item.Number, own.title())
		}
	}
}

var (
	itemIsSymbols = regexp.MustCompile(`(?i)\bitem (\d+)\)? ?(?:=|is|must be) ?((?:"[^"]+"(?:,? or |, )?)+)`)
	quotedSymbol  = regexp.MustCompile(`"([^"]+)"`)
)

// symbolsInText finds 'item 5 = "9.7A"' in a sentence that the grammar has not read.
func (a *analysis) symbolsInText(text string) []model.OneOf {
	var found []model.OneOf
	for _, match := range itemIsSymbols.FindAllStringSubmatch(text, -1) {
		number, _ := strconv.Atoi(match[1])
		item := a.Model.Item(number)
		if item == nil {
			continue
		}
		named := model.OneOf{Field: item.Field}
		for _, quoted := range quotedSymbol.FindAllStringSubmatch(match[2], -1) {
			named.Symbols = append(named.Symbols, quoted[1])
		}
		found = append(found, named)
	}
	return found
}

package check

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// checkSymbols finds the symbols that a rule names although the item's own list refuses them.
// Those in a parsed condition are left to the search for conditions that cannot hold.
func (a *analysis) checkSymbols(clauses []clause) {
	lists := slices.DeleteFunc(slices.Clone(clauses), func(c clause) bool { _, isList := c.ownList(); return !isList })
	for _, c := range clauses {
		if _, isList := c.ownList(); isList {
			continue
		}
		for tree := range rule.Walk(c.then) {
			if named, ok := tree.(rule.OneOf); ok {
				a.checkListed(c.rule, named, lists)
			}
		}
	}
	for r := range a.Model.Rules() {
		if r.Status != runtime.Generated {
			for _, named := range a.symbolsInText(r.Text) {
				a.checkListed(r, named, lists)
			}
		}
	}
}

func (a *analysis) checkListed(r *model.Rule, named rule.OneOf, lists []clause) {
	for _, own := range lists {
		listed, _ := own.ownList()
		if unlisted := unlistedSymbols(named, listed); unlisted != nil {
			symbols := english.List(unlisted, "and")
			a.add(inRule(r, unlistedSymbol, own.id()), itemID(own.item)+symbols, "it names %s for item %d, which %s does not allow", symbols, own.item.Number, own.title())
		}
	}
}

// unlistedSymbols returns, in quotation marks, the named symbols that a list for the same field lacks.
func unlistedSymbols(named, listed rule.OneOf) (unlisted []string) {
	for _, symbol := range named.Symbols {
		if listed.Field == named.Field && !slices.Contains(listed.Symbols, symbol) {
			unlisted = append(unlisted, strconv.Quote(symbol))
		}
	}
	return unlisted
}

var (
	itemIsSymbols = regexp.MustCompile(`(?i)\bitem (\d+)\)? ?(?:=|is|must be) ?((?:"[^"]+"(?:,? or |, )?)+)`)
	quotedSymbol  = regexp.MustCompile(`"([^"]+)"`)
)

// symbolsInText finds 'item 5 = "9.7A"' in a sentence that the grammar has not read.
func (a *analysis) symbolsInText(text string) []rule.OneOf {
	var found []rule.OneOf
	for _, match := range itemIsSymbols.FindAllStringSubmatch(text, -1) {
		number, _ := strconv.Atoi(match[1])
		item := a.Model.Item(number)
		if item == nil {
			continue
		}
		named := rule.OneOf{Field: item.Field}
		for _, quoted := range quotedSymbol.FindAllStringSubmatch(match[2], -1) {
			named.Symbols = append(named.Symbols, quoted[1])
		}
		found = append(found, named)
	}
	return found
}

package check

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func (a *analysis) checkReferences(bindings []specdata.Binding) {
	for r := range a.Model.Rules() {
		foreign := spaceItems(r, bindings)
		for _, mention := range grammar.Mentions(r.Text) {
			if mention.Appendix || !slices.Contains(foreign, mention.Number) {
				a.checkMention(inRule(r, ""), r.Text, mention)
			}
		}
	}
	for _, appendix := range a.Model.Appendices {
		for _, mention := range grammar.Mentions(appendix.Prose) {
			a.checkMention(inAppendix(appendix, ""), appendix.Prose, mention)
		}
	}
}

// spaceItems returns the numbers in a rule that are items of BR's space rules, and so are not missing. A binding gives
// this document's items by name, so any number that remains in one that consults another filing is such an item.
func spaceItems(r *model.Rule, bindings []specdata.Binding) []int {
	var numbers []int
	call, _ := r.Call()
	for _, binding := range bindings {
		isItsBinding := call.Func == binding.Func || r.Status == model.Broken && strings.HasSuffix(binding.Rule, "/"+r.Number)
		if binding.Item != r.Item.Name || !isItsBinding || len(binding.Consults) == 0 {
			continue
		}
		for _, mention := range grammar.Mentions(binding.Text) {
			if !mention.Appendix {
				numbers = append(numbers, mention.Number)
			}
		}
	}
	return numbers
}

func (a *analysis) checkMention(defect Defect, text string, mention grammar.Mention) {
	var name string
	switch {
	case mention.Appendix:
		if a.Model.Appendix(mention.Number) != nil || radioRegulations.MatchString(text[mention.Offset:]) {
			return
		}
		defect.Kind, name = missingAppendix, fmt.Sprint("Appendix ", mention.Number)
	case mention.Rule != "":
		id := fmt.Sprintf("%d/%s", mention.Number, mention.Rule)
		defect.Related = []string{id}
		if cited := a.Model.Rule(id); cited != nil {
			a.checkCitedSearch(defect, text[:mention.Offset], cited)
			return
		}
		if a.hasSubRules(id) {
			return
		}
		defect.Kind, name = missingRule, titled(id)
	case a.Model.Item(mention.Number) == nil:
		defect.Kind, name = missingItem, fmt.Sprint("item ", mention.Number)
	default:
		return
	}
	a.add(defect, name, "there is no %s", name)
}

// radioRegulations matches the number of an appendix that is not this document's.
var radioRegulations = regexp.MustCompile(`(?i)^\d+[A-Z]? (of|to) the (Radio Regulations|RR)\b`)

func (a *analysis) hasSubRules(id string) bool {
	return slices.ContainsFunc(slices.Collect(a.Model.Rules()), func(r *model.Rule) bool { return strings.HasPrefix(r.ID(), id+".") })
}

// checkCitedSearch catches "found in rule N" where rule N looks nothing up.
func (a *analysis) checkCitedSearch(defect Defect, before string, cited *model.Rule) {
	understood := cited.Status == runtime.Generated || cited.Status == runtime.Declarative
	if understood && grammar.Says(before, "found") && len(cited.Consults()) == 0 {
		defect.Kind = wrongReference
		a.add(defect, cited.ID(), "it uses what is found in rule %s, but that rule looks nothing up: %s", cited.ID(), cited.Reading())
	}
}

func (a *analysis) checkAppendices() {
	used := map[*rule.Appendix]bool{compile.NoticeTypeAppendix(a.Model): true}
	var follow func(text string)
	follow = func(text string) {
		for _, mention := range grammar.Mentions(text) {
			if appendix := a.Model.Appendix(mention.Number); mention.Appendix && appendix != nil && !used[appendix] {
				used[appendix] = true
				follow(appendix.Prose)
			}
		}
	}
	for r := range a.Model.Rules() {
		follow(r.Text)
	}
	for _, appendix := range a.Model.Appendices {
		if !used[appendix] && !used[a.Model.Appendix(appendix.Number)] {
			a.add(inAppendix(appendix, unusedAppendix), "", "no rule refers to it, directly or through another appendix")
		}
		a.checkLimits(appendix)
	}
}

package html

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// A notice's open findings are grouped: places by their message, messages by their rule, and rules by
// the fix that clears them. Until the end each level points only upwards, so that what the page
// will not show is freed. Total counts a group's findings, and Shown those on the page.

// fixGroup is a fix that stands before its findings, since it clears several or names their cause.
type fixGroup struct {
	Cause, Sentence string
	// Details has each change, if the sentence does not.
	Details      []string
	Kind         report.Kind
	Total, Shown int
	Rules        []*ruleGroup
}

// ruleGroup is the findings of one rule and kind in a notice.
type ruleGroup struct {
	Kind                          report.Kind
	Rule, Label, Ap4, Column      string
	Internal, Advice, Unconfirmed bool
	Total, Shown                  int
	Messages                      []*messageGroup
	// Anchor tells it from the others on the page.
	Anchor int

	notice *node
	fix    *fixGroup
	// rankInNotice is its position among the notice's groups of this kind, and rankInRun that among the rule's in the whole run.
	rankInNotice, rankInRun int
	messageCount            int
}

// messageGroup is the findings of a ruleGroup that have the same text.
type messageGroup struct {
	Message, Fix string
	Total        int
	Places       []*place

	rule *ruleGroup
	rank int
}

// place is one finding.
type place struct {
	Where     string
	Inherited bool
	Part      *node

	message *messageGroup
	cost    int64
	order   int
}

type ruleKey struct {
	id, column string
	kind       report.Kind
	internal   bool
	fix        *fixGroup
}

type messageKey struct {
	rule         *ruleGroup
	message, fix string
}

// grouper groups the findings of the current notice.
type grouper struct {
	notice    *node
	byFix     map[*engine.Fix]*fixGroup
	byRule    map[ruleKey]*ruleGroup
	byMessage map[messageKey]*messageGroup
	ranks     [report.Kinds]int
}

func newGrouper(notice *node) *grouper {
	return &grouper{
		notice: notice, byFix: map[*engine.Fix]*fixGroup{},
		byRule: map[ruleKey]*ruleGroup{}, byMessage: map[messageKey]*messageGroup{},
	}
}

// add counts a finding in its groups, and returns that of its message. inRun counts its rule's groups in the whole run.
func (g *grouper) add(f *engine.Finding, inRun *[report.Kinds]int) *messageGroup {
	kind, fix := report.KindOf(f), ""
	var under *fixGroup
	switch {
	case f.Fix == nil:
	case f.Fix.Clears == 1 && f.Fix.Cause == "" && report.FixDetails(f.Fix) == nil:
		fix = report.FixInPlace(f)
	default:
		under = g.groupOfFix(f.Fix)
		under.Kind = min(under.Kind, kind)
		under.Total++
	}
	key := ruleKey{f.Rule.ID, f.Column(), kind, f.Internal, under}
	r := g.byRule[key]
	if r == nil {
		g.ranks[kind]++
		inRun[kind]++
		r = &ruleGroup{
			Kind: kind, Rule: f.Rule.ID, Label: report.Subject(f), Ap4: f.Ap4Today(), Column: key.column,
			Internal: f.Internal, Advice: f.Rule.Advice, Unconfirmed: f.Rule.Unconfirmed,
			notice: g.notice, fix: under, rankInNotice: g.ranks[kind], rankInRun: inRun[kind],
		}
		if f.Rule.About != "" {
			r.Column = "" // the rule only stands at that item
		}
		g.byRule[key] = r
	}
	text := messageKey{r, f.Message, fix}
	m := g.byMessage[text]
	if m == nil {
		r.messageCount++
		m = &messageGroup{Message: pageText(f.Message), Fix: pageText(fix), rule: r, rank: r.messageCount}
		g.byMessage[text] = m
	}
	r.Total++
	m.Total++
	return m
}

func (g *grouper) groupOfFix(fix *engine.Fix) *fixGroup {
	if g.byFix[fix] == nil {
		changes := *fix
		changes.Cause = ""
		g.byFix[fix] = &fixGroup{Cause: fix.Cause, Sentence: report.FixSentence(&changes), Details: report.FixDetails(fix), Kind: report.Advice}
	}
	return g.byFix[fix]
}

// limitMemory is for the grouper of the rows of no notice, which lasts the whole run. It forgets the messages
// once there are many, and later findings then start new groups.
func (g *grouper) limitMemory() {
	if len(g.byMessage) > maxFatal {
		clear(g.byMessage)
	}
}

// cost ranks the group's latest finding: a full page keeps the cheapest. The cost grows with each repeat
// in the notice. Unless the finding is fatal, it also grows with each earlier notice that failed the rule,
// so that one common warning does not crowd out the rest.
func (m *messageGroup) cost() int64 {
	repeats := int64(m.rank) * int64(m.Total)
	switch r := m.rule; {
	case repeats == 1 && r.rankInRun == 1:
		return 0 // the first of a rule is always shown
	case r.Kind == report.Fatal:
		return repeats
	}
	return repeats * int64(m.rule.rankInRun)
}

// cheapestFirst breaks a tie by putting every notice's first rule before any notice's second.
func cheapestFirst(a, b *place) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), a.message.rule.rankInNotice-b.message.rule.rankInNotice, a.order-b.order)
}

// LeftOut counts the findings that the page has no room for.
func (m *messageGroup) LeftOut() int { return m.Total - len(m.Places) }

// LeftOut counts the findings whose message the page has no room for.
func (r *ruleGroup) LeftOut() int {
	rest := r.Total
	for _, m := range r.Messages {
		rest -= m.Total
	}
	return rest
}

// section is the findings of one kind, by notice. A fix takes all its findings to the section of the gravest.
type section struct {
	Kind    report.Kind
	Notices []*noticeGroup
}

// noticeGroup is what a section lists for one notice.
type noticeGroup struct {
	Anchor string
	Notice *node
	Fixes  []*fixGroup
	Rules  []*ruleGroup
	// Total counts the findings of those.
	Total int
}

func groupAnchor(kind report.Kind, notice *node) string { return kind.String() + "-" + notice.Anchor() }

// intoSections links the groups downwards, and returns the sections that have a finding.
func intoSections(places []*place) (sections []section) {
	slices.SortFunc(places, func(a, b *place) int {
		return cmp.Or(cmp.Compare(a.message.rule.Kind, b.message.rule.Kind), a.order-b.order)
	})
	var byKind [report.Kinds][]*noticeGroup
	type key struct {
		kind   report.Kind
		notice *node
	}
	known := map[key]*noticeGroup{}
	groupOf := func(kind report.Kind, notice *node) *noticeGroup {
		group := known[key{kind, notice}]
		if group == nil {
			group = &noticeGroup{Anchor: groupAnchor(kind, notice), Notice: notice}
			known[key{kind, notice}] = group
			byKind[kind] = append(byKind[kind], group)
		}
		return group
	}
	for _, p := range places {
		rule, fix := p.message.rule, p.message.rule.fix
		p.link()
		if rule.Shown > 1 {
			continue // the rule is listed already
		}
		rule.Anchor = p.order
		if fix == nil {
			group := groupOf(rule.Kind, rule.notice)
			group.Rules = append(group.Rules, rule)
			group.Total += rule.Total
			continue
		}
		if len(fix.Rules) == 0 {
			group := groupOf(fix.Kind, rule.notice)
			group.Fixes = append(group.Fixes, fix)
			group.Total += fix.Total
		}
		fix.Rules = append(fix.Rules, rule)
	}
	for kind, groups := range byKind {
		for _, group := range groups {
			slices.SortStableFunc(group.Fixes, func(a, b *fixGroup) int { return b.Total - a.Total })
		}
		slices.SortFunc(groups, func(a, b *noticeGroup) int { return worstNoticeFirst(a.Notice, b.Notice) })
		if groups != nil {
			sections = append(sections, section{report.Kind(kind), groups})
		}
	}
	return sections
}

// link adds a finding to its message, and that to its rule, and counts it as shown.
func (p *place) link() {
	message, rule := p.message, p.message.rule
	if len(message.Places) == 0 {
		rule.Messages = append(rule.Messages, message)
	}
	message.Places = append(message.Places, p)
	rule.Shown++
	rule.notice.Shown++
	if rule.fix != nil {
		rule.fix.Shown++
	}
}

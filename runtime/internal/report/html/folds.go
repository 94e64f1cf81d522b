package html

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// A notice's findings are folded: places under their message, messages under their rule, and rules
// under the fix that clears them. Each level points only upwards until the end, so that what the page
// will not show is freed. Total counts a level's findings, and Shown those on the page.

// remedy is a fix that clears several findings, with the fixes that make the same change in other rows.
type remedy struct {
	Sentence     string
	Kind         report.Kind
	Total, Shown int
	Topics       []*topic
	// Alike counts those other fixes.
	Alike int
}

type remedyKey struct {
	column   *runtime.Column
	from, to runtime.Cell
	clears   int
}

// topic is the findings of one rule and kind in a notice.
type topic struct {
	Kind                     report.Kind
	Rule, Label, Ap4, Column string
	Severity                 string
	Internal, Advice         bool
	Total, Shown             int
	Lines                    []*line
	// Anchor tells it from the others on the page.
	Anchor int

	notice *node
	remedy *remedy
	// rank is its place among the notice's topics of its kind, and spread that among the rule's topics in the run.
	rank, spread, lines int
}

// line is the findings of a topic that read the same.
type line struct {
	Message, Fix, Accepted string
	Total                  int
	Places                 []*place

	topic *topic
	rank  int
}

// place is one finding.
type place struct {
	Where     string
	Inherited bool
	Part      *node

	line  *line
	cost  int64
	order int
}

type topicKey struct {
	rule, column string
	kind         report.Kind
	internal     bool
	remedy       *remedy
}

type lineKey struct {
	topic                  *topic
	message, fix, accepted string
}

// folder folds the findings of the notice in hand.
type folder struct {
	notice   *node
	fixes    map[*engine.Fix]bool
	remedies map[remedyKey]*remedy
	topics   map[topicKey]*topic
	lines    map[lineKey]*line
	ranks    [report.Kinds]int
}

func newFolder(notice *node) *folder {
	return &folder{
		notice: notice, fixes: map[*engine.Fix]bool{}, remedies: map[remedyKey]*remedy{},
		topics: map[topicKey]*topic{}, lines: map[lineKey]*line{},
	}
}

// add counts a finding in its line, and returns that.
func (d *folder) add(f *engine.Finding, total *ruleTotal) *line {
	kind, fix := report.KindOf(f), ""
	var under *remedy
	switch {
	case f.Fix == nil, kind == report.Accepted:
	case f.Fix.Clears == 1:
		fix = report.FixInPlace(f)
	default:
		under = d.remedyOf(f.Fix)
		under.Kind = min(under.Kind, kind)
		under.Total++
	}
	about := topicKey{f.Rule.ID, f.Column(), kind, f.Internal, under}
	t := d.topics[about]
	if t == nil {
		d.ranks[kind]++
		total.topics[kind]++
		t = &topic{
			Kind: kind, Rule: f.Rule.ID, Label: report.Subject(f), Ap4: f.Ap4Today(), Column: about.column,
			Severity: report.SeverityWord(f.Severity), Internal: f.Internal, Advice: f.Rule.Advice,
			notice: d.notice, remedy: under, rank: d.ranks[kind], spread: total.topics[kind],
		}
		d.topics[about] = t
	}
	reading := lineKey{t, f.Message, fix, f.Accepted}
	l := d.lines[reading]
	if l == nil {
		t.lines++
		l = &line{Message: pageText(f.Message), Fix: pageText(fix), Accepted: pageText(f.Accepted), topic: t, rank: t.lines}
		d.lines[reading] = l
	}
	t.Total++
	l.Total++
	return l
}

func (d *folder) remedyOf(fix *engine.Fix) *remedy {
	change := remedyKey{fix.Column, fix.Old, fix.New, fix.Clears}
	if d.remedies[change] == nil {
		d.remedies[change] = &remedy{Sentence: pageText(report.FixSentence(fix)), Kind: report.Accepted}
	} else if !d.fixes[fix] {
		d.remedies[change].Alike++
	}
	d.fixes[fix] = true
	return d.remedies[change]
}

// forget bounds the memory of a folder that outlives its notice. Later findings then start new lines.
func (d *folder) forget() {
	if len(d.lines) > maxFatal {
		clear(d.lines)
	}
}

// cost is what the line's latest finding costs, by which a full page keeps the cheapest. It grows with
// each repeat in the notice. A fatal finding pays nothing for what came in earlier notices; any other
// does, so that one common warning does not crowd out the rest.
func (l *line) cost() int64 {
	repeats := int64(l.rank) * int64(l.Total)
	switch t := l.topic; {
	case repeats == 1 && t.spread == 1:
		return 0 // the first of a rule is always shown
	case t.Kind == report.Fatal:
		return repeats
	case t.Kind == report.Accepted:
		return 10 * repeats * int64(t.spread)
	}
	return repeats * int64(l.topic.spread)
}

// cheapestFirst puts every notice's first topic before any notice's second.
func cheapestFirst(a, b *place) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), a.line.topic.rank-b.line.topic.rank, a.order-b.order)
}

// LeftOut counts the findings that the page has no room for.
func (l *line) LeftOut() int { return l.Total - len(l.Places) }

// LeftOut counts the findings whose message the page has no room for.
func (t *topic) LeftOut() int {
	rest := t.Total
	for _, l := range t.Lines {
		rest -= l.Total
	}
	return rest
}

// tier is the findings of one kind, by notice. A fix takes all its findings to the tier of the gravest.
type tier struct {
	Kind    report.Kind
	Notices []*docket
}

// docket is what a tier lists for one notice.
type docket struct {
	Notice   *node
	Remedies []*remedy
	Topics   []*topic
	// Total counts the findings of those.
	Total int
}

// intoTiers joins the levels downwards, and returns the tiers that have a finding.
func intoTiers(places []*place) (tiers []tier) {
	var dockets [report.Kinds]map[*node]*docket
	docketOf := func(kind report.Kind, notice *node, findings int) *docket {
		if dockets[kind] == nil {
			dockets[kind] = map[*node]*docket{}
		}
		d := cmp.Or(dockets[kind][notice], &docket{Notice: notice})
		dockets[kind][notice], d.Total = d, d.Total+findings
		return d
	}
	slices.SortFunc(places, func(a, b *place) int {
		return cmp.Or(cmp.Compare(a.line.topic.Kind, b.line.topic.Kind), a.order-b.order)
	})
	for _, p := range places {
		l, t := p.line, p.line.topic
		if l.Places = append(l.Places, p); len(l.Places) == 1 {
			t.Lines = append(t.Lines, l)
		}
		t.notice.Shown++
		if t.remedy != nil {
			t.remedy.Shown++
		}
		if t.Shown++; t.Shown > 1 {
			continue
		}
		if t.Anchor = p.order; t.remedy == nil {
			d := docketOf(t.Kind, t.notice, t.Total)
			d.Topics = append(d.Topics, t)
		} else if t.remedy.Topics = append(t.remedy.Topics, t); len(t.remedy.Topics) == 1 {
			d := docketOf(t.remedy.Kind, t.notice, t.remedy.Total)
			d.Remedies = append(d.Remedies, t.remedy)
		}
	}
	for kind := range report.Kinds {
		var list []*docket
		for _, d := range dockets[kind] {
			slices.SortStableFunc(d.Remedies, func(a, b *remedy) int { return b.Total - a.Total })
			list = append(list, d)
		}
		if slices.SortFunc(list, func(a, b *docket) int { return worstNoticeFirst(a.Notice, b.Notice) }); list != nil {
			tiers = append(tiers, tier{kind, list})
		}
	}
	return tiers
}

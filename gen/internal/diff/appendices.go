package diff

import (
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
)

// appendix is an appendix as printed, with what was made of it.
type appendix struct {
	document.Appendix
	compiled *rule.Appendix
	// onlyNoticeTypes is set if its rows hold nothing but notice types, which compareNoticeTypes compares.
	onlyNoticeTypes bool
}

func (e *Edition) appendices() (list []*appendix) {
	for i, compiled := range e.corrected.Appendices {
		const codeAndDescription = 2
		onlyNoticeTypes := compiled == compile.NoticeTypeAppendix(e.corrected) && len(compiled.Header) == codeAndDescription && compiled.Errata == nil
		list = append(list, &appendix{e.doc.Appendices[i], compiled, onlyNoticeTypes})
	}
	return list
}

func (a *appendix) id() string { return strconv.Itoa(a.Number) }

func (a *appendix) version(text string) *Version { return &Version{Line: a.Line, Text: text} }

func (c *comparison) compareAppendices() {
	sameNumber := func(a, b *appendix) bool { return a.Number == b.Number }
	sameTitle := func(a, b *appendix) bool { return a.Title != "" && sameText(a.Title, b.Title) }
	for _, p := range match(c.before.appendices(), c.after.appendices(), both(sameNumber, sameTitle), sameTitle, sameNumber) {
		var changes []Change
		switch {
		case p.before == nil:
			changes = []Change{{Kind: Added, ID: p.after.id(), New: p.after.version(p.after.Title)}}
		case p.after == nil:
			changes = []Change{{Kind: Removed, ID: p.before.id(), Old: p.before.version(p.before.Title)}}
		default:
			for _, change := range append(c.changedPassages(p.before, p.after), changedRows(p.before, p.after)...) {
				changes = append(changes, change.identify(p.before.id(), p.after.id()))
			}
			if changes != nil {
				c.reviewErrata(p.after.compiled.Name(), p.after.Line, p.after.compiled.Errata)
			}
		}
		for _, change := range changes {
			if change.Kind != Wording {
				change.Affects = c.usersOf(p)
			}
			c.report.Appendices = append(c.report.Appendices, change)
		}
	}
}

// changedPassages compares all of two appendices but their rows.
func (c *comparison) changedPassages(before, after *appendix) (changes []Change) {
	add := func(kind Kind, was, now string, details ...string) {
		changes = append(changes, Change{Kind: kind, Details: details, Old: before.version(was), New: after.version(now)})
	}
	if before.Number != after.Number {
		add(Renumbered, before.Title, after.Title)
	}
	if !sameText(before.Title, after.Title) {
		add(Wording, before.Title, after.Title, "title")
	}
	if was, now := cells(before.Header), cells(after.Header); !sameText(was, now) {
		add(Unverified, was, now, "header "+changedWords(was, now))
	}
	switch was := c.renumber(before.Prose); {
	case grammar.SameNormalized(before.Prose, after.Prose):
	case grammar.SameNormalized(was, after.Prose):
		add(Wording, before.Prose, after.Prose, "its references follow the renumbering")
	default:
		kind, details := compareTexts(grammar.NormalizeFormulas(was), grammar.NormalizeFormulas(after.Prose))
		add(kind, before.Prose, after.Prose, details...)
	}
	return changes
}

// usersOf returns the rules of the new edition that use the appendix, or did.
func (c *comparison) usersOf(appendices pair[appendix]) (ids []string) {
	for _, p := range c.rules {
		if p.after != nil && (uses(p.before, appendices.before) || uses(p.after, appendices.after)) {
			ids = append(ids, p.after.ID())
		}
	}
	return ids
}

func uses(r *model.Rule, a *appendix) bool {
	if r == nil || a == nil {
		return false
	}
	names := func(mention grammar.Mention) bool { return mention.Appendix && mention.Number == a.Number }
	return slices.Contains(r.Consults(), a.compiled.Name()) || r.Status == model.Broken && slices.ContainsFunc(grammar.Mentions(r.Text), names)
}

package diff

import (
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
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
	sameTitle := func(a, b *appendix) bool { return a.Title != "" && pairing.SameText(a.Title, b.Title) }
	for _, p := range match(c.before.appendices(), c.after.appendices(), pairing.Both(sameNumber, sameTitle), sameTitle, sameNumber) {
		var changes []Change
		switch {
		case p.Before == nil:
			changes = []Change{{Kind: Added, ID: p.After.id(), New: p.After.version(p.After.Title)}}
		case p.After == nil:
			changes = []Change{{Kind: Removed, ID: p.Before.id(), Old: p.Before.version(p.Before.Title)}}
		default:
			for _, change := range append(c.changedPassages(p.Before, p.After), changedRows(p.Before, p.After)...) {
				changes = append(changes, change.identify(p.Before.id(), p.After.id()))
			}
			if changes != nil {
				c.reviewErrata(p.After.compiled.Name(), p.After.Line, p.After.compiled.Errata)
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
	if !pairing.SameText(before.Title, after.Title) {
		add(Wording, before.Title, after.Title, "title")
	}
	if was, now := cells(before.Header), cells(after.Header); !pairing.SameText(was, now) {
		add(Unverified, was, now, "header "+changedWords(was, now))
	}
	switch was := c.pairs.Renumber(before.Prose); {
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
func (c *comparison) usersOf(appendices pairing.Pair[appendix]) (ids []string) {
	for _, p := range c.rules {
		if p.After != nil && (uses(p.Before, appendices.Before) || uses(p.After, appendices.After)) {
			ids = append(ids, p.After.ID())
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

package diff

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
)

func (c *comparison) compareItems() {
	for _, p := range c.items {
		switch {
		case p.Before == nil:
			c.report.Items = append(c.report.Items, Change{Kind: Added, ID: p.After.id(), New: p.After.version()})
		case p.After == nil:
			c.report.Items = append(c.report.Items, Change{Kind: Removed, ID: p.Before.id(), Old: p.Before.version()})
		default:
			c.compareCells(p.Before, p.After)
		}
	}
}

func (c *comparison) compareCells(before, after *item) {
	change := Change{Kind: Renumbered, Old: before.version(), New: after.version()}.identify(before.id(), after.id())
	for _, cell := range []struct {
		name, was, now string
		matters        bool
	}{
		{"column", before.printedName(), after.printedName(), true},
		{"notice type", strings.ToLower(before.row.NoticeType), strings.ToLower(after.row.NoticeType), true},
		{"data format", before.row.Format, after.row.Format, !sameFormat(before.row.Format, after.row.Format)},
		{"Ap4 ref", before.row.Ap4, after.row.Ap4, false},
	} {
		if pairing.SameText(cell.was, cell.now) {
			continue
		}
		change.Details = append(change.Details, cell.name+" "+arrow(cell.was, cell.now))
		if cell.matters {
			change.Kind, change.Affects = Meaning, ruleIDs(after.ownRules())
		} else if change.Kind != Meaning {
			change.Kind = Wording
		}
	}
	if change.Details != nil {
		c.reviewErrata("item "+after.id(), after.Line, after.Errata)
	}
	if change.Details != nil || change.OldID != "" {
		c.report.Items = append(c.report.Items, change)
	}
}

// sameFormat reports whether two cells spell one format, as X and X(1) do.
func sameFormat(before, after string) bool {
	was, wasFormat := model.ParseFormat(before)
	now, isFormat := model.ParseFormat(after)
	was.Text = now.Text
	return wasFormat && isFormat && was == now
}

func (i *item) id() string { return strconv.Itoa(i.Number) }

func (i *item) version() *Version {
	return &Version{Line: i.Line, Text: cells([]string{i.printedName(), i.row.NoticeType, i.row.Ap4, i.row.Format})}
}

func cells(texts []string) string { return strings.Join(texts, " | ") }

func ruleIDs(rules []*model.Rule) []string { return lists.Map(rules, (*model.Rule).ID) }

func (c *comparison) compareNoticeTypes() {
	sameCode := func(a, b *model.NoticeType) bool { return a.Code == b.Code }
	for _, p := range match(c.before.noticeTypes(), c.after.noticeTypes(), sameCode) {
		var change Change
		switch {
		case p.Before == nil:
			change = Change{Kind: Added, ID: p.After.Code}
		case p.After == nil:
			change = Change{Kind: Removed, ID: p.Before.Code}
		case pairing.SameText(p.Before.Description, p.After.Description):
			continue
		case p.Before.Applies == nil || p.After.Applies == nil:
			change.ID = p.After.Code
			change.Kind, change.Details = compareTexts(p.Before.Description, p.After.Description)
		case c.equivalent(p.Before.Applies, p.After.Applies):
			change = Change{Kind: Wording, ID: p.After.Code}
		default:
			change = Change{Kind: Meaning, ID: p.After.Code, Details: c.differences(p.Before.Applies, p.After.Applies, condition)}
		}
		change.Old, change.New = noticeTypeVersion(p.Before), noticeTypeVersion(p.After)
		for _, item := range c.after.items() {
			if item.TypeCode == change.ID && change.Kind != Wording {
				change.Affects = append(change.Affects, ruleIDs(item.ownRules())...)
			}
		}
		c.report.NoticeTypes = append(c.report.NoticeTypes, change)
	}
}

// noticeTypes returns those that the document itself lists.
func (e *Edition) noticeTypes() []*model.NoticeType {
	return slices.DeleteFunc(slices.Clone(e.corrected.NoticeTypes), func(noticeType *model.NoticeType) bool { return noticeType.Line == 0 })
}

func noticeTypeVersion(noticeType *model.NoticeType) *Version {
	if noticeType == nil {
		return nil
	}
	version := &Version{Line: noticeType.Line, Text: noticeType.Description}
	if noticeType.Applies != nil {
		version.Reading = rule.Describe(noticeType.Applies)
	}
	return version
}

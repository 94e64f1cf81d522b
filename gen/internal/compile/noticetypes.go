package compile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// NoticeTypeAppendix returns the appendix that lists the notice types, or nil.
func NoticeTypeAppendix(m *model.Model) *rule.Appendix {
	for _, appendix := range m.Appendices {
		if columnHeaded(appendix, codeHeader) >= 0 && len(appendix.Header) > 1 {
			return appendix
		}
	}
	return nil
}

const codeHeader = "notice code"

func (c *compiler) readNoticeTypes() {
	if appendix := NoticeTypeAppendix(c.Model); appendix != nil {
		code, description := columnHeaded(appendix, codeHeader), columnHeaded(appendix, "description")
		if description < 0 {
			description = (code + 1) % len(appendix.Header)
		}
		for _, row := range appendix.Rows {
			cells := append(slices.Clone(row.Cells), make([]string, len(appendix.Header))...)
			noticeType := &model.NoticeType{Line: row.Line, Code: strings.ToLower(cells[code]), Description: cells[description]}
			if c.Model.NoticeType(noticeType.Code) != nil {
				c.badAppendix(appendix, row.Line, "the notice type %q is listed twice", noticeType.Code)
			}
			c.Model.NoticeTypes = append(c.Model.NoticeTypes, noticeType)
		}
	}
	for _, missing := range c.spec.Errata.MissingNoticeTypes {
		c.requireReason(missing.Reason, missing.Code)
		if listed := c.Model.NoticeType(missing.Code); listed != nil {
			c.staleErratum(listed.Line, "", "the document now lists the notice type %q", missing.Code)
			continue
		}
		added := runtime.Erratum{Read: missing.Code + ": " + missing.Read, Reason: missing.Reason}
		c.Model.NoticeTypes = append(c.Model.NoticeTypes, &model.NoticeType{Code: missing.Code, Description: missing.Read, Errata: []runtime.Erratum{added}})
	}
	// A document without notice types means "all" for every item, and need not define it.
	if c.Model.NoticeType("all") == nil {
		c.Model.NoticeTypes = append(c.Model.NoticeTypes, &model.NoticeType{Code: "all", Description: "all notice types"})
	}
	for _, noticeType := range c.Model.NoticeTypes {
		c.readNoticeType(noticeType)
	}
	for _, item := range c.Model.Items {
		if !item.General && c.Model.NoticeType(item.TypeCode) == nil {
			c.report(Problem{
				Kind: UnknownNoticeType, Line: item.Line, Rule: fmt.Sprint(item.Number),
				Message: fmt.Sprintf("the notice type %q is not in the list of notice types", item.TypeCode),
				Next:    "correct the cell, or add the type, in spec/errata.toml",
			})
		}
	}
}

func (c *compiler) readNoticeType(noticeType *model.NoticeType) {
	applies, err := grammar.ParseNoticeType(noticeType.Description, c.scope(nil))
	if err == nil {
		noticeType.Applies = quantifyCondition(c.declare(applies), inView{c.Model.Tables[0]})
	} else if slices.ContainsFunc(c.Model.Items, func(item *model.Item) bool { return item.TypeCode == noticeType.Code }) {
		c.report(Problem{
			Kind: BadAppendix, Line: noticeType.Line, Message: fmt.Sprintf("notice type %s: %s", noticeType.Code, err.Message),
			Text: noticeType.Description, Offset: err.Offset,
			Next: "add the term to spec/glossary.toml, or correct the description in spec/errata.toml",
		})
	}
}

package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// assembler assigns each record to the introduction, a rules table or an appendix.
type assembler struct {
	words      vocabulary
	header     *rulesHeader   // of the latest rules table
	appendix   *appendixDraft // the one being read; nil in the introduction and the rules
	items      []*itemDraft
	appendices []*appendixDraft
	faults     []Fault
	// afterHeader is set after a repeated header, so that the next record counts as following a page break.
	afterHeader bool
	// appendixCells counts short rows at their header's width, to which they are padded.
	appendixCells int
}

func assemble(records []record) (*Document, error) {
	records = withoutPageMargins(records)
	a := assembler{words: newVocabulary(records)}
	for i, r := range records {
		if err := a.place(r, records[i+1:]); err != nil {
			return nil, err
		}
	}
	if a.header == nil {
		return nil, fmt.Errorf("no rules table: no row has the titles %s in cells of their own; %s",
			strings.Join(columnTitles[:], ", "), saveAsReadable)
	}
	if len(a.items) == 0 && len(a.faults) == 0 {
		return nil, errors.New("the rules table has no items; check that the file is whole")
	}
	if err := a.checkEnd(records[len(records)-1]); err != nil {
		return nil, err
	}
	items, err := a.finishItems()
	if err != nil {
		return nil, err
	}
	doc := &Document{Items: items, Appendices: a.finishAppendices()}
	doc.Faults = a.faults
	slices.SortStableFunc(doc.Faults, func(x, y Fault) int { return cmp.Compare(x.Line, y.Line) })
	return doc, nil
}

func (a *assembler) place(r record, following []record) (err error) {
	r.afterBreak, a.afterHeader = r.afterBreak || a.afterHeader, false
	if isRulesHeader(r) {
		a.appendix, a.afterHeader = nil, true
		a.header, err = newRulesHeader(r)
		return err
	}
	if heading, ok := parseAppendixHeading(r); ok && a.opensAppendix(r, heading) {
		a.openAppendix(r, heading)
		return nil
	}
	inRules := a.header != nil && a.appendix == nil
	switch {
	case inRules && a.isSectionTitle(r, following):
	case inRules:
		a.placeInRules(r)
	case looksLikeItem(r):
		a.fault(r.line, "", "the row %s has rules but is in no rules table; put the header row above it", excerpt(r.String()))
	case a.appendix != nil:
		a.placeInAppendix(r)
	}
	if a.appendixCells > MaxCells {
		return overLimit(r.line, MaxCells, "cells and paragraphs")
	}
	return nil
}

func looksLikeItem(r record) bool {
	filled := r.filled()
	return slices.ContainsFunc(filled, itemNumber.MatchString) && slices.ContainsFunc(filled, startsWithRule)
}

// isSectionTitle recognises a line such as "Annex". Unless marked as a heading, it must stand
// between a finished rule and a new table or appendix.
func (a *assembler) isSectionTitle(r record, following []record) bool {
	const mostWords = 8
	line := r.String()
	if !r.isLine() || holdsRuleText(line) {
		return false
	}
	if r.heading {
		return true
	}
	if !r.afterBreak || len(following) == 0 || !a.lastRuleIsFinished() {
		return false
	}
	_, beforeAppendix := parseAppendixHeading(following[0])
	return (beforeAppendix || isRulesHeader(following[0])) &&
		startsWith(line, unicode.IsUpper) && !strings.HasSuffix(line, ".") && strings.Count(line, " ") < mostWords
}

// checkEnd looks for the signs of a tab-separated file that stops in the middle of a row.
func (a *assembler) checkEnd(last record) error {
	var unfinished bool
	switch {
	case !last.unended:
	case a.appendix == nil:
		unfinished = !severityEnd.MatchString(last.String()) && a.header.index[rulesColumn] >= len(last.cells)-1
	case a.appendix.header != nil:
		unfinished = len(last.cells) < len(a.appendix.header.cells) && !strings.HasSuffix(last.String(), ".")
	}
	if unfinished {
		return errorAt(last.line, "the file seems cut off: its last row is unfinished; copy it again or, if it is whole, end it with a line break")
	}
	return nil
}

func (a *assembler) fault(line int, rule, format string, args ...any) {
	a.faults = append(a.faults, Fault{Line: line, Rule: rule, Message: fmt.Sprintf(format, args...)})
}

func (a *assembler) faultRepeated(line int, rule, format string, args ...any) {
	a.faults = append(a.faults, Fault{Line: line, Rule: rule, Message: fmt.Sprintf(format, args...), Repeated: true})
}

func (a *assembler) faultUntitledCells(line int, rule string, surplus []string) {
	if len(surplus) > 0 {
		a.fault(line, rule, "the row has text under no column title: %s; remove the stray tab or cell, or give its column a title",
			excerpt(strings.Join(surplus, " | ")))
	}
}

// excerpt quotes the beginning of s for a message.
func excerpt(s string) string {
	const maxCharacters = 120
	beginning := fmt.Sprintf("%.*s", maxCharacters, s)
	if beginning != s {
		beginning += "..."
	}
	return strconv.Quote(beginning)
}

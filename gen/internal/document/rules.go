package document

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	// ruleMarker matches "3:", "3.1:" and "2 :", but not the "12:" of "12:00".
	ruleMarker   = regexp.MustCompile(`(?:^|[ )])(\d{1,3}(?:\.\d{1,2})*) ?:(?:\D|$)`)
	severityMark = regexp.MustCompile(`\( ?[FW] ?\)`)
	severityEnd  = regexp.MustCompile(`\( ?[FW] ?\)[ .;]*$`)
	// referenceEnd matches what makes the next number a reference or a value, as in "item 1: ".
	referenceEnd = regexp.MustCompile(`(?i)(?:\b(?:items?|rules?|table|appendix|annex|note|region|no\.)|[=<>]) ?$`)
)

func holdsRuleText(s string) bool { return startsWithRule(s) || severityMark.MatchString(s) }

func startsWithRule(s string) bool {
	match := ruleMarker.FindStringSubmatchIndex(s)
	return match != nil && match[2] == 0
}

// splitRules cuts a rules cell at its rule numbers. lead is any text before the first.
func splitRules(cell text, words vocabulary) (lead string, rules []Rule) {
	whole, offsets := words.joinWithOffsets(cell)
	textStart := 0
	endText := func(end int) {
		if content := strings.TrimSpace(whole[textStart:end]); len(rules) == 0 {
			lead = content
		} else {
			rules[len(rules)-1].Text = content
		}
	}
	previous := 0
	for at := 0; len(rules) <= MaxRules; {
		match := ruleMarker.FindStringSubmatchIndex(whole[at:])
		if match == nil {
			break
		}
		start, number := at+match[2], whole[at+match[2]:at+match[3]]
		at = start + strings.IndexByte(whole[start:], ':')
		index, startsPiece := slices.BinarySearch(offsets, start)
		if !startsPiece {
			index--
		}
		major, _, _ := strings.Cut(number, ".")
		ordinal, _ := strconv.Atoi(major)
		startsLine := startsPiece && cell[index].before > wrapBreak
		if !beginsRule(whole[textStart:start], startsLine, ordinal-previous) {
			continue
		}
		endText(start)
		rules = append(rules, Rule{Line: cell[index].line, Number: number})
		textStart, previous = at+1, ordinal
	}
	endText(len(whole))
	return lead, rules
}

// beginsRule reports whether a number before a colon starts a rule. before is the text since the last rule's
// number, and step the difference from that number. Not every rule ends in a severity or starts a line.
func beginsRule(before string, startsLine bool, step int) bool {
	const longestStep = 10
	before = ending(before)
	switch {
	case isBlank(before) || severityEnd.MatchString(before):
		return true
	case referenceEnd.MatchString(before):
		return false
	}
	return startsLine || 0 <= step && step <= longestStep
}

// ending returns the last bytes of s. A regexp that is anchored at the end would still scan all of s.
func ending(s string) string {
	const lookBehind = 16
	return s[max(len(s)-lookBehind, 0):]
}

package source

import (
	"fmt"
	"strconv"
	"strings"
)

// maxListed is the most numbers that a filter spells out. Beyond it, their range is asked for.
const maxListed = 20_000

func (t *sqlTable) statement(query Query) string {
	selected := make([]string, len(query.Columns))
	for i, name := range query.Columns {
		selected[i] = t.columns[name].selected
	}
	statement := "select " + strings.Join(selected, ", ") + " from " + t.from
	if query.Only != nil {
		switch column := t.columns[query.Only.Column]; {
		case query.Only.OfTexts && column.textRange != "":
			statement += " where " + column.amongTexts(query.Only.Texts)
		case !query.Only.OfTexts && column.integer:
			statement += " where " + column.amongNumbers(query.Only.Numbers)
		}
	}
	if query.Limit > 0 {
		statement += fmt.Sprint(" limit ", query.Limit)
	}
	return statement
}

func (c sqlColumn) amongNumbers(numbers []int64) string {
	switch {
	case len(numbers) == 0:
		return "1 = 0"
	case len(numbers) > maxListed:
		return fmt.Sprintf("%s between %d and %d%s", c.quoted, numbers[0], numbers[len(numbers)-1], c.orText)
	}
	var list []byte
	for _, number := range numbers {
		list = append(strconv.AppendInt(list, number, 10), ',')
	}
	return fmt.Sprintf("%s in (%s)%s", c.quoted, list[:len(list)-1], c.orText)
}

// amongTexts asks for ranges, which an index can serve, and not for trimmed values. White space sorts
// below "!" or beyond ASCII, so that is where a padded spelling goes on, or starts.
func (c sqlColumn) amongTexts(texts []string) string {
	const belowPrintable, beyondASCII = "!", "\x7f"
	literal := func(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }
	between := func(from, to string) string { return fmt.Sprintf(c.textRange, literal(from), literal(to)) }
	ranges := []string{c.oddTexts}
	for _, text := range texts {
		if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
			return "1 = 1" // it might not mean the same in every dialect
		}
		next := text[:len(text)-1] + string(text[len(text)-1]+1)
		ranges = append(ranges, between(text, text+belowPrintable), between(text+beyondASCII, next))
	}
	return strings.Join(ranges, " or ")
}

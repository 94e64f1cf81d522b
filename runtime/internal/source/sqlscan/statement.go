package sqlscan

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
)

// maxListed is the most numbers that a filter spells out. Beyond it, their range is asked for.
const maxListed = 20_000

// Statement returns the SQL of a scan.
func (t *Table) Statement(query source.Query) string {
	selected := make([]string, len(query.Columns))
	for i, name := range query.Columns {
		selected[i] = t.columns[name].Selected
	}
	statement := "select " + strings.Join(selected, ", ") + " from " + t.From
	if query.Only != nil {
		switch column := t.columns[query.Only.Column]; {
		case query.Only.OfTexts && column.TextRange != "":
			statement += " where " + column.amongTexts(query.Only.Texts)
		case !query.Only.OfTexts && column.Integer:
			statement += " where " + column.amongNumbers(query.Only.Numbers) + " or " + column.Quoted + " is null"
		}
	}
	if query.Limit > 0 {
		statement += fmt.Sprint(" limit ", query.Limit)
	}
	return statement
}

func (c Column) amongNumbers(numbers []int64) string {
	switch {
	case len(numbers) == 0:
		return "1 = 0"
	case len(numbers) > maxListed:
		return fmt.Sprintf("%s between %d and %d%s", c.Quoted, numbers[0], numbers[len(numbers)-1], c.OrText)
	}
	var list []byte
	for _, number := range numbers {
		list = append(strconv.AppendInt(list, number, 10), ',')
	}
	return fmt.Sprintf("%s in (%s)%s", c.Quoted, list[:len(list)-1], c.OrText)
}

// amongTexts asks for ranges, which an index can serve, and not for trimmed values. White space sorts
// below "!" or beyond ASCII, so that is where a padded spelling goes on, or starts.
func (c Column) amongTexts(texts []string) string {
	const belowPrintable, beyondASCII = "!", "\x7f"
	literal := func(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }
	between := func(from, to string) string { return fmt.Sprintf(c.TextRange, literal(from), literal(to)) }
	ranges := []string{c.OddTexts}
	for _, text := range texts {
		if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
			return "1 = 1" // it might not mean the same in every dialect
		}
		next := text[:len(text)-1] + string(text[len(text)-1]+1)
		ranges = append(ranges, between(text, text+belowPrintable), between(text+beyondASCII, next))
	}
	return strings.Join(ranges, " or ")
}

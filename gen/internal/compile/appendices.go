package compile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func (c *compiler) readAppendices(appendices []document.Appendix) {
	for _, printed := range appendices {
		appendix := &rule.Appendix{Line: printed.Line, Number: printed.Number, Title: printed.Title, Prose: printed.Prose, Header: printed.Header}
		for _, row := range printed.Rows {
			appendix.Rows = append(appendix.Rows, rule.AppendixRow{Line: row.Line, Cells: slices.Clone(row.Cells)})
		}
		c.Model.Appendices = append(c.Model.Appendices, appendix)
	}
	c.correctAppendices()
}

func (c *compiler) badAppendix(appendix *rule.Appendix, line int, format string, values ...any) {
	problem := Problem{Kind: BadAppendix, Line: line, Rule: appendix.Name(), Message: fmt.Sprintf(format, values...), Next: nextErratum}
	if appendix.File != "" {
		problem.Kind, problem.File, problem.Rule, problem.Next = BadSpec, appendix.File, "", nextTableRow
	}
	c.report(problem)
}

// columnHeaded returns the place of the first header that contains the words, or -1.
func columnHeaded(appendix *rule.Appendix, words string) int {
	return slices.IndexFunc(appendix.Header, func(header string) bool { return grammar.Says(header, words) })
}

// typedRows reads each row's cells under the headers that contain the given words, and reports the rows that read refuses.
func typedRows[Row any](c *compiler, appendix *rule.Appendix, words []string, read func(cells []cell) (Row, error)) []Row {
	var columns []int
	for _, wanted := range words {
		for i, header := range appendix.Header {
			if !slices.Contains(columns, i) && grammar.Says(header, wanted) {
				columns = append(columns, i)
				break
			}
		}
	}
	if len(columns) < len(words) || len(appendix.Rows) == 0 {
		c.badAppendix(appendix, appendix.Line, "a rule needs it to be a table with columns headed %s", english.List(lists.Map(words, strconv.Quote), "and"))
		return nil
	}
	var rows []Row
	for _, row := range appendix.Rows {
		texts := append(slices.Clone(row.Cells), make([]string, len(appendix.Header))...)
		typed, err := read(lists.Map(columns, func(i int) cell { return cell{texts[i], appendix.Header[i]} }))
		if err != nil {
			c.badAppendix(appendix, row.Line, "%v", err)
			continue
		}
		rows = append(rows, typed)
	}
	return rows
}

// twoColumns is typedRows for two cells that are judged together.
func twoColumns[Row any](c *compiler, appendix *rule.Appendix, words [2]string, wanted string, read func(left, right cell) (Row, bool)) []Row {
	return typedRows(c, appendix, words[:], func(cells []cell) (Row, error) {
		row, ok := read(cells[0], cells[1])
		if !ok {
			return row, fmt.Errorf("%q and %q are not %s", cells[0].text, cells[1].text, wanted)
		}
		return row, nil
	})
}

type cell struct{ text, header string }

var (
	quantityPattern = regexp.MustCompile(`(?i)^(\d{1,3}(?:[ ,]\d{3})+(?:\.\d+)?|\d{1,12}(?:\.\d+)?) ?([kmg]hz)?$`)
	unitPattern     = regexp.MustCompile(`(?i)\b[kmg]hz\b`)
	symbolPattern   = regexp.MustCompile(`^[A-Z0-9]+$`)
)

// megahertz reads a frequency whose unit is in the cell or in its header.
func (c cell) megahertz() (float64, bool) {
	match := quantityPattern.FindStringSubmatch(strings.TrimSpace(c.text))
	if match == nil {
		return 0, false
	}
	number, _ := strconv.ParseFloat(strings.NewReplacer(" ", "", ",", "").Replace(match[1]), 64)
	return grammar.Megahertz(number, strings.ToLower(cmp.Or(match[2], unitPattern.FindString(c.header))))
}

func (c *compiler) readBands(appendix *rule.Appendix) {
	appendix.Bands = twoColumns(c, appendix, [2]string{"from", "to"}, "a lower and a higher frequency", func(from, to cell) (runtime.Band, bool) {
		low, lowOK := from.megahertz()
		high, highOK := to.megahertz()
		return runtime.Band{Low: low, High: high}, lowOK && highOK && low < high
	})
}

func (c *compiler) readLimits(appendix *rule.Appendix) {
	previous := runtime.Limit{Megahertz: -1}
	const wanted = "a frequency above the row before, and a bandwidth, with their units"
	appendix.Limits = twoColumns(c, appendix, [2]string{"highest", "maximum"}, wanted, func(frequency, width cell) (limit runtime.Limit, ok bool) {
		frequency.text, limit.Above = strings.CutPrefix(frequency.text, ">")
		limit.Megahertz, ok = frequency.megahertz()
		widthMHz, widthOK := width.megahertz()
		limit.WidthKHz, _ = grammar.Megahertz(widthMHz, "ghz") // times 1000, exactly
		ok = ok && widthOK && !previous.Above && (limit.Above || limit.Megahertz > previous.Megahertz)
		previous = limit
		return limit, ok
	})
}

func (c *compiler) readPairs(appendix *rule.Appendix) {
	appendix.Pairs = twoColumns(c, appendix, [2]string{"earth", "space"}, "two symbols", func(from, to cell) (runtime.Pair, bool) {
		pair := runtime.Pair{From: strings.Trim(from.text, "() "), To: strings.Trim(to.text, "() ")}
		return pair, symbolPattern.MatchString(pair.From) && symbolPattern.MatchString(pair.To)
	})
}

// parseAppendices reads the appendices that an expression uses, in the way that it uses them.
func (c *compiler) parseAppendices(expr rule.Expr) {
	for node := range rule.Walk(expr) {
		switch node := node.(type) {
		case rule.InBands:
			c.readBands(node.Appendix)
		case rule.Call:
			for _, argument := range node.Arguments {
				switch argument.Kind {
				case rule.LimitsArgument:
					c.readLimits(argument.Appendix)
				case rule.PairsArgument:
					c.readPairs(argument.Appendix)
				case rule.NumberArgument, rule.SymbolsArgument:
				}
			}
		}
	}
}

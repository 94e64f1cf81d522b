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
	c.report(Problem{Kind: BadAppendix, Line: line, Rule: appendix.Name(), Message: fmt.Sprintf(format, values...), Next: nextErratum})
}

// columnHeaded returns the place of the first header that contains the words, or -1.
func columnHeaded(appendix *rule.Appendix, words string) int {
	return slices.IndexFunc(appendix.Header, func(header string) bool { return grammar.Says(header, words) })
}

// typedRows reads each row's cells under the two headers that contain the given words.
func typedRows[Row any](c *compiler, appendix *rule.Appendix, words [2]string, wanted string, read func(left, right cell) (Row, bool)) []Row {
	left := columnHeaded(appendix, words[0])
	right := -1
	for i, header := range appendix.Header {
		if i != left && right < 0 && grammar.Says(header, words[1]) {
			right = i
		}
	}
	if left < 0 || right < 0 || len(appendix.Rows) == 0 {
		c.badAppendix(appendix, appendix.Line, "a rule needs it to be a table with columns headed %q and %q", words[0], words[1])
		return nil
	}
	var rows []Row
	for _, row := range appendix.Rows {
		cells := append(slices.Clone(row.Cells), make([]string, len(appendix.Header))...)
		typed, ok := read(cell{cells[left], appendix.Header[left]}, cell{cells[right], appendix.Header[right]})
		if !ok {
			c.badAppendix(appendix, row.Line, "%q and %q are not %s", cells[left], cells[right], wanted)
			continue
		}
		rows = append(rows, typed)
	}
	return rows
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
	appendix.Bands = typedRows(c, appendix, [2]string{"from", "to"}, "a lower and a higher frequency", func(from, to cell) (runtime.Band, bool) {
		low, lowOK := from.megahertz()
		high, highOK := to.megahertz()
		return runtime.Band{Low: low, High: high}, lowOK && highOK && low < high
	})
}

func (c *compiler) readLimits(appendix *rule.Appendix) {
	previous := runtime.Limit{Megahertz: -1}
	const wanted = "a frequency above the row before, and a bandwidth, with their units"
	appendix.Limits = typedRows(c, appendix, [2]string{"highest", "maximum"}, wanted, func(frequency, width cell) (limit runtime.Limit, ok bool) {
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
	appendix.Pairs = typedRows(c, appendix, [2]string{"earth", "space"}, "two symbols", func(from, to cell) (runtime.Pair, bool) {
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

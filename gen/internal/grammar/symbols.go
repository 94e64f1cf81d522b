package grammar

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// equality reads "= v", "one of ...", "different from item 7", or a bare list of values.
func (p *parser) equality(operand rule.Operand) rule.Expr {
	negated := p.acceptAny("<>", "different from|to|than", "other than", "none of", "neither")
	if !negated {
		p.acceptAny("=", "equal|identical|set to", "the same as")
	}
	start := p.at
	return negateIf(negated, p.first(
		func() rule.Expr { return p.values(operand) },
		func() rule.Expr { return p.provided(operand) },
		func() rule.Expr {
			// Without "=" or "equal to", an item here starts the next clause.
			if !p.tokens[start-1].is("=|<>|from|than|to|as|equal|equals|match|matches") {
				return nil
			}
			other := p.operandFor(operand)
			if _, fixed := other.(rule.Constant); other == nil || fixed {
				return nil
			}
			if rule.Calculated(operand) || rule.Calculated(other) {
				return rule.Exactly(operand, other)
			}
			return rule.Compare{Left: operand, Relation: rule.Equal, Right: other}
		},
	))
}

// values reads a list of symbols, or of numbers if the operand is one.
func (p *parser) values(operand rule.Operand) rule.Expr {
	start := p.at
	field := fieldOf(operand)
	switch rule.KindOf(operand) {
	case runtime.KindSymbol:
		if symbols, blank := p.symbolList(field, func() (string, bool) { return p.symbolOf(field) }); symbols != nil {
			return rule.OneOf{Field: field, Symbols: symbols, OrBlank: blank}
		}
	case runtime.KindNumber:
		texts, blank := p.symbolList(field, func() (string, bool) { return p.numberText(operand) })
		expr := rule.NumberIn{Value: operand}
		for _, text := range texts {
			number, err := strconv.ParseFloat(text, 64)
			if err != nil || !numberPattern.MatchString(strings.TrimLeft(text, "+-")) {
				p.expect(operand, runtime.KindSymbol, start)
				return nil
			}
			expr.Numbers = append(expr.Numbers, number)
		}
		switch {
		case texts == nil:
			return nil
		case blank:
			return joined(rule.Or, expr, presence(field, false))
		case rule.Calculated(operand):
			// Unlike NumberIn, this gives no finding where the calculation has no value.
			return rule.Or(lists.Map(expr.Numbers, func(number float64) rule.Expr { return rule.Exactly(operand, rule.Constant(number)) })...)
		}
		return expr
	case runtime.KindDate:
	}
	return nil
}

// symbolList reads values joined by commas and "or". After "one of", "and" joins them too.
func (p *parser) symbolList(field *runtime.Column, value func() (string, bool)) (symbols []string, blank bool) {
	separators := []string{",? or", ","}
	switch {
	case p.at > 0 && p.tokens[p.at-1].is("neither"):
		separators = []string{",? nor", ","}
	case p.at > 1 && p.tokens[p.at-2].is("none") && p.tokens[p.at-1].is("of"), p.accept("one|any of"):
		p.acceptAny("the following symbols|values? :?", "the symbols|values")
		separators = []string{",? or|and", ","}
	default:
		p.accept("either")
	}
	start := p.at
	member := func() bool {
		// "1,5" may be a decimal comma, so a number needs a space after the comma.
		if p.at > start && p.peek().tight && p.peek().kind == numberToken {
			return false
		}
		if p.accept("blank") {
			blank = true
			return true
		}
		symbol, ok := value()
		if !ok {
			return false
		}
		if symbol == "" {
			blank = true
		} else if !slices.Contains(symbols, symbol) {
			symbols = append(symbols, symbol)
		}
		p.gloss(field, symbols)
		return true
	}
	p.list(member, separators...)
	return symbols, blank
}

func (p *parser) numberText(operand rule.Operand) (string, bool) {
	if p.peek().kind == quotedToken {
		return p.advance().text, true
	}
	number, ok := p.listedNumber(operand)
	return runtime.FormatNumber(number), ok
}

// notOneSymbol matches a description in lower case, a pattern, a list or a range.
var notOneSymbol = regexp.MustCompile(`\p{Ll}|[*?%,…]|\.\.|\.[XN]$|^(NULL|BLANK)$|^(\w\w?|[\d.]+) ?- ?(\w\w?|[\d.]+)$`)

// symbolOf reads a value of the field. It refuses words that stand for one, which no value would ever equal.
func (p *parser) symbolOf(field *runtime.Column) (string, bool) {
	start, quoted := p.at, p.peek().kind == quotedToken
	symbol, ok := p.symbol()
	if !ok || symbol == "" || field.Means(symbol) != "" {
		return symbol, ok
	}
	meant := slices.IndexFunc(field.Meanings, func(meaning runtime.Meaning) bool { return isCalled(meaning, stems(symbol)) })
	first, _, slashed := strings.Cut(symbol, "/")
	// A code of one or two letters cannot be taken for a word, in an item that holds only such codes.
	short := len(symbol) <= min(2, cmp.Or(field.Format.Width, 2)) && field.Format.Width <= 3
	switch {
	case meant >= 0:
		p.reject(start, "%s is no symbol of %s, but the meaning of %q", p.written(start), field, field.Meanings[meant].Symbol)
	case notOneSymbol.MatchString(symbol), slashed && (!quoted || field.Means(first) != ""):
		p.reject(start, "%s is not plainly one symbol: it may be a description, a pattern, a list or a range", p.written(start))
	case !quoted && !short && !strings.ContainsAny(symbol, digitSet):
		p.reject(start, "%s may be a symbol or an abbreviation; a symbol needs quotation marks", symbol)
	default:
		return symbol, true
	}
	return "", false
}

// symbol reads a symbol in quotes, or a bare one in capitals and digits.
func (p *parser) symbol() (string, bool) {
	first := p.peek()
	if first.kind == quotedToken {
		return p.advance().text, true
	}
	if first.kind != numberToken && !p.upperCase(first) || first.is("or|and|not|if|then|br") {
		return "", false
	}
	start := p.at
	p.advance()
	for next := p.peek(); next.tight; next = p.peek() {
		joins := next.is("/|#|.") && p.ahead(1).tight && p.ahead(1).kind != markToken
		if next.kind != wordToken && next.kind != numberToken && !joins {
			break
		}
		p.advance()
	}
	return p.written(start), true
}

func (p *parser) upperCase(word token) bool {
	written := p.text[word.start:word.end]
	return word.kind == wordToken && written == strings.ToUpper(written)
}

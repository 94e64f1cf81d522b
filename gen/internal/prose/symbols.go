package prose

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
)

// equality reads "= v", "one of ...", "different from item 7", or a bare list of values.
func (p *parser) equality(operand model.Operand) model.Expr {
	negated := p.sayAny("<>", "different from|to|than", "other than", "none of", "neither")
	if !negated {
		p.sayAny("=", "equal|identical|set to", "the same as")
	}
	start := p.at
	return negateIf(negated, p.first(
		func() model.Expr { return p.values(operand) },
		func() model.Expr { return p.provided(operand) },
		func() model.Expr {
			// Without "=" or "equal to", an item here starts the next clause.
			if !p.tokens[start-1].is("=|<>|from|than|to|as|equal|equals|match|matches") {
				return nil
			}
			other := p.operandFor(operand)
			if _, fixed := other.(model.Constant); other == nil || fixed {
				return nil
			}
			if model.Calculated(operand) || model.Calculated(other) {
				return model.Exactly(operand, other)
			}
			return model.Compare{Left: operand, Relation: model.Equal, Right: other}
		},
	))
}

// values reads a list of symbols, or of numbers if the operand is one.
func (p *parser) values(operand model.Operand) model.Expr {
	start := p.at
	field := fieldOf(operand)
	switch operand.Kind() {
	case model.Symbol:
		if symbols, blank := p.symbolList(field, p.symbol); symbols != nil {
			return model.OneOf{Field: field, Symbols: symbols, OrBlank: blank}
		}
	case model.Number:
		texts, blank := p.symbolList(field, func() (string, bool) { return p.numberText(operand) })
		test := model.NumberIn{Value: operand}
		for _, text := range texts {
			number, err := strconv.ParseFloat(text, 64)
			if err != nil || !numberPattern.MatchString(strings.TrimLeft(text, "+-")) {
				p.expect(operand, model.Symbol, start)
				return nil
			}
			test.Numbers = append(test.Numbers, number)
		}
		if texts != nil && !blank && model.Calculated(operand) {
			return exactlyOneOf(test)
		}
		if texts != nil && blank && field != nil {
			return model.Or(test, model.Not{Test: model.Provided{Field: field}})
		} else if texts != nil && !blank {
			return test
		}
	case model.Date:
	}
	return nil
}

// symbolList reads values joined by commas and "or". After "one of", "and" joins them too.
func (p *parser) symbolList(field *model.Field, value func() (string, bool)) (symbols []string, blank bool) {
	separators := []string{",? or", ","}
	switch {
	case p.at > 0 && p.tokens[p.at-1].is("neither"):
		separators = []string{",? nor", ","}
	case p.at > 1 && p.tokens[p.at-2].is("none") && p.tokens[p.at-1].is("of"), p.say("one|any of"):
		p.sayAny("the following symbols|values? :?", "the symbols|values")
		separators = []string{",? or|and", ","}
	default:
		p.say("either")
	}
	member := func() bool {
		if p.say("blank") {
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
	for more := p.try(member); more; {
		more = p.try(func() bool {
			// "1,5" may be a decimal comma, so a number needs a space after the comma.
			return p.sayAny(separators...) && (!p.peek().tight || p.peek().kind != numberToken) && member()
		})
	}
	return symbols, blank
}

func (p *parser) numberText(operand model.Operand) (string, bool) {
	if p.peek().kind == quotedToken {
		return p.advance().text, true
	}
	number, ok := p.listedNumber(operand)
	return model.FormatNumber(number), ok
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

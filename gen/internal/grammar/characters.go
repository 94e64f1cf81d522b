package grammar

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const (
	digitSet  = "0123456789"
	letterSet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// form reads what is said of a whole symbol's length and characters.
func (p *parser) form(operand rule.Operand) rule.Expr {
	start := p.at
	field := fieldOf(operand)
	expr := p.first(
		p.after("a? non blank alphanumeric symbol?", func() rule.Expr { return rule.Printable{Field: field} }),
		func() rule.Expr {
			p.acceptAny("a symbol with|of", "a|an")
			lengths := p.lengths()
			switch {
			case len(lengths) == 1 && p.accept("alphanumeric characters"):
				return rule.Code{Field: field, Length: lengths[0]}
			case lengths != nil && p.accept("-? character|characters symbol?"):
				return rule.Length{Field: field, Lengths: lengths}
			}
			return nil
		},
	)
	if expr == nil || !p.expect(operand, runtime.KindSymbol, start) {
		return nil
	}
	return expr
}

// lengths reads "1 or 2".
func (p *parser) lengths() []int {
	var lengths []int
	for more := true; more; more = p.acceptAny(",? or", ",") {
		length, ok := p.count()
		if !ok {
			return nil
		}
		lengths = append(lengths, length)
	}
	return lengths
}

// charactersConsequent reads "the 5th character must be ..." and "the next three characters can be ...".
func (p *parser) charactersConsequent() rule.Expr {
	expr, ok := p.characterSpan()
	p.accept("-")
	if !ok || !p.modal() && !p.accept("can") || !p.accept("be") {
		return nil
	}
	expr.Set = p.characterSet()
	if expr.Set == "" {
		return nil
	}
	expr.Count = expr.To - expr.From + 1
	return expr
}

// characterCount reads "there must be only one alphabetic character (...) in the set of the first four characters".
func (p *parser) characterCount() rule.Expr {
	if !p.thereMust("be only|exactly") {
		return nil
	}
	count, ok := p.count()
	set := p.characterClass()
	if !ok || set == "" || !p.accept("character|characters") {
		return nil
	}
	if p.accept("(") {
		set = p.characterList()
		if set == "" || !p.accept(")") {
			return nil
		}
	}
	if !p.acceptAny("in the set of", "in|among") {
		return nil
	}
	expr, ok := p.characterSpan()
	if !ok {
		return nil
	}
	expr.Set, expr.Count = set, count
	return expr
}

func (p *parser) characterSpan() (span rule.Characters, ok bool) {
	start := p.at
	p.accept("the")
	if p.accept("next") {
		var count int
		count, ok = p.count()
		span.From, span.To = p.CharactersRead+1, p.CharactersRead+count
		if ok && p.CharactersRead == 0 {
			p.reject(start, "%q follows no rule on earlier characters", p.written(start))
			return span, false
		}
	} else {
		span.From, span.To, ok = p.positions()
	}
	if !ok || !p.accept("character|characters") {
		return span, false
	}
	span.Field = p.owner()
	return span, span.Field != nil && p.expect(rule.Value{Field: span.Field}, runtime.KindSymbol, start)
}

// characterSet reads classes and lists joined by "or", less any that follow "but not".
func (p *parser) characterSet() string {
	set := ""
	for more := true; more; more = p.accept("or") {
		part := p.characterClass()
		if part == "" {
			part = p.characterList()
		}
		if part == "" {
			return ""
		}
		set += part
	}
	excluded := ""
	if p.accept(",? but not") {
		excluded = p.characterList()
		if excluded == "" {
			return ""
		}
	}
	var kept []rune
	for _, character := range set {
		if !strings.ContainsRune(excluded, character) && !slices.Contains(kept, character) {
			kept = append(kept, character)
		}
	}
	return string(kept)
}

func (p *parser) characterClass() string {
	if p.accept("alphabetic") {
		return letterSet
	}
	if !p.accept("numeric") {
		return ""
	}
	set := digitSet
	p.try(func() bool {
		bracket := p.accept("(")
		if !bracket && !p.accept(",? ranging? from") {
			return false
		}
		low, lowOK := p.integer()
		if inclusive, _ := p.inclusion(); !inclusive {
			low++
		}
		linked := p.accept("to")
		high, highOK := p.integer()
		if inclusive, _ := p.inclusion(); !inclusive {
			high--
		}
		if !lowOK || !linked || !highOK || low < 0 || low > high || high > 9 || bracket && !p.accept(")") {
			return false
		}
		set = digitSet[low : high+1]
		return true
	})
	return set
}

func (p *parser) characterList() string {
	start := p.at
	symbols, blank := p.symbolList(p.Self, p.symbol)
	if blank || slices.ContainsFunc(symbols, func(symbol string) bool { return utf8.RuneCountInString(symbol) != 1 }) {
		p.reject(start, "%q is not a list of single characters", p.written(start))
		return ""
	}
	return strings.Join(symbols, "")
}

package mutate

import (
	"fmt"
	"math"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// callVariants changes what a sentence hands to its hand-written check.
func callVariants(call rule.Call) (all []variant) {
	for i, argument := range call.Arguments {
		changed := argument
		with := func() rule.Expr {
			other := call
			other.Arguments = replaced(call.Arguments, i, changed)
			return other
		}
		switch argument.Kind {
		case rule.NumberArgument:
			all = append(all, moved(MoveArgument, argument.Name, argument.Number, lastPlace(argument.Number), func(number float64) rule.Expr {
				changed.Number = number
				return with()
			})...)
		case rule.SymbolsArgument:
			all = append(all, dropped(argument.Name, argument.Symbols, func(symbols []string) rule.Expr {
				changed.Symbols = symbols
				return with()
			})...)
		case rule.LimitsArgument, rule.PairsArgument:
			all = append(all, appendixVariants(argument.Appendix, func(appendix *rule.Appendix) rule.Expr {
				changed.Appendix = appendix
				return with()
			})...)
		}
	}
	return all
}

// lastPlace is one unit of a number's last digit: 0.1 for 7.7.
func lastPlace(number float64) float64 {
	_, decimals, _ := strings.Cut(runtime.FormatNumber(number), ".")
	return math.Pow10(-len(decimals))
}

// appendixVariants drops each band and each pair, and moves each limit.
func appendixVariants(appendix *rule.Appendix, with func(*rule.Appendix) rule.Expr) (all []variant) {
	changed := func(edit func(*rule.Appendix)) rule.Expr {
		other := *appendix
		edit(&other)
		return with(&other)
	}
	for i, band := range appendix.Bands {
		change := fmt.Sprintf("%s without %s to %s MHz", appendix.Name(), runtime.FormatNumber(band.Low), runtime.FormatNumber(band.High))
		all = append(all, variant{changed(func(a *rule.Appendix) { a.Bands = without(a.Bands, i) }), ChangeAppendix, change})
	}
	for i, pair := range appendix.Pairs {
		change := fmt.Sprintf("%s without %s, %s", appendix.Name(), pair.From, pair.To)
		all = append(all, variant{changed(func(a *rule.Appendix) { a.Pairs = without(a.Pairs, i) }), ChangeAppendix, change})
	}
	for i, limit := range appendix.Limits {
		withLimit := func(megahertz, widthKHz float64) rule.Expr {
			row := runtime.Limit{Megahertz: megahertz, Above: limit.Above, WidthKHz: widthKHz}
			return changed(func(a *rule.Appendix) { a.Limits = replaced(a.Limits, i, row) })
		}
		row := fmt.Sprintf("%s, row %d:", appendix.Name(), i+1)
		all = append(all, moved(ChangeAppendix, row+" MHz", limit.Megahertz, 1, func(to float64) rule.Expr { return withLimit(to, limit.WidthKHz) })...)
		all = append(all, moved(ChangeAppendix, row+" kHz", limit.WidthKHz, 1, func(to float64) rule.Expr { return withLimit(limit.Megahertz, to) })...)
	}
	return all
}

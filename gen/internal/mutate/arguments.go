package mutate

import (
	"fmt"
	"math"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
)

// callVariants changes what a sentence hands to its hand-written check.
func callVariants(call model.Call) (all []variant) {
	for i, argument := range call.Arguments {
		changed := argument
		with := func() model.Expr {
			other := call
			other.Arguments = replaced(call.Arguments, i, changed)
			return other
		}
		switch argument.Kind {
		case model.NumberArgument:
			all = append(all, moved(MoveArgument, argument.Name, argument.Number, lastPlace(argument.Number), func(number float64) model.Expr {
				changed.Number = number
				return with()
			})...)
		case model.SymbolsArgument:
			all = append(all, dropped(argument.Name, argument.Symbols, func(symbols []string) model.Expr {
				changed.Symbols = symbols
				return with()
			})...)
		case model.LimitsArgument, model.PairsArgument:
			all = append(all, appendixVariants(argument.Appendix, func(appendix *model.Appendix) model.Expr {
				changed.Appendix = appendix
				return with()
			})...)
		}
	}
	return all
}

// lastPlace is one unit of a number's last digit: 0.1 for 7.7.
func lastPlace(number float64) float64 {
	_, decimals, _ := strings.Cut(model.FormatNumber(number), ".")
	return math.Pow10(-len(decimals))
}

// appendixVariants drops each band and each pair, and moves each limit.
func appendixVariants(appendix *model.Appendix, with func(*model.Appendix) model.Expr) (all []variant) {
	changed := func(edit func(*model.Appendix)) model.Expr {
		other := *appendix
		edit(&other)
		return with(&other)
	}
	for i, band := range appendix.Bands {
		change := fmt.Sprintf("%s without %s to %s MHz", appendix.Name(), model.FormatNumber(band.Low), model.FormatNumber(band.High))
		all = append(all, variant{changed(func(a *model.Appendix) { a.Bands = without(a.Bands, i) }), ChangeAppendix, change})
	}
	for i, pair := range appendix.Pairs {
		change := fmt.Sprintf("%s without %s, %s", appendix.Name(), pair.From, pair.To)
		all = append(all, variant{changed(func(a *model.Appendix) { a.Pairs = without(a.Pairs, i) }), ChangeAppendix, change})
	}
	for i, limit := range appendix.Limits {
		withLimit := func(megahertz, widthKHz float64) model.Expr {
			row := model.Limit{Megahertz: megahertz, Above: limit.Above, WidthKHz: widthKHz}
			return changed(func(a *model.Appendix) { a.Limits = replaced(a.Limits, i, row) })
		}
		row := fmt.Sprintf("%s, row %d:", appendix.Name(), i+1)
		all = append(all, moved(ChangeAppendix, row+" MHz", limit.Megahertz, 1, func(to float64) model.Expr { return withLimit(to, limit.WidthKHz) })...)
		all = append(all, moved(ChangeAppendix, row+" kHz", limit.WidthKHz, 1, func(to float64) model.Expr { return withLimit(limit.Megahertz, to) })...)
	}
	return all
}

package rule

import (
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// Reading is all that a rule requires: its expression, and the rows on which that runs.
type Reading struct {
	Expr  Expr
	Scope runtime.Scope
	// Table is that of the rule's item. It is nil for a rule about all tables.
	Table *runtime.Table
}

// ReadingOf returns the reading of a rule in the catalogue. It has no expression if the rule has no tree.
func ReadingOf(item *runtime.Item, r *runtime.Rule) Reading {
	reading := Reading{Expr: RootOf(r.Tree), Scope: r.Scope}
	if item.Column != nil {
		reading.Table = item.Column.Table
	}
	return reading
}

// String prints the reading with the fields' labels, item numbers and units.
func (r Reading) String() string { return r.print(byLabel) }

// Stable prints the reading with {table.field} for each field, so that no new label or item number changes it.
func (r Reading) Stable() string { return r.print(byPlaceholder) }

func (r Reading) print(naming naming) string {
	before, after := r.ScopeWords()
	return before + printer{true, naming}.expr(r.Expr, Trailing) + after
}

// ScopeWords returns what the reading says of its scope, before and after the expression.
func (r Reading) ScopeWords() (before, after string) {
	switch {
	case r.Scope == runtime.OtherNoticeTypes:
		return "where an item's notice type does not apply, ", ""
	case r.Scope == runtime.EachRowOrNone && r.Table.Parent != nil:
		return "", "; this applies even if the " + r.Table.Parent.Title + " has no " + r.Table.Title
	}
	return "", ""
}

// Line is a line of an indented reading.
type Line struct {
	Depth int
	Text  string
}

// longLine is the length above which a phrase that has parts is broken into lines.
const longLine = 110

// Indented prints the reading as an outline, in which indentation takes the place of brackets. A short reading
// is one line. It is nil without an expression.
func (r Reading) Indented() []Line {
	if r.Expr == nil {
		return nil
	}
	before, after := r.ScopeWords()
	lines := printer{must: true}.indented(phraseOf(r.Expr), 0)
	lines[0].Text = before + lines[0].Text
	return appendWords(lines, 0, after)
}

func (p printer) indented(ph phrase, depth int) []Line {
	text := p.print(ph, Trailing)
	switch {
	case len(text) <= longLine && !ph.hasBrackets(Trailing):
		return []Line{{depth, text}}
	case ph.form == nil:
		return p.indentedList(ph, depth)
	}
	var lines []Line
	from := 0
	for i, part := range ph.form.Parts {
		inner, ok := ph.partAt(i)
		if !ok {
			continue
		}
		lines, from = appendWords(lines, depth, p.parts(ph, from, i)), i+1
		if i == 0 {
			lines = p.indented(inner, depth) // what a trailing form follows is not inside it
		} else {
			lines = append(lines, p.inside(part.Hole).indented(inner, depth+1)...)
		}
	}
	return appendWords(lines, depth, p.parts(ph, from, len(ph.form.Parts)))
}

func (p printer) indentedList(ph phrase, depth int) (lines []Line) {
	for i, part := range Parts(ph.node.(Expr)) {
		item := phraseOf(part)
		own := p.indented(item, depth)
		if item.level() == List || item.level() == Trailing {
			// Its lines would seem to be parts of this list.
			_, alternatives := part.(Any)
			heading := english.Choose(alternatives, "at least one of these:", "all of this:")
			own = append([]Line{{depth, heading}}, p.indented(item, depth+1)...)
		}
		if i > 0 {
			own[0].Text = ph.conjunction() + " " + own[0].Text
		}
		lines = append(lines, own...)
	}
	return lines
}

// partAt returns the expression in a part of a connective's form.
func (ph phrase) partAt(i int) (inner phrase, ok bool) {
	expr, ok := ph.values[i].(Expr)
	if !ok || ph.form.Parts[i].Hole.Slot == CheckSlot {
		return phrase{}, false
	}
	return phraseOf(expr), true
}

// hasBrackets reports whether the phrase, or an expression in it, is printed in brackets.
func (ph phrase) hasBrackets(most Level) bool {
	found := ph.level() > most
	if ph.form == nil {
		for _, part := range Parts(ph.node.(Expr)) {
			found = found || phraseOf(part).hasBrackets(Closed)
		}
	}
	for i := range ph.values {
		if inner, ok := ph.partAt(i); ok {
			found = found || inner.hasBrackets(ph.form.Parts[i].Hole.Level)
		}
	}
	return found
}

// appendWords adds a line, without the punctuation that would join it to the one before.
func appendWords(lines []Line, depth int, words string) []Line {
	if text := strings.TrimSpace(strings.TrimLeft(words, ",;")); text != "" {
		return append(lines, Line{depth, text})
	}
	return lines
}

package grammar

import (
	"slices"
	"sync"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Glossary holds the phrases that are data and not grammar.
type Glossary struct {
	// Provision is the field that "submitted under" is about.
	Provision *runtime.Column
	// DatePrefix starts the names of the columns that hold dates.
	DatePrefix string
	asides     []aside
	terms      []entry[rule.Expr]
	names      []entry[[]*runtime.Column]
	// partlyListed gives, for a description of bands, those that its appendix lacks.
	partlyListed []entry[string]
	// titles holds other words for a row of a table.
	titles map[*runtime.Table][]string

	indexed sync.Once
	byName  map[string][]*runtime.Column
}

type aside struct {
	phrase []token
	fields []*runtime.Column
	says   string
}

type entry[Meaning any] struct {
	phrase  []token
	meaning Meaning
}

// AddAside adds an explanatory phrase that is ignored in those rules of the fields that contain the words says.
// Without fields, it is ignored in every rule.
func (g *Glossary) AddAside(phrase string, fields []*runtime.Column, says string) {
	g.asides = append(g.asides, aside{lex(phrase), fields, says})
}

// AddTitles adds other words for a row of a table.
func (g *Glossary) AddTitles(table *runtime.Table, titles []string) {
	if g.titles == nil {
		g.titles = map[*runtime.Table][]string{}
	}
	g.titles[table] = titles
}

// AddTerm adds a phrase that stands for a condition.
func (g *Glossary) AddTerm(phrase string, meaning rule.Expr) {
	g.terms = add(g.terms, phrase, meaning)
}

// AddName adds a phrase that stands for items.
func (g *Glossary) AddName(phrase string, fields []*runtime.Column) {
	g.names = add(g.names, phrase, fields)
}

// AddPartlyListed adds a description of bands that covers more than the appendix which it points to.
func (g *Glossary) AddPartlyListed(phrase, unlisted string) {
	g.partlyListed = add(g.partlyListed, phrase, unlisted)
}

// add keeps the longest phrases first, so that they win.
func add[Meaning any](entries []entry[Meaning], phrase string, meaning Meaning) []entry[Meaning] {
	entries = append(entries, entry[Meaning]{lex(phrase), meaning})
	slices.SortStableFunc(entries, func(a, b entry[Meaning]) int { return len(b.phrase) - len(a.phrase) })
	return entries
}

// lookUp reads the first of the entries' phrases that matches, and returns its meaning.
func lookUp[Meaning any](p *parser, entries []entry[Meaning], same func(next, wanted token) bool) (meaning Meaning) {
	for _, entry := range entries {
		if p.acceptTokens(entry.phrase, same) {
			return entry.meaning
		}
	}
	return meaning
}

// term reads a phrase that stands for a condition, in the singular or the plural.
func (p *parser) term() rule.Expr { return lookUp(p, p.Glossary.terms, token.sameStem) }

// name reads a phrase that stands for items.
func (p *parser) name() []*runtime.Column { return lookUp(p, p.Glossary.names, token.same) }

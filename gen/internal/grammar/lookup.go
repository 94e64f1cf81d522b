package grammar

import (
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

var tableName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

func (p *parser) listed(operand rule.Operand) rule.Expr {
	return p.lookup(subject{operands: []rule.Operand{operand}}.fields())
}

// lookup reads "present in the reference table NAME" and its variants.
func (p *parser) lookup(fields []*runtime.Column) rule.Expr {
	if fields == nil {
		return nil
	}
	addedByBR := p.accept("added by br")
	if !addedByBR {
		p.try(func() bool {
			return p.accept("a? valid") && p.isNameOf(p.nameSpan("in|listed|present|"+clauseWords), fields, "code")
		})
		p.accept("present|exist|exists|found|listed|appear|appears|included|contained")
	}
	p.accept("as a primary key")
	if !p.accept("in the?") {
		return nil
	}
	name := p.nameSpan("table")
	if !p.peek().is("table") || !p.accept("table") {
		return nil
	}
	start := p.at
	reference := p.reference(fields)
	if reference == nil || !p.allKnown(name, p.wordsForTable(reference, fields), "table "+reference.Name) {
		return nil
	}
	expr := rule.Lookup{Reference: reference.Reference, AddedByBR: addedByBR}
	for _, column := range reference.Columns {
		field := reference.From[column]
		if len(fields) == 0 {
			break
		} else if field == nil || field == fields[0] {
			field, fields = fields[0], fields[1:]
		}
		if field.Kind != column.Kind {
			return p.reject(start, "%s is a %s, but %s.%s is a %s", field, field.Kind, reference.Name, column.Name, column.Kind)
		}
		if field.Name != column.Name && slices.ContainsFunc(reference.Columns, func(other *runtime.Column) bool { return other.Name == field.Name }) {
			return p.refuse(TwoReadings, start, "it has two readings: %s is looked up in %s.%s, or in %[2]s.%[4]s", field, reference.Name, column.Name, field.Name)
		}
		expr.Fields = append(expr.Fields, field)
	}
	if len(fields) > 0 {
		return p.reject(start, "table %s has no column for %s; add one in spec/layout.toml", reference.Name, fields[0])
	}
	p.remarks()
	// "for the operating agency indicated in item 1605" must name a column that the look-up compares.
	p.try(func() bool { return p.accept("for") && slices.Contains(expr.Fields, p.subjectField()) })
	p.sentence.Internal = p.sentence.Internal || addedByBR
	return expr
}

// wordsForTable returns the words by which a reference table may be called: those for what it lists.
func (p *parser) wordsForTable(reference *model.Reference, fields []*runtime.Column) vocabulary {
	for _, item := range p.Model.Items {
		if item.Field != nil && item.Field.Name == reference.Columns[0].Name {
			fields = append(slices.Clip(fields), item.Field)
		}
	}
	return p.wordsFor(fields...).addNames("reference code")
}

// reference reads a table's name or description. A table that the layout lacks gets the fields as columns.
func (p *parser) reference(fields []*runtime.Column) *model.Reference {
	for _, known := range p.Model.References {
		if p.acceptTokens(lex(known.Phrase), token.same) {
			return known
		}
	}
	name := strings.ToLower(p.peek().text)
	switch {
	case p.peek().kind == quotedToken, p.peek().kind == wordToken && strings.Contains(name, "_"):
		p.advance()
	case p.peek().is("<") && p.ahead(2).is(">"):
		name = p.ahead(1).text
		p.at += 3
	default:
		return nil
	}
	if known := p.Model.Reference(name); known != nil {
		return known
	}
	if !tableName.MatchString(name) || p.Model.Table(name) != nil {
		p.reject(p.at-1, "%q cannot be the name of a reference table", name)
		return nil
	}
	reference := &model.Reference{Reference: &runtime.Reference{Name: name}}
	for _, field := range fields {
		reference.Columns = append(reference.Columns, &runtime.Column{Name: field.Name, Kind: field.Kind, Format: field.Format, Short: model.IsShort(field.Format)})
	}
	return reference
}

// validFor reads "valid for the administration in item 7". The table is left for the item to supply.
func (p *parser) validFor(operand rule.Operand) rule.Expr {
	if !p.accept("a? valid symbol? for") {
		return nil
	}
	return p.pairedWith(rule.Paired{Symbol: fieldOf(operand)})
}

// sameAdministration reads "the corresponding symbol of the notifying administration in this table
// must be the same as item 1623".
func (p *parser) sameAdministration() rule.Expr {
	if !p.accept("the corresponding symbol of the notifying? administration in this table") {
		return nil
	}
	if !p.modal() || !p.accept("be") || !p.acceptAny("the same as", "equal to", "=") {
		return nil
	}
	return p.pairedWith(rule.Paired{Symbol: p.Self, NeedsOwner: true})
}

// pairedWith reads the item with which the symbol is paired.
func (p *parser) pairedWith(expr rule.Paired) rule.Expr {
	start := p.at
	expr.Owner = p.subjectField()
	if expr.Symbol == nil || expr.Owner == nil || !p.expect(rule.Value{Field: expr.Owner}, runtime.KindSymbol, start) {
		return nil
	}
	return expr
}

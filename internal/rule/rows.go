package rule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Lookup is met when a row of a reference table starts with the fields' values.
type Lookup struct {
	Reference *runtime.Reference `outline:"reference table"`
	Fields    []*runtime.Column
	// AddedByBR marks a look-up that is about BR having registered a new value.
	AddedByBR bool `outline:"-"`
}

func (Lookup) operator() operator { return &lookupEntry }

var lookupEntry = predicate[Lookup]{
	call: func(n Lookup) Term { return lookupCall(n.Reference, "Has", n.Fields...) },
	eval: func(n Lookup, env Env) runtime.Outcome {
		return env.ownRow().Lookup(n.Reference).Has(lists.Map(n.Fields, env.Cell)...)
	},
	english:    say[Lookup]("{Fields} <is> in table {Reference}"),
	validate:   func(n Lookup) error { return validateLookup(n.Reference, n.Fields...) },
	message:    Lookup.clause,
	blank:      noFinding[Lookup],
	boundaries: noBoundaries[Lookup],
	traits:     Traits{Reach: ReferenceTable, CaseSensitive: true},
}

func (n Lookup) clause(d describer) clause.Clause {
	fields := lists.Map(n.Fields, d.field)
	subject, owners := fields[len(fields)-1], fields[:len(fields)-1]
	if symbols := shortList(n.Reference, subject); symbols != nil && len(owners) == 0 {
		return clause.OneOf(subject, symbols, false)
	}
	return listedClause(n.Reference, subject, owners...)
}

// shortList returns all the symbols of a reference table, if it is short and the field has a meaning for each.
func shortList(reference *runtime.Reference, field clause.Value) (symbols []string) {
	const longest = 12
	data := field.Row.Lookup(reference)
	if !field.Current().HasValue() || data.Len() > longest {
		return nil
	}
	for _, meaning := range field.Column.Meanings {
		if data.Has(runtime.SymbolCell(meaning.Symbol)).Met() {
			symbols = append(symbols, meaning.Symbol)
		}
	}
	if len(symbols) != data.Len() {
		return nil
	}
	return symbols
}

// listedClause says that a reference table lists the subject for its owners.
func listedClause(reference *runtime.Reference, subject clause.Value, owners ...clause.Value) clause.Clause {
	place := "in " + reference.Called()
	if len(owners) > 0 {
		place += " for " + english.List(lists.Map(owners, func(owner clause.Value) string {
			return owner.NameAndValue() + english.Choose(owner.Current().Present(), "", ", which is not given"+clause.EndAside)
		}), "and")
	}
	c := clause.Is(clause.Plain, subject, place)
	c.Others, c.CaseMatters = owners, subject.HasLowerCase()
	c.Complaint = func() string { return subject.NameAndValue() + subject.Verb() + "not " + place }
	return c
}

// Paired is met when a reference table lists a symbol with its owner.
type Paired struct {
	Reference     *runtime.Reference `outline:"reference table"`
	Symbol, Owner *runtime.Column
	// NeedsOwner makes a listed symbol fail without an owner, as any equality does.
	NeedsOwner bool `outline:"needs owner,omitzero"`
}

func (Paired) operator() operator { return &pairedEntry }

var pairedEntry = predicate[Paired]{
	call: func(n Paired) Term {
		if n.NeedsOwner {
			return lookupCall(n.Reference, "OwnedBy", n.Symbol, n.Owner)
		}
		return lookupCall(n.Reference, "Pairs", n.Symbol, n.Owner)
	},
	eval: func(n Paired, env Env) runtime.Outcome {
		data := env.ownRow().Lookup(n.Reference)
		if n.NeedsOwner {
			return data.OwnedBy(env.Cell(n.Symbol), env.Cell(n.Owner))
		}
		return data.Pairs(env.Cell(n.Symbol), env.Cell(n.Owner))
	},
	english: forms[Paired]{
		{pattern: "{Symbol:symbol} <is> listed for {Owner:symbol} in table {Reference}"},
		{pattern: "{Symbol:symbol} <is> listed for {Owner:symbol} in table {Reference} (nothing is listed for a blank)", fill: func(n *Paired) { n.NeedsOwner = true }},
	},
	validate: func(n Paired) error { return validateLookup(n.Reference, n.Symbol, n.Owner) },
	message: func(n Paired, d describer) clause.Clause {
		return listedClause(n.Reference, d.field(n.Symbol), d.field(n.Owner))
	},
	blank: func(n Paired) []Blank {
		owner := Blank{Field: n.Owner}
		if n.NeedsOwner {
			owner.Verdict = runtime.False
		}
		return []Blank{{Field: n.Symbol}, owner, {Note: "A symbol that table " + n.Reference.Name + " lacks altogether gives no finding here."}}
	},
	boundaries: noBoundaries[Paired],
	traits:     Traits{Reach: ReferenceTable},
}

// validateLookup requires each field to be of the kind of its column in the reference table, if that is known yet.
func validateLookup(reference *runtime.Reference, fields ...*runtime.Column) error {
	if reference == nil {
		return nil
	}
	for i, field := range fields {
		if i >= len(reference.Columns) || reference.Columns[i].Kind != field.Kind {
			names := lists.Map(reference.Columns, func(column *runtime.Column) string { return column.Name + " (a " + column.Kind.String() + ")" })
			return fmt.Errorf("table %s has no place for %s: it holds %s, in that order", reference.Name, field, english.List(names, "and"))
		}
	}
	return nil
}

func lookupCall(reference *runtime.Reference, name string, fields ...*runtime.Column) Term {
	cells := lists.Map(fields, func(field *runtime.Column) Term { return Selector{Value{field}, "Cell"} })
	return method(method(RowOf{}, "Lookup", reference), name, cells...)
}

// ReferenceOf returns the reference table that a predicate reads, or nil.
func ReferenceOf(expr Expr) *runtime.Reference { return memberOfType[*runtime.Reference](expr) }

// Unique is met when no earlier row under the same parent has the same values.
type Unique struct {
	Fields []*runtime.Column
	// EveryRow compares the rows that lack the first field too.
	EveryRow bool `outline:"every row,omitzero"`
	// Within is the table above the parent under whose row the rows are compared, or nil.
	Within *runtime.Table `outline:"within,omitzero"`
}

func (Unique) operator() operator { return &uniqueEntry }

var uniqueEntry = predicate[Unique]{
	call: func(n Unique) Term {
		name, arguments := "Unique", terms(n.Fields)
		if n.EveryRow {
			name += "WithBlanks"
		}
		if n.Within != nil {
			name += "Within"
			arguments = slices.Insert(arguments, 0, Term(n.Within))
		}
		return method(RowOf{n.Fields[0].Table}, name, arguments...)
	},
	eval: func(n Unique, env Env) runtime.Outcome {
		row := env.Row(n.Fields[0].Table)
		switch {
		case n.Within != nil && n.EveryRow:
			return row.UniqueWithBlanksWithin(n.Within, n.Fields...)
		case n.Within != nil:
			return row.UniqueWithin(n.Within, n.Fields...)
		case n.EveryRow:
			return row.UniqueWithBlanks(n.Fields...)
		}
		return row.Unique(n.Fields...)
	},
	english: forms[Unique]{
		{pattern: "{Fields} <is> unique in the {Fields.Table.Parent}"},
		{pattern: "{Fields} <is> unique in the {Fields.Table.Parent} (even where blank)", fill: func(n *Unique) { n.EveryRow = true }},
		{pattern: "{Fields} <is> unique in the whole {Within}"},
		{pattern: "{Fields} <is> unique in the whole {Within} (even where blank)", fill: func(n *Unique) { n.EveryRow = true }},
	},
	validate: Unique.validate,
	message:  Unique.clause,
	blank: func(n Unique) []Blank {
		switch {
		case n.EveryRow:
			return []Blank{{Note: "No row is skipped: in each of the items, blank equals blank."}}
		case len(n.Fields) > 1:
			return []Blank{{Field: n.Fields[0]}, {Note: "Among the other items, blank equals blank."}}
		}
		return noFinding(n)
	},
	boundaries: noBoundaries[Unique],
	traits:     Traits{Reach: OtherRows},
}

func (n Unique) validate() error {
	table := n.Fields[0].Table
	if slices.ContainsFunc(n.Fields, func(field *runtime.Column) bool { return field.Table != table }) {
		return errors.New("the items of a combination must be of one table")
	}
	above := n.Within == nil || table.Parent != nil && table.Parent.Parent.Within(n.Within)
	return require(above, `"the whole" is for a row above the one that holds the `+table.PluralTitle())
}

func (n Unique) clause(d describer) clause.Clause {
	fields, table := lists.Map(n.Fields, d.field), n.Fields[0].Table
	subject, within := fields[0], cmp.Or(n.Within, table.Parent)
	if len(fields) > 1 {
		subject = clause.Value{Description: "the combination of " + english.List(lists.Map(fields, clause.Value.Name), "and")}
	}
	c := clause.Is(clause.Plain, subject, "unique in the "+within.Title)
	c.Others = fields
	c.Complaint = func() string {
		given := slices.DeleteFunc(slices.Clone(fields), func(field clause.Value) bool { return !field.Current().Present() })
		if len(given) == 0 {
			given = fields
		}
		same := english.List(lists.Map(given, func(field clause.Value) string { return clause.Phrase(field.Column) + field.ValueAside() }), "and")
		return "another " + table.Title + " of this " + within.Title + " has the same " + same + ". Change or remove one of the two"
	}
	return c
}

// UniqueInTable is met when no other row of the whole table has the value.
type UniqueInTable struct{ Field *runtime.Column }

func (UniqueInTable) operator() operator { return &uniqueInTableEntry }

var uniqueInTableEntry = predicate[UniqueInTable]{
	call:    func(n UniqueInTable) Term { return method(RowOf{n.Field.Table}, "UniqueInTable", n.Field) },
	eval:    func(n UniqueInTable, env Env) runtime.Outcome { return env.Row(n.Field.Table).UniqueInTable(n.Field) },
	english: say[UniqueInTable]("{Field} <is> unique in the whole table"),
	message: func(n UniqueInTable, d describer) clause.Clause {
		return clause.Is(clause.Plain, d.field(n.Field), "unique in the database")
	},
	blank:      noFinding[UniqueInTable],
	boundaries: noBoundaries[UniqueInTable],
	traits:     Traits{Reach: OtherRows},
}

// Uniform is met when the rows under one parent that have a value have the same as the first.
type Uniform struct {
	Field *runtime.Column
	// Within is the table above the parent under whose row the rows are compared, or nil.
	Within *runtime.Table `outline:"within,omitzero"`
}

func (Uniform) operator() operator { return &uniformEntry }

var uniformEntry = predicate[Uniform]{
	call: func(n Uniform) Term {
		if n.Within != nil {
			return method(RowOf{n.Field.Table}, "SameWithin", n.Within, n.Field)
		}
		return method(RowOf{n.Field.Table}, "SameAsSiblings", n.Field)
	},
	eval: func(n Uniform, env Env) runtime.Outcome {
		if n.Within != nil {
			return env.Row(n.Field.Table).SameWithin(n.Within, n.Field)
		}
		return env.Row(n.Field.Table).SameAsSiblings(n.Field)
	},
	english: forms[Uniform]{
		{pattern: "{Field} <is> the same in every {Field.Table} of the {Field.Table.Parent}"},
		{pattern: "{Field} <is> the same in every {Field.Table} of the {Within}", fill: func(n *Uniform) {
			if n.Within == n.Field.Table.Parent {
				n.Within = nil // the first form reads these words too, and both must give one tree
			}
		}},
	},
	validate: func(n Uniform) error {
		if n.Within == nil {
			return nil
		}
		return validateWithin(n.Field.Table, n.Within)
	},
	message: func(n Uniform, d describer) clause.Clause {
		c := clause.Is(clause.Plain, d.field(n.Field), "the same in every "+n.Field.Table.Title+" of the "+cmp.Or(n.Within, n.Field.Table.Parent).Title)
		if other := d.outcome.Witness(); other != nil {
			name := d.rowNames.Name(other)
			if other.Parent != d.Row(n.Field.Table).Parent {
				name += " of " + d.rowNames.Name(other.Parent)
			}
			c.Origin = name + " has " + clause.Field(other, n.Field).Shown()
		}
		return c
	},
	blank:      noFinding[Uniform],
	boundaries: noBoundaries[Uniform],
	traits:     Traits{Reach: OtherRows},
}

// Smallest is met by the row with the smallest value under its parent.
type Smallest struct{ Field *runtime.Column }

func (Smallest) operator() operator { return &smallestEntry }

var smallestEntry = predicate[Smallest]{
	call:    func(n Smallest) Term { return method(RowOf{n.Field.Table}, "HasSmallest", n.Field) },
	eval:    func(n Smallest, env Env) runtime.Outcome { return env.Row(n.Field.Table).HasSmallest(n.Field) },
	english: say[Smallest]("{Field:number} <is> the smallest in the {Field.Table.Parent}"),
	message: func(n Smallest, d describer) clause.Clause {
		return clause.Is(clause.Plain, d.field(n.Field), "the smallest in the "+n.Field.Table.Parent.Title)
	},
	blank:      noFinding[Smallest],
	boundaries: noBoundaries[Smallest],
	traits:     Traits{Reach: OtherRows},
}

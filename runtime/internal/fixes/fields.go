package fixes

import (
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// mostListed is the length up to which every value of a reference table is tried. In a longer list, some would tie.
const mostListed = 16

// field is what the rules say about the values of one column.
type field struct {
	column *runtime.Column
	// decimals is how many its format has.
	decimals int
	// symbols are those that the rules name.
	symbols []string
	lookups []*lookup
	// inputs are the columns of the same row that its calculating rules read.
	inputs []*runtime.Column
	// vocabulary is made when it is first needed, since a reference table may be large.
	vocabulary func() *vocabulary
}

// vocabulary is the symbols that a column may hold.
type vocabulary struct {
	spellings, usualNames spelling.Index
	// listed is all of them, but for those of a long reference table.
	listed []string
}

// lookup is a reference table that a rule holds a field against, together with other fields.
type lookup struct {
	reference *runtime.Reference
	// bound has the notice's column for each of the table's, or nil.
	bound []*runtime.Column
	// partners leads from the values of the other bound columns to those of the field.
	partners func() map[string][]runtime.Cell
}

var decimalsOfFormat = regexp.MustCompile(`\.9(?:\((\d+)\))?$`)

func (f *Finder) readCatalogue(catalogue *runtime.Catalogue) {
	f.fields = map[*runtime.Column]*field{}
	for _, table := range catalogue.Schema.Tables {
		for _, column := range table.Columns {
			next := &field{column: column}
			next.vocabulary = sync.OnceValue(func() *vocabulary { return f.gather(next) })
			f.fields[column] = next
		}
	}
	for _, item := range catalogue.Items {
		if item.Column == nil {
			continue
		}
		own := f.fields[item.Column]
		if match := decimalsOfFormat.FindStringSubmatch(item.Format); match != nil {
			count, _ := strconv.Atoi(match[1]) // ".9" has no count
			own.decimals = max(count, 1)
		}
		for _, column := range item.NoticeType.Reads {
			if len(f.fields[column].symbols) > 0 && !slices.Contains(f.typeColumns, column) {
				f.typeColumns = append(f.typeColumns, column)
			}
		}
		for i := range item.Rules {
			if rule := &item.Rules[i]; !rule.Advice {
				own.read(rule)
				f.bind(catalogue.Schema, item, rule)
			}
		}
	}
}

// read notes what one of the field's own rules says of it.
func (d *field) read(rule *runtime.Rule) {
	for _, symbol := range rule.Symbols {
		if !slices.Contains(d.symbols, symbol) {
			d.symbols = append(d.symbols, symbol)
		}
	}
	for _, column := range rule.Reads {
		if rule.Status != runtime.Generated && column.Table == d.column.Table {
			d.inputs = append(d.inputs, column)
		}
	}
}

// bind matches the columns of the reference tables that a rule consults with those that it reads, by name.
func (f *Finder) bind(schema *runtime.Schema, item *runtime.Item, rule *runtime.Rule) {
	read := append([]*runtime.Column{item.Column}, rule.Reads...)
	for _, reference := range schema.References {
		if !slices.Contains(rule.Consults, reference.Name) {
			continue
		}
		bound := make([]*runtime.Column, len(reference.Columns))
		for i, column := range reference.Columns {
			if place := slices.IndexFunc(read, func(c *runtime.Column) bool { return c.Name == column.Name }); place >= 0 {
				bound[i] = read[place]
			}
		}
		for place, column := range bound {
			same := func(l *lookup) bool { return l.reference == reference && slices.Equal(l.bound, bound) }
			if d := f.fields[column]; d != nil && !slices.ContainsFunc(d.lookups, same) {
				next := &lookup{reference: reference, bound: bound}
				next.partners = sync.OnceValue(func() map[string][]runtime.Cell { return next.index(f.rowsOf(reference), place) })
				d.lookups = append(d.lookups, next)
			}
		}
	}
}

func (f *Finder) rowsOf(reference *runtime.Reference) *runtime.ReferenceData {
	return (&runtime.Row{Inputs: &f.loaded.Inputs}).Lookup(reference)
}

func (l *lookup) index(data *runtime.ReferenceData, place int) map[string][]runtime.Cell {
	partners := map[string][]runtime.Cell{}
	for row := range data.All() {
		var key []byte
		for i, column := range l.bound {
			if column != nil && i != place {
				key = row[i].AppendKey(key)
			}
		}
		if held := partners[string(key)]; row[place].HasValue() && len(held) <= mostListed && !slices.Contains(held, row[place]) {
			partners[string(key)] = append(held, row[place])
		}
	}
	return partners
}

// valuesFor returns the column's values in the reference rows that agree with the notice's other fields. Of
// too many it returns only one that repeats such a field, as a country does its administration.
func (l *lookup) valuesFor(row *runtime.Row, own *runtime.Column) []runtime.Cell {
	var key []byte
	var repeated []runtime.Cell
	for _, column := range l.bound {
		if column == nil || column == own {
			continue
		}
		other := row.See(column.Table)
		if other == nil || !other.Cells[column.Index].HasValue() {
			return nil
		}
		if key = other.Cells[column.Index].AppendKey(key); own.Kind == runtime.KindSymbol && column.Kind == own.Kind {
			repeated = append(repeated, other.Cells[column.Index])
		}
	}
	if key == nil {
		return nil
	}
	if values := l.partners()[string(key)]; len(values) <= mostListed {
		return values
	}
	return repeated
}

func (f *Finder) gather(d *field) *vocabulary {
	v := &vocabulary{listed: slices.Clone(d.symbols)}
	for _, symbol := range d.symbols {
		v.spellings.Add(symbol)
	}
	for _, meaning := range d.column.Meanings {
		for _, name := range append([]string{meaning.Means}, meaning.Names...) {
			v.usualNames.AddAs(name, meaning.Symbol)
		}
	}
	addUsualNames(&v.usualNames, d.column.Name)
	// A symbol that has a newer name is accepted, but not offered.
	v.listed = slices.DeleteFunc(v.listed, func(symbol string) bool {
		names := v.usualNames.Alike(symbol)
		return len(names) > 0 && !slices.Contains(names, symbol)
	})
	var gathered []*runtime.Reference
	for _, l := range d.lookups {
		if l.bound[0] != d.column || slices.Contains(gathered, l.reference) {
			continue
		}
		gathered = append(gathered, l.reference)
		data := f.rowsOf(l.reference)
		for row := range data.All() {
			// A table with more columns lists things, such as stations, of which another is no fix.
			if v.spellings.Add(row[0].String()); len(row) == 1 && data.Len() <= mostListed {
				v.listed = append(v.listed, row[0].String())
			}
		}
	}
	if d.column == srs.EStnSatNameColumn {
		for name := range f.loaded.Inputs.Register.Filings {
			v.spellings.Add(name)
		}
	}
	return v
}

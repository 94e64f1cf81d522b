package fixes

import (
	_ "embed" // for the usual names
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// maxListed is the length up to which every value of a reference table is tried. In a longer list, some would tie.
const maxListed = 16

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

// lookup is a reference table that a rule looks a field up in, together with other fields.
type lookup struct {
	reference *runtime.Reference
	// bound has the notice's column for each of the table's, or nil.
	bound []*runtime.Column
	// matches maps the values of the other bound columns to those of the field.
	matches func() map[string][]runtime.Cell
}

var decimalsOfFormat = regexp.MustCompile(`\.9(?:\((\d+)\))?$`)

func (f *Finder) readCatalogue(catalogue *runtime.Catalogue) {
	f.fields = map[*runtime.Column]*field{}
	for _, table := range catalogue.Schema.Tables {
		for _, column := range table.Columns {
			next := &field{column: column}
			next.vocabulary = sync.OnceValue(func() *vocabulary { return f.vocabularyOf(next) })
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
				own.addRule(rule)
				f.bind(catalogue.Schema, item, rule)
			}
		}
	}
}

// addRule notes what one of the field's own rules says of it.
func (f *field) addRule(rule *runtime.Rule) {
	for _, symbol := range rule.Symbols {
		if !slices.Contains(f.symbols, symbol) {
			f.symbols = append(f.symbols, symbol)
		}
	}
	for _, column := range rule.Reads {
		if rule.Status != runtime.Generated && column.Table == f.column.Table {
			f.inputs = append(f.inputs, column)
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
			if own := f.fields[column]; own != nil && !slices.ContainsFunc(own.lookups, same) {
				next := &lookup{reference: reference, bound: bound}
				next.matches = sync.OnceValue(func() map[string][]runtime.Cell { return next.index(f.rowsOf(reference), place) })
				own.lookups = append(own.lookups, next)
			}
		}
	}
}

func (f *Finder) rowsOf(reference *runtime.Reference) *runtime.ReferenceData {
	return (&runtime.Row{Inputs: &f.loaded.Inputs}).Lookup(reference)
}

func (l *lookup) index(data *runtime.ReferenceData, place int) map[string][]runtime.Cell {
	matches := map[string][]runtime.Cell{}
	for row := range data.All() {
		var key []byte
		for i, column := range l.bound {
			if column != nil && i != place {
				key = row[i].AppendKey(key)
			}
		}
		if held := matches[string(key)]; row[place].HasValue() && len(held) <= maxListed && !slices.Contains(held, row[place]) {
			matches[string(key)] = append(held, row[place])
		}
	}
	return matches
}

// valuesFor returns the column's values in the reference rows that agree with the notice's other fields. If
// there are too many, it returns the symbols of those fields, since a country often has its administration's symbol.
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
		key = other.Cells[column.Index].AppendKey(key)
		if own.Kind == runtime.KindSymbol && column.Kind == own.Kind {
			repeated = append(repeated, other.Cells[column.Index])
		}
	}
	if key == nil {
		return nil
	}
	if values := l.matches()[string(key)]; len(values) <= maxListed {
		return values
	}
	return repeated
}

func (f *Finder) vocabularyOf(own *field) *vocabulary {
	v := &vocabulary{listed: slices.Clone(own.symbols)}
	for _, symbol := range own.symbols {
		v.spellings.Add(symbol)
	}
	for _, meaning := range own.column.Meanings {
		for _, name := range append([]string{meaning.Means}, meaning.Names...) {
			v.usualNames.AddAs(name, meaning.Symbol)
		}
	}
	addUsualNames(&v.usualNames, own.column.Name)
	// A symbol that has a newer name is accepted, but not offered.
	v.listed = slices.DeleteFunc(v.listed, func(symbol string) bool {
		names := v.usualNames.Alike(symbol)
		return len(names) > 0 && !slices.Contains(names, symbol)
	})
	var gathered []*runtime.Reference
	for _, l := range own.lookups {
		if l.bound[0] != own.column || slices.Contains(gathered, l.reference) {
			continue
		}
		gathered = append(gathered, l.reference)
		data := f.rowsOf(l.reference)
		for row := range data.All() {
			v.spellings.Add(row[0].String())
			// A table with more columns lists things such as stations, and another station is no fix.
			if len(row) == 1 && data.Len() <= maxListed {
				v.listed = append(v.listed, row[0].String())
			}
		}
	}
	if own.column == srs.EStnSatNameColumn {
		for name := range f.loaded.Inputs.Register.Filings {
			v.spellings.Add(name)
		}
	}
	return v
}

//go:embed names.tsv
var usualNames string

// addUsualNames adds what people write for the symbols of a column: the names of names.tsv and of the built-in tables.
func addUsualNames(index *spelling.Index, column string) {
	for line := range strings.Lines(usualNames) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if len(cells) == 3 && slices.Contains(strings.Fields(cells[0]), column) {
			for name := range strings.SplitSeq(cells[2], ",") {
				index.AddAs(name, cells[1])
			}
		}
	}
	// A built-in table that cannot be read has stopped the load already.
	if table, _ := builtin.Find("rf_" + strings.TrimSuffix(column, "_type")); table != nil {
		for _, row := range table.Rows {
			index.AddAs(row[len(row)-1], row[0])
		}
	}
}

// unsetFlagNames holds the ways to say that a flag is not set, which the SRS writes as a blank.
var unsetFlagNames = sync.OnceValue(func() *spelling.Index {
	var index spelling.Index
	addUsualNames(&index, "unset")
	return &index
})

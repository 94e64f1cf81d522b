package fixes

import (
	_ "embed" // for the usual names
	"slices"
	"strings"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// field is what the rules say about the values of one column.
type field struct {
	column *runtime.Column
	// symbols are those that the rules name, and lists the reference tables that start with its values.
	symbols []string
	lists   []*runtime.Reference
	// vocabulary is made when it is first needed, since a reference table may be large.
	vocabulary func() *vocabulary
}

// vocabulary is the symbols that a column may hold.
type vocabulary struct {
	spellings, usualNames spelling.Index
	// listed is all of them, but for those of a long reference table.
	listed []string
}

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
		for _, column := range item.NoticeType.Reads {
			if len(f.fields[column].symbols) > 0 && !slices.Contains(f.typeColumns, column) {
				f.typeColumns = append(f.typeColumns, column)
			}
		}
		for i := range item.Rules {
			if rule := &item.Rules[i]; !rule.Advice {
				own.symbols = lists.AppendNew(own.symbols, rule.Symbols...)
				f.addLists(catalogue.Schema, item, rule)
			}
		}
	}
}

// addLists matches the first column of each reference table that a rule consults with one that it reads, by name.
func (f *Finder) addLists(schema *runtime.Schema, item *runtime.Item, rule *runtime.Rule) {
	read := append([]*runtime.Column{item.Column}, rule.Reads...)
	for _, reference := range schema.References {
		at := slices.IndexFunc(read, func(c *runtime.Column) bool { return c.Name == reference.Columns[0].Name })
		if at < 0 || !slices.Contains(rule.Consults, reference.Name) {
			continue
		}
		if own := f.fields[read[at]]; own != nil {
			own.lists = lists.AppendNew(own.lists, reference)
		}
	}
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
	for _, reference := range own.lists {
		data := (&runtime.Row{Inputs: &f.loaded.Inputs}).Lookup(reference)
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

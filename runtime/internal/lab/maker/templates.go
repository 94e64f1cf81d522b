package maker

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
)

// table is a table of the cases' schema, with each column's SQL type.
type table struct {
	name string
	// definition is the SQL that creates it.
	definition     string
	columns, types []string
	places         map[string]int
}

type row struct {
	*table
	values []source.Value
}

func (t *table) blank() row { return row{t, make([]source.Value, len(t.columns))} }

func (t *table) has(column string) bool {
	_, found := t.places[column]
	return found
}

func (r row) clone() row { return row{r.table, slices.Clone(r.values)} }

func (r row) at(column string) *source.Value { return &r.values[r.places[column]] }

func (r row) number(column string) float64 { return r.at(column).Number }

func (r row) text(column string) string { return string(r.at(column).Text) }

func (r row) setNumber(column string, number float64) {
	*r.at(column) = source.Value{Kind: source.Number, Number: number}
}

// setText makes "" a NULL.
func (r row) setText(column, text string) {
	*r.at(column) = source.Value{}
	if text != "" {
		*r.at(column) = source.Value{Kind: source.Text, Text: []byte(text)}
	}
}

// templates is the cases' data: each notice's rows by its number, and the reference tables.
type templates struct {
	tables  []*table
	notices map[int][]row
	fixed   []row
}

func (t *templates) table(name string) *table {
	return t.tables[slices.IndexFunc(t.tables, func(t *table) bool { return t.name == name })]
}

var (
	tablePattern  = regexp.MustCompile(`(?s)create table (\w+) \((.*?)\);`)
	columnPattern = regexp.MustCompile(`(\w+) (integer|smallint|real|double|date|varchar)`)
)

func loadTemplates(ctx context.Context) (*templates, error) {
	folder, err := os.MkdirTemp("", "srsval-maker-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "bases.db")
	if err := sample.Write(ctx, path, cases.Script(cases.Bases...)); err != nil {
		return nil, err
	}
	bases, err := open.Location(ctx, path, source.Options{})
	if err != nil {
		return nil, err
	}
	defer bases.Close()

	loaded := &templates{notices: map[int][]row{}}
	noticeOfGroup := map[float64]int{}
	for _, definition := range tablePattern.FindAllStringSubmatch(cases.Schema(), -1) {
		next := &table{name: definition[1], definition: definition[0], places: map[string]int{}}
		for i, column := range columnPattern.FindAllStringSubmatch(definition[2], -1) {
			next.columns = append(next.columns, column[1])
			next.types = append(next.types, column[2])
			next.places[column[1]] = i
		}
		loaded.tables = append(loaded.tables, next)
		err := bases.Scan(ctx, source.Query{Table: next.name, Columns: next.columns}, func(values []source.Value) error {
			loaded.add(row{next, values}.clone(), noticeOfGroup)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return loaded, nil
}

func (t *templates) add(next row, noticeOfGroup map[float64]int) {
	for i := range next.values {
		next.values[i].Text = slices.Clone(next.values[i].Text)
		if next.values[i].Kind == source.Null {
			next.values[i] = source.Value{}
		}
	}
	var notice int
	switch {
	case next.has("ntc_id"):
		notice = int(next.number("ntc_id"))
		if next.has("grp_id") {
			noticeOfGroup[next.number("grp_id")] = notice
		}
	case next.has("grp_id"):
		notice = noticeOfGroup[next.number("grp_id")]
	case strings.HasPrefix(next.name, "rf_") || next.name == "ant_type":
		t.fixed = append(t.fixed, next)
		return
	}
	t.notices[notice] = append(t.notices[notice], next)
}

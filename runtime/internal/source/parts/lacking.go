package parts

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
)

// Lacking returns the parts that have rows of the owner, but for whose rows the table below it is absent,
// and not merely empty. A part that lacks the table is left out if it is split by table, and the
// table is in another of its pieces. The owner is the table whose number the rows carry: notice or grp.
func (d *Database) Lacking(ctx context.Context, table, owner string) ([]source.Source, error) {
	owners, err := d.Holders(ctx, owner)
	if err != nil {
		return nil, ignoreOtherSchema(err)
	}
	holders, err := d.Holders(ctx, table)
	if err != nil || len(holders) == 0 {
		return owners, ignoreOtherSchema(err)
	}
	if len(owners) == 1 {
		return nil, nil
	}
	var lacking []source.Source
	for _, part := range owners {
		found, err := d.hasTableFor(ctx, part, table, owners)
		if err != nil {
			return nil, err
		}
		if !found {
			lacking = append(lacking, part)
		}
	}
	return lacking, nil
}

// hasTableFor reports whether the table is in the part, or in another piece of the same whole. A piece
// with owners of its own has the table for those.
func (d *Database) hasTableFor(ctx context.Context, part source.Source, table string, owners []source.Source) (bool, error) {
	columns, err := part.Columns(ctx, table)
	if ignoreOtherSchema(err) != nil || columns != nil {
		return columns != nil, err
	}
	wholes, err := d.wholes(ctx)
	if err != nil {
		return false, err
	}
	for _, other := range d.Parts {
		if wholes[other] != wholes[part] || slices.Contains(owners, other) {
			continue
		}
		columns, err := other.Columns(ctx, table)
		if ignoreOtherSchema(err) != nil || columns != nil {
			return columns != nil, err
		}
	}
	return false, nil
}

func ignoreOtherSchema(err error) error {
	if errors.Is(err, source.ErrOtherSchema) {
		return nil
	}
	return err
}

// wholes gives the same number to the parts that are pieces of one database that is split by table.
func (d *Database) wholes(ctx context.Context) (map[source.Source]int, error) {
	d.wholesMutex.Lock()
	defer d.wholesMutex.Unlock()
	if d.wholeOf != nil {
		return d.wholeOf, nil
	}
	wholeOf, contents := map[source.Source]int{}, make([]content, len(d.Parts))
	for i, part := range d.Parts {
		var err error
		contents[i], err = contentOf(ctx, part)
		if err != nil {
			return nil, err
		}
		wholeOf[part] = i
	}
	for _, upper := range contents {
		for _, lower := range contents {
			kept, dropped := wholeOf[upper.part], wholeOf[lower.part]
			if kept == dropped {
				continue
			}
			joined, err := d.continues(ctx, upper, lower)
			if err != nil {
				return nil, err
			}
			for part, whole := range wholeOf {
				if joined && whole == dropped {
					wholeOf[part] = kept
				}
			}
		}
	}
	d.wholeOf = wholeOf
	return wholeOf, nil
}

// keyColumn is a table's column of notice numbers or of group numbers.
type keyColumn struct{ table, name string }

// ownerKeys are the numbers by which rows find their owner, the nearest owner first.
var ownerKeys = []keyColumn{{"grp", "grp_id"}, {"notice", "ntc_id"}}

// content is what a part has of notices.
type content struct {
	part source.Source
	// filled names its tables with rows.
	filled []string
	// loose are those of them whose owner has no row in the part.
	loose []looseTable
}

type looseTable struct {
	name  string
	owner keyColumn
}

func contentOf(ctx context.Context, part source.Source) (content, error) {
	found := content{part: part}
	for _, table := range meaning.Tables() {
		if meaning.IsLookUp(table) {
			continue
		}
		filled, err := HasRows(ctx, part, table)
		if err != nil {
			return content{}, err
		}
		if filled {
			found.filled = append(found.filled, table)
		}
	}
	for _, table := range found.filled {
		columns, err := part.Columns(ctx, table)
		if err != nil {
			return content{}, err
		}
		place := slices.IndexFunc(ownerKeys, func(key keyColumn) bool { return key.table != table && slices.Contains(columns, key.name) })
		if place >= 0 && !slices.Contains(found.filled, ownerKeys[place].table) {
			found.loose = append(found.loose, looseTable{table, ownerKeys[place]})
		}
	}
	return found, nil
}

// continues reports whether the lower part holds tables of the upper part's rows.
func (d *Database) continues(ctx context.Context, upper, lower content) (bool, error) {
	if d.IsNumbered(upper.part) && d.IsNumbered(lower.part) {
		return true, nil
	}
	// A part with its own rows of such a table is another copy of the notice, as a circular is beside the SRS.
	if slices.ContainsFunc(lower.loose, func(table looseTable) bool { return slices.Contains(upper.filled, table.name) }) {
		return false, nil
	}
	for _, table := range lower.loose {
		if !slices.Contains(upper.filled, table.owner.table) {
			continue
		}
		shared, err := shareKey(ctx, upper.part, table.owner, lower.part, keyColumn{table.name, table.owner.name})
		if err != nil || shared {
			return shared, err
		}
	}
	return false, nil
}

// shareKey reports whether a row of the lower part carries the number of a row of the upper one.
// The first few rows nearly always settle it, without holding the numbers of a whole SRS.
func shareKey(ctx context.Context, upper source.Source, owner keyColumn, lower source.Source, carried keyColumn) (bool, error) {
	const few = 64
	keys := map[string]bool{}
	_, err := findKey(ctx, lower, carried, few, func(key string) bool {
		keys[key] = true
		return len(keys) >= few
	})
	if err != nil {
		return false, err
	}
	isKnown := func(key string) bool { return keys[key] }
	found, err := findKey(ctx, upper, owner, 0, isKnown)
	if err != nil || found {
		return found, err
	}
	clear(keys)
	_, err = findKey(ctx, upper, owner, 0, func(key string) bool {
		keys[key] = true
		return false
	})
	if err != nil {
		return false, err
	}
	return findKey(ctx, lower, carried, 0, isKnown)
}

// findKey scans a column of numbers, as text, until one is wanted. The limit is that of a source.Query.
func findKey(ctx context.Context, from source.Source, column keyColumn, limit int, wanted func(string) bool) (bool, error) {
	columns, err := from.Columns(ctx, column.table)
	if err != nil || !slices.Contains(columns, column.name) {
		return false, err
	}
	err = from.Scan(ctx, source.Query{Table: column.table, Columns: []string{column.name}, Limit: limit}, func(values []source.Value) error {
		if key := keyText(values[0]); key != "" && wanted(key) {
			return errFound
		}
		return nil
	})
	if errors.Is(err, errFound) {
		return true, nil
	}
	return false, err
}

// keyText spells a number the same way whether the source holds it as a number or as text.
func keyText(value source.Value) string {
	if value.Kind == source.Null {
		return ""
	}
	number := value.Number
	if value.Kind == source.Text {
		text := strings.TrimSpace(string(value.Text))
		parsed, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return text
		}
		number = parsed
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

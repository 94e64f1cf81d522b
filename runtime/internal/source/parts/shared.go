package parts

import (
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// SharedNumberError says that two files are separate filings, since they use the same number.
type SharedNumberError struct {
	// Table is that of the notices or that of the groups.
	Table  *runtime.Table
	Number runtime.Cell
	Files  [2]string
}

func (e *SharedNumberError) Error() string {
	return fmt.Sprintf("%s %s is in both %s and %s, so they are not parts of one database", e.Table.Title, e.Number, e.Files[0], e.Files[1])
}

// RefuseSharedNumbers returns a *SharedNumberError if the rows of two parts could not be told apart:
// they have the same notice or, unless they are numbered parts, the same group in different notices.
func (d *Database) RefuseSharedNumbers(ctx context.Context) error {
	err := d.refuseShared(ctx, srs.NoticeTable, func(source.Source) bool { return false })
	if err != nil {
		return err
	}
	return d.refuseShared(ctx, srs.GrpTable, d.IsNumbered)
}

// keyUse is a row whose key another row has too.
type keyUse struct {
	part   source.Source
	notice runtime.Cell
}

// refuseShared names the lowest key of the table that two parts have, unless both may share it.
func (d *Database) refuseShared(ctx context.Context, table *runtime.Table, mayShare func(source.Source) bool) error {
	holders, err := d.Holders(ctx, table.Name)
	if err != nil || len(holders) < 2 || !slices.ContainsFunc(holders, func(part source.Source) bool { return !mayShare(part) }) {
		return err
	}
	uses, err := d.findRepeatedKeys(ctx, table)
	if err != nil {
		return err
	}
	numbers := scan.Keys(uses)
	slices.SortFunc(numbers, runtime.Cell.Compare)
	for _, number := range numbers {
		for i, first := range uses[number] {
			for _, second := range uses[number][i+1:] {
				sameNotice := table.Parent != nil && first.notice == second.notice
				if first.part != second.part && !sameNotice && (!mayShare(first.part) || !mayShare(second.part)) {
					return &SharedNumberError{table, number, [2]string{first.part.Name(), second.part.Name()}}
				}
			}
		}
	}
	return nil
}

// findRepeatedKeys returns the different uses of each key that several rows of the table have.
func (d *Database) findRepeatedKeys(ctx context.Context, table *runtime.Table) (map[runtime.Cell][]keyUse, error) {
	keys, err := d.indexKeys(ctx, table)
	if err != nil {
		return nil, err
	}
	uses := map[runtime.Cell][]keyUse{}
	for key, rows := range keys.All() {
		if len(rows) > 1 {
			uses[key] = nil
		}
	}
	if len(uses) == 0 {
		return uses, nil
	}
	columns := []*runtime.Column{table.Key[0], table.Column(srs.NoticeNtcIDColumn.Name)}
	if table.Parent == nil {
		columns = columns[:1]
	}
	_, err = d.Select(ctx, columns, columns[:1], func(selection *scan.Selection) error {
		return selection.Rows(ctx, func(row []runtime.Cell) {
			earlier, isRepeated := uses[row[0]]
			if use := (keyUse{selection.Source, row[len(row)-1]}); isRepeated && !slices.Contains(earlier, use) {
				uses[row[0]] = append(earlier, use)
			}
		})
	})
	return uses, err
}

package store

import (
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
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
func RefuseSharedNumbers(ctx context.Context, database *parts.Database) error {
	notices, err := findShared(ctx, database, srs.NoticeNtcIDColumn, func(source.Source) bool { return false })
	if err != nil {
		return err
	}
	if len(notices) > 0 {
		first := notices[0]
		return &SharedNumberError{srs.NoticeTable, first.number, [2]string{first.holders[0].Name(), first.holders[1].Name()}}
	}
	groups, err := findShared(ctx, database, srs.GrpGrpIDColumn, database.IsNumbered)
	if err != nil {
		return err
	}
	return refuseSharedGroups(ctx, database, groups)
}

// sharedNumber is a number that several parts have.
type sharedNumber struct {
	number  runtime.Cell
	holders []source.Source
}

// findShared lists the shared numbers of a key, in ascending order. It reads nothing if all the parts may share them.
func findShared(ctx context.Context, database *parts.Database, key *runtime.Column, mayShare func(source.Source) bool) ([]sharedNumber, error) {
	holders, err := database.Holders(ctx, key.Table.Name)
	if err != nil || len(holders) < 2 || !slices.ContainsFunc(holders, func(part source.Source) bool { return !mayShare(part) }) {
		return nil, err
	}
	var held index
	for place, part := range holders {
		chosen, err := choose(ctx, part, key.Table.Name, []*runtime.Column{key}, key)
		if err == nil {
			err = chosen.scan(ctx, func(row []runtime.Cell) { held.add(row[0], int32(place)) })
		}
		if err != nil {
			return nil, err
		}
	}
	var repeated []runtime.Cell
	held.seal(func(id runtime.Cell, _ []entry) { repeated = append(repeated, id) })
	slices.SortFunc(repeated, runtime.Cell.Compare)
	var shared []sharedNumber
	for _, id := range repeated {
		next := sharedNumber{number: id}
		for _, holder := range held.find(id) {
			next.holders = append(next.holders, holders[holder.slot()])
		}
		if len(next.holders) > 1 {
			shared = append(shared, next)
		}
	}
	return shared, nil
}

func refuseSharedGroups(ctx context.Context, database *parts.Database, groups []sharedNumber) error {
	if len(groups) == 0 {
		return nil
	}
	type use struct {
		part   source.Source
		notice runtime.Cell
	}
	uses := map[runtime.Cell][]use{}
	for _, group := range groups {
		uses[group.number] = nil
	}
	columns := []*runtime.Column{srs.GrpGrpIDColumn, srs.GrpNtcIDColumn}
	_, err := scanParts(ctx, database, srs.GrpTable.Name, columns, columns[:1], func(chosen *selection) error {
		return chosen.scan(ctx, func(row []runtime.Cell) {
			earlier, isShared := uses[row[0]]
			if next := (use{chosen.source, row[1]}); isShared && !slices.Contains(earlier, next) {
				uses[row[0]] = append(earlier, next)
			}
		})
	})
	if err != nil {
		return err
	}
	for _, group := range groups {
		for i, first := range uses[group.number] {
			for _, second := range uses[group.number][i+1:] {
				bothNumbered := database.IsNumbered(first.part) && database.IsNumbered(second.part)
				if first.part != second.part && first.notice != second.notice && !bothNumbered {
					return &SharedNumberError{srs.GrpTable, group.number, [2]string{first.part.Name(), second.part.Name()}}
				}
			}
		}
	}
	return nil
}

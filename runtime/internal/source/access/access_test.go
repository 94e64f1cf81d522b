package access

import (
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

func TestAFilterKeepsTheWantedRowsInAnyOrder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.mdb")
	file, err := accesstest.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	table, err := file.Table("t", accesstest.Column{Name: "whole", Type: accesstest.Long}, accesstest.Column{Name: "wide", Type: accesstest.Double})
	if err != nil {
		t.Fatal(err)
	}
	for _, number := range []int32{0, 4, 5, 6, 5, 9, 8, 10, 9, 11, 10, -4, -3, -2, -3, 7, 9} {
		err = errors.Join(err, table.Append(accesstest.LongValue(number), accesstest.DoubleValue(float64(number))))
	}
	if err := errors.Join(err, file.Close()); err != nil {
		t.Fatal(err)
	}
	opened, _, err := Open(path, path)
	if err != nil {
		t.Fatal(err)
	}
	defer opened.Close()
	for _, column := range []string{"whole", "wide"} {
		var got []float64
		query := source.Query{Table: "t", Columns: []string{column}, Only: &source.Filter{Column: column, Numbers: []int64{-3, 5, 9, 10}}}
		err := opened.Scan(t.Context(), query, func(values []source.Value) error {
			got = append(got, values[0].Number)
			return nil
		})
		if want := []float64{5, 5, 9, 10, 9, 10, -3, -3, 9}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v; want %v", column, got, err, want)
		}
	}
}

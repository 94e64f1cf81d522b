package fixes

import (
	_ "embed" // for the usual names
	"slices"
	"strings"
	"sync"

	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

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

// unset holds the ways to say that a flag is not set, which the SRS writes as a blank.
var unset = sync.OnceValue(func() *spelling.Index {
	var index spelling.Index
	addUsualNames(&index, "unset")
	return &index
})

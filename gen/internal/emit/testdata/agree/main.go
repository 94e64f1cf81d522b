// Command agree holds generated functions against their trees, on random notices. The test writes its samples.
package main

import (
	"log"
	"math/rand/v2"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// sample is a rule of a group.
type sample struct {
	sentence string
	check    runtime.Check
	tree     rule.Tree
}

var random = rand.New(rand.NewPCG(1, 2))

func pick[T any](choices ...T) T { return choices[random.IntN(len(choices))] }

// fill gives a row random values and rows below, and returns the groups among them. A few rows are placeholders.
func fill(row *runtime.Row) (groups []*runtime.Row) {
	for _, column := range row.Table.Columns {
		value := runtime.NumberCell(pick(1.0, 10, 20, 350))
		if column.Kind == runtime.KindSymbol {
			value = runtime.SymbolCell(pick("E", "R", "c r"))
		}
		if random.IntN(40) == 0 {
			value = pick(runtime.Cell{}, runtime.UnavailableCell("it could not be read"))
		}
		row.Cells = append(row.Cells, value)
	}
	if row.Table == srs.GrpTable {
		groups = append(groups, row)
	}
	for _, table := range row.Table.Children {
		rows := make([]runtime.Row, random.IntN(3))
		for i := range rows {
			rows[i] = runtime.Row{Table: table, Parent: row, Index: i}
			groups = append(groups, fill(&rows[i])...)
		}
		row.Below = append(row.Below, rows)
	}
	return groups
}

func main() {
	var groups []*runtime.Row
	for range 300 {
		groups = append(groups, fill(&runtime.Row{Table: srs.NoticeTable})...)
	}
	for _, s := range samples {
		var verdicts []runtime.Verdict
		for _, group := range groups {
			outcome := s.check(group)
			if want := s.tree.Eval(group); outcome != want {
				log.Fatalf("%s: the function gives %v, and the tree %v", s.sentence, outcome, want)
			}
			if outcome.Verdict() == runtime.False && message.ForRule(s.tree)(group, srs.Frequencies.WidthKHz, runtime.Fatal) == "" {
				log.Fatalf("%s: a failure has no message", s.sentence)
			}
			verdicts = append(verdicts, outcome.Verdict())
		}
		for _, verdict := range []runtime.Verdict{runtime.True, runtime.False, runtime.Unknown} {
			if !slices.Contains(verdicts, verdict) {
				log.Fatalf("%s: no group has verdict %d", s.sentence, verdict)
			}
		}
	}
}

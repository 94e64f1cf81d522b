package runtime

import (
	"slices"
	"testing"
)

// A small schema: a notice has groups, and a group has assignments.
var (
	groupID, joinID = &Column{Name: "id"}, &Column{Name: "id"}
	megahertz       = &Column{Name: "mhz", Kind: KindNumber}
	assigned        = &Column{Name: "assigned", Kind: KindNumber}
	unit            = &Column{Name: "unit"}

	notices     = &Table{Name: "notice"}
	frequencies = &FrequencyColumns{Megahertz: megahertz, Value: assigned, Unit: unit}
	groups      = &Table{Name: "group", Parent: notices, Columns: []*Column{groupID}, Join: []*Column{groupID}, Frequency: frequencies}
	assignments = &Table{Name: "assignment", Parent: groups, Columns: []*Column{joinID, megahertz, assigned, unit}, Join: []*Column{joinID}}
	_           = NewSchema([]*Table{notices, groups, assignments}, nil)
)

// noticeOf has a group for each list of assignments.
func noticeOf(lists ...[][]Cell) *Row {
	notice := &Row{Table: notices, Below: [][]Row{make([]Row, len(lists))}}
	for i, list := range lists {
		group := &notice.Below[0][i]
		*group = Row{Table: groups, Parent: notice, Index: i, Cells: make([]Cell, 1), Below: make([][]Row, 1)}
		for j, cells := range list {
			group.Below[0] = append(group.Below[0], Row{Table: assignments, Parent: group, Index: j, Cells: cells})
		}
	}
	return notice
}

func assignment(value float64, symbol string) []Cell {
	return []Cell{{}, {}, NumberCell(value), SymbolCell(symbol)}
}

// summaries returns every summary of the assignments below a row.
func summaries(row *Row) []string {
	var texts []string
	for _, number := range []Number{
		row.Count(assignments), row.CountValues(unit), row.CountSymbol(unit, "G"), row.CountDifferent(unit),
		row.Lowest(assigned), row.Highest(assigned), row.Total(assigned), row.Highest(megahertz),
	} {
		texts = append(texts, number.Describe())
	}
	return texts
}

func TestSummaries(t *testing.T) {
	const blank, unknown = "not provided", "unknown"
	first, second := [][]Cell{assignment(0.1, "G"), assignment(400, "M")}, [][]Cell{assignment(14.2, "G"), {{}, {}, MalformedCell("x"), {}}}
	ofFirst, unread := []string{"2", "2", "1", "2", "0.1", "400", "400.1", "400"}, slices.Repeat([]string{unknown}, 8)
	absent := UnavailableCell("it could not be read")
	withSecond := func(change func(first, second *Row)) *Row {
		notice := noticeOf(first, second)
		change(&notice.Below[0][0], &notice.Below[0][1])
		return notice
	}
	for name, c := range map[string]struct {
		row  *Row
		want []string
	}{
		"a notice":              {noticeOf(first, second), []string{"4", "3", "2", "2", "0.1", "400", "414.3", "14200"}},
		"a group":               {&noticeOf(first, second).Below[0][0], ofFirst},
		"no rows":               {noticeOf(nil), []string{"0", "0", "0", "0", blank, blank, blank, blank}},
		"a suppressed group":    {withSecond(func(_, second *Row) { second.Suppressed = true }), ofFirst},
		"a copy of a group":     {withSecond(func(first, second *Row) { second.Below = first.Below }), ofFirst},
		"unread groups":         {withSecond(func(_, second *Row) { second.Cells, second.Below = []Cell{absent}, nil }), unread},
		"unread assignments":    {noticeOf(first, [][]Cell{slices.Repeat([]Cell{absent}, 4)}), unread},
		"a column that is lost": {noticeOf([][]Cell{{{}, {}, NumberCell(1), absent}}), []string{"1", unknown, unknown, unknown, "1", "1", "1", unknown}},
		"a dropped flag":        {noticeOf([][]Cell{{{}, {}, {}, DroppedCell("gone")}}), []string{"1", unknown, unknown, unknown, blank, blank, blank, blank}},
	} {
		if got := summaries(c.row); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestSameWithinComparesRowsOfDifferentParents(t *testing.T) {
	verdicts := func(lists ...[][]Cell) (all []Verdict) {
		noticeOf(lists...).descend(assignments, func(row *Row) { all = append(all, row.SameWithin(notices, unit).Verdict()) })
		return all
	}
	first, second := [][]Cell{assignment(1, ""), assignment(1, "G")}, [][]Cell{assignment(1, "M"), assignment(1, "G")}
	if got, want := verdicts(first, second), []Verdict{NoValue, True, False, True}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	unread := [][]Cell{slices.Repeat([]Cell{UnavailableCell("it could not be read")}, 4)}
	if got, want := verdicts(first, second, unread), []Verdict{NoValue, Unknown, False, Unknown, Unknown}; !slices.Equal(got, want) {
		t.Errorf("with unread rows: got %v, want %v", got, want)
	}
}

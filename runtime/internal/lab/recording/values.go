package recording

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const (
	blank   = "blank"
	noRows  = "none"
	unknown = "unknown"
)

// columns lists the columns of a notice that the rule reads, its own item's first.
func (s subject) columns() []*runtime.Column {
	var columns []*runtime.Column
	if s.item.Column != nil {
		columns = append(columns, s.item.Column)
	}
	tree := rule.RootOf(s.Tree)
	columns = lists.AppendNew(columns, slices.Concat(rule.Fields(tree), s.Reads)...)
	for node := range rule.Walk(tree) {
		columns = lists.AppendNew(columns, spectrumColumns(node)...)
	}
	return columns
}

// spectrumColumns returns the frequency and the width, for a predicate about bands.
func spectrumColumns(node rule.Expr) []*runtime.Column {
	if group, _ := rule.BandsOf(node); group != nil {
		return []*runtime.Column{group.Frequency.Megahertz, group.Frequency.WidthKHz}
	}
	return nil
}

// values returns what the rule reads from a row. A field of several rows has all their values, in order.
func (s subject) values(row *runtime.Row, judged judgement) (values []examples.Value) {
	if s.Scope == runtime.RequiredTables {
		count := len(rowsBelow(row.Parent, row.Table))
		values = append(values, examples.Value{Label: "table", Text: row.Table.PluralTitle()}, examples.Value{Label: "rows", Text: strconv.Itoa(count)})
	}
	columns := s.columns()
	for _, column := range columns {
		isUnit := column != s.item.Column && s.Calls != "" &&
			slices.ContainsFunc(columns, func(other *runtime.Column) bool { return other.UnitFrom == column.Name })
		if !isUnit && (s.Scope != runtime.RequiredTables || row.Parent.Table.Within(column.Table)) {
			values = append(values, valueOf(column, rowsRead(row, column.Table)))
		}
	}
	if judged.inSiblings != nil {
		values = append(values, siblingValue(row, judged.inSiblings, nil))
	}
	for node := range rule.Walk(rule.RootOf(s.Tree)) {
		values = lists.AppendNew(values, comparedValues(node, row)...)
	}
	return values
}

// comparedValues returns what a predicate reads of the other rows of its table.
func comparedValues(node rule.Expr, row *runtime.Row) (values []examples.Value) {
	if rule.Summarised(node) != nil {
		return summarisedValues(node, row)
	}
	var within *runtime.Table
	switch node := node.(type) {
	case rule.UniqueInTable:
		repeats := row.Inputs.Repeats[node.Field][row.Cells[node.Field.Index]]
		return []examples.Value{{Label: node.Field.Table.PluralTitle() + " with that " + node.Field.Called(), Text: strconv.Itoa(max(repeats, 1))}}
	case rule.Unique:
		within = node.Within
	case rule.Uniform:
		within = node.Within
	}
	for _, column := range rule.OwnFields(node) {
		if rule.TraitsOf(node).Reach == rule.OtherRows && column.Table == row.Table {
			values = append(values, siblingValue(row, column, within))
		}
	}
	return values
}

// summarisedValues returns each count of rows in a predicate or an operand, and the values that each summary is made from.
func summarisedValues(node rule.Node, row *runtime.Row) (values []examples.Value) {
	rowsIn := func(within, table *runtime.Table) []*runtime.Row {
		if above := row.See(within); above != nil {
			return rowsBelow(above, table)
		}
		return rowsRead(row, table)
	}
	switch node := node.(type) {
	case rule.Count:
		return []examples.Value{{Label: "number of " + node.Table.PluralTitle(), Text: strconv.Itoa(len(rowsIn(node.Within, node.Table)))}}
	case rule.Summary:
		value := valueOf(node.Field, rowsIn(node.Within, node.Field.Table))
		value.Label += " in the whole " + node.Within.Title
		return []examples.Value{value}
	}
	for _, operand := range rule.Operands(node) {
		values = append(values, summarisedValues(operand, row)...)
	}
	return values
}

func siblingValue(row *runtime.Row, column *runtime.Column, within *runtime.Table) examples.Value {
	value := valueOf(column, otherRows(row, cmp.Or(within, row.Table.Parent)))
	value.Label += " in the other " + row.Table.PluralTitle()
	return value
}

// valueOf lists a column's values in the rows. A value that they all share is given once.
func valueOf(column *runtime.Column, rows []*runtime.Row) examples.Value {
	const most = 8
	texts := lists.Map(rows, func(row *runtime.Row) string { return show(row, column) })
	switch {
	case len(texts) == 0:
		texts = []string{noRows}
	case len(lists.AppendNew(nil, texts...)) == 1:
		texts = texts[:1]
	case len(texts) > most:
		texts = append(texts[:most], fmt.Sprintf("and %d more", len(texts)-most))
	}
	return examples.Value{Label: column.Called(), Text: strings.Join(texts, ", ")}
}

// show quotes a text that could be taken for something else: a malformed value, or one with odd characters.
func show(row *runtime.Row, column *runtime.Column) string {
	cell := row.Cells[column.Index]
	quoted := strconv.Quote(cell.String())
	switch {
	case !cell.Available():
		return unknown
	case !cell.Present():
		return blank
	case !cell.HasValue(), strings.ContainsAny(quoted, `\,`):
		return quoted
	}
	return row.Show(column)
}

// excludedValues describes an item that the notice's type leaves out.
func excludedValues(item *runtime.Item, row *runtime.Row) []examples.Value {
	values := []examples.Value{
		{Label: "field", Text: item.Column.Called()}, {Label: "value", Text: show(row, item.Column)},
		{Label: "the field is for", Text: item.NoticeType.Description},
	}
	for _, column := range item.NoticeType.Reads {
		values = append(values, valueOf(column, rowsRead(row, column.Table)))
	}
	return values
}

func textValues(text runtime.Text) []examples.Value {
	return []examples.Value{
		{Label: "field", Text: text.Column.Called()}, {Label: "value", Text: cmp.Or(text.String(), blank)},
		{Label: "characters", Text: strconv.Itoa(utf8.RuneCountInString(text.String()))}, {Label: "room in the format", Text: strconv.Itoa(text.Width)},
	}
}

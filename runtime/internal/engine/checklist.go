package engine

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
)

// Nobody confirms a whole database by hand, so only a small one gets a Checklist, and each field has a bound.
const maxChecklistNotices, maxChecklistValues = 50, 40

// Checklist holds the values that a filer must confirm by hand.
type Checklist struct {
	// Made is false where the values were not collected.
	Made bool
	// Unchecked has the values that rules could not check.
	Unchecked []UncheckedValues
	// Attachments has the numbers of the attachments that are cited, which srsval never sees.
	Attachments []FieldValues
}

// FieldValues is the different values of one field, as a filer knows them.
type FieldValues struct {
	Label  string
	Values []string
	// Stated is set if the label is the start of a statement that each value ends, and not the field's name.
	Stated bool
	// More is set if there are others.
	More bool
}

// UncheckedValues is what a rule could not check for one reason.
type UncheckedValues struct {
	Rule   string
	Reason runtime.Reason
	Fields []FieldValues
}

// MergeValues adds fields to a list that has each label, and each of its values, once.
func MergeValues(list []FieldValues, fields ...FieldValues) []FieldValues {
	for _, field := range fields {
		place := slices.IndexFunc(list, func(known FieldValues) bool { return known.Label == field.Label })
		if place < 0 {
			place, list = len(list), append(list, FieldValues{Label: field.Label, Stated: field.Stated})
		}
		known := &list[place]
		known.More = known.More || field.More
		for _, value := range field.Values {
			switch {
			case slices.Contains(known.Values, value):
			case len(known.Values) < maxChecklistValues:
				known.Values = append(known.Values, value)
			default:
				known.More = true
			}
		}
	}
	return list
}

func (c *Checklist) merge(other *Checklist) {
	c.Made = true
	c.Attachments = MergeValues(c.Attachments, other.Attachments...)
	for _, entry := range other.Unchecked {
		c.addValues(entry.Rule, entry.Reason, entry.Fields...)
	}
}

func (c *Checklist) addValues(rule string, reason runtime.Reason, fields ...FieldValues) {
	place := slices.IndexFunc(c.Unchecked, func(known UncheckedValues) bool { return known.Rule == rule && known.Reason == reason })
	if place < 0 {
		place, c.Unchecked = len(c.Unchecked), append(c.Unchecked, UncheckedValues{Rule: rule, Reason: reason})
	}
	c.Unchecked[place].Fields = MergeValues(c.Unchecked[place].Fields, fields...)
}

// addUnchecked adds what the spec says to confirm of a rule's item, or else the item's value. If the rule looks that
// up in a reference table, the other values that it reads are added too, since a filer needs them to find the entry.
func (c *Checklist) addUnchecked(result Result, schema *runtime.Schema) {
	if result.Item.Column == nil {
		return
	}
	if statement, found := statementOf(result, schema); found {
		c.addValues(result.Step.ID, result.Outcome.Reason(), statement)
		return
	}
	columns := []*runtime.Column{result.Item.Column}
	if slices.ContainsFunc(result.Step.Consults, func(name string) bool { return schema.Reference(name) != nil }) {
		columns = append(columns, result.Step.Reads...)
	}
	for _, column := range columns {
		row := filedRow(result.Row, column.Table)
		if row == nil {
			continue
		}
		cell := row.Cells[column.Index]
		if cell.HasValue() || column == result.Item.Column && cell.Available() {
			label, value := describeValue(row, column)
			c.addValues(result.Step.ID, result.Outcome.Reason(), FieldValues{Label: "the " + label, Values: []string{cmp.Or(value, "not given")}})
		}
	}
}

// statementOf returns the first of the spec's words that fit. None fits an item that could not be read.
func statementOf(result Result, schema *runtime.Schema) (statement FieldValues, found bool) {
	column := result.Item.Column
	if row := filedRow(result.Row, column.Table); row == nil || !row.Cells[column.Index].Available() {
		return FieldValues{}, false
	}
	for _, words := range column.Confirm {
		each, whole := withValues(words.Each, result.Row, schema)
		if whole && slices.Contains(result.Step.Consults, words.In) {
			return FieldValues{Label: words.That, Values: []string{each}, Stated: true}, true
		}
	}
	return FieldValues{}, false
}

// filedRow returns the row of a table that another row sees, or nil if the filing has none.
func filedRow(from *runtime.Row, table *runtime.Table) *runtime.Row {
	row := from.See(table)
	if row == nil || row.Index == absent || row.IsPlaceholder() {
		return nil
	}
	return row
}

var valueName = regexp.MustCompile(`\{(\w+)\.(\w+)\}`)

// withValues replaces each {table.column} by the value that a row sees, and reports whether it has them all.
// An edition may lack the column.
func withValues(text string, from *runtime.Row, schema *runtime.Schema) (filled string, whole bool) {
	var pairs []string
	for _, name := range valueName.FindAllStringSubmatch(text, -1) {
		table := schema.Table(name[1])
		if table == nil {
			return "", false
		}
		row, column := filedRow(from, table), table.Column(name[2])
		if row == nil || column == nil || !row.Cells[column.Index].HasValue() {
			return "", false
		}
		_, value := describeValue(row, column)
		pairs = append(pairs, name[0], value)
	}
	return strings.NewReplacer(pairs...).Replace(text), true
}

var positionColumns = []*runtime.Column{
	srs.EStnLatDegColumn, srs.EStnLatMinColumn, srs.EStnLatSecColumn, srs.EStnLatNsColumn,
	srs.EStnLongDegColumn, srs.EStnLongMinColumn, srs.EStnLongSecColumn, srs.EStnLongEwColumn,
}

// describeValue returns a cell's label and value. A part of a position or of a row's name gives the whole.
func describeValue(row *runtime.Row, column *runtime.Column) (label, value string) {
	if slices.Contains(positionColumns, column) {
		for i, mark := range []string{"° ", "' ", `" `, " ", "° ", "' ", `" `, ""} {
			value += row.Cells[positionColumns[i].Index].String() + mark
		}
		return "position", value
	}
	if name := message.NameWith(row, column); name != "" {
		return row.Table.Title, name
	}
	// The sign is easily mistaken, and decides the satellite.
	if cell := row.Cells[column.Index]; column == srs.EStnLongNomColumn && cell.HasValue() && cell.IsNumber() {
		return column.Called(), strings.TrimPrefix(cell.String(), "-") + english.Choose(cell.Float() < 0, " W", " E")
	}
	return column.Called(), row.Show(column)
}

// addAttachments adds those that a submitted row, and the rows below it, cite.
func (c *Checklist) addAttachments(row *runtime.Row, byTable map[*runtime.Table][]*runtime.Column) {
	for _, column := range byTable[row.Table] {
		if cell := row.Cells[column.Index]; cell.HasValue() {
			c.Attachments = MergeValues(c.Attachments, FieldValues{Label: column.Called(), Values: []string{cell.String()}})
		}
	}
	for _, rows := range row.Below {
		for i := range rows {
			// Copies of a row share what is below it.
			if i == 0 || !slices.Equal(rows[i].Cells, rows[i-1].Cells) {
				c.addAttachments(&rows[i], byTable)
			}
		}
	}
}

// attachmentColumns lists them by table. Of the items in which 0 is blank, they are the numbers, and the others are flags.
func attachmentColumns(catalogue *runtime.Catalogue) map[*runtime.Table][]*runtime.Column {
	byTable := map[*runtime.Table][]*runtime.Column{}
	for _, item := range catalogue.Items {
		if item.ZeroIsBlank && item.Column.Kind == runtime.KindNumber {
			byTable[item.Column.Table] = append(byTable[item.Column.Table], item.Column)
		}
	}
	return byTable
}

// Package model is the intermediate form between the rules document and Go: items, rules and their
// trees, with the tables and appendices that those refer to.
package model

import (
	"iter"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Model is one edition of the rules.
type Model struct {
	Document, SHA256 string
	// Schema links the tables and the reference tables, once they are complete.
	Schema       *runtime.Schema
	Tables       []*runtime.Table
	References   []*Reference
	Frequency    *runtime.FrequencyColumns
	Items        []*Item
	NoticeTypes  []*NoticeType
	Appendices   []*rule.Appendix
	Satellite    rule.Expr
	Exits        []Exit
	Suppressions []Suppression
	// Consulted holds the tables that have no items, and that only hand-written code reads.
	Consulted []*runtime.Table
	// Receipt is the date of receipt, or nil.
	Receipt *runtime.Column
	// Modification is nil where spec/ gives no method of merging.
	Modification *Modification
	// Advice holds srsval's own rules, which are no part of the edition.
	Advice []*Rule
	// Regulations holds the tables that the advice reads. It is nil in a model without advice.
	Regulations *runtime.Regulations
	// Removed lists the identities of the rules that only earlier editions had.
	Removed []string
}

// Rules yields every rule in the document's order.
func (m *Model) Rules() iter.Seq[*Rule] {
	return func(yield func(*Rule) bool) {
		for _, item := range m.Items {
			for _, r := range item.Rules {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// RulesAndAdvice yields the document's rules, and then srsval's own.
func (m *Model) RulesAndAdvice() iter.Seq[*Rule] {
	return slices.Values(append(slices.Collect(m.Rules()), m.Advice...))
}

// Original returns the model's rule of which this one is a changed copy.
func (m *Model) Original(changed *Rule) *Rule {
	if changed.Advice == nil {
		return m.Rule(changed.ID())
	}
	return find(m.Advice, func(r *Rule) bool { return r.Advice == changed.Advice })
}

// ItemOf returns the item of a field, or nil. The field may be of another edition.
func (m *Model) ItemOf(field *runtime.Column) *Item {
	return find(m.Items, func(item *Item) bool {
		return item.Field != nil && item.Field.Name == field.Name && item.Field.Table.Name == field.Table.Name
	})
}

// Item returns the item with that number, or nil.
func (m *Model) Item(number int) *Item {
	return find(m.Items, func(item *Item) bool { return item.Number == number })
}

// Rule returns the rule with that id, or nil.
func (m *Model) Rule(id string) *Rule {
	return find(slices.Collect(m.Rules()), func(r *Rule) bool { return r.ID() == id })
}

// Table returns the SRS table of that name, or nil.
func (m *Model) Table(name string) *runtime.Table {
	return find(m.Tables, func(table *runtime.Table) bool { return table.Name == name })
}

// Reference returns the reference table of that name, or nil.
func (m *Model) Reference(name string) *Reference {
	return find(m.References, func(reference *Reference) bool { return reference.Name == name })
}

// Appendix returns the appendix with that number, or nil.
func (m *Model) Appendix(number int) *rule.Appendix {
	return find(m.Appendices, func(appendix *rule.Appendix) bool { return appendix.Number == number })
}

// NoticeType returns the notice type with that code, or nil.
func (m *Model) NoticeType(code string) *NoticeType {
	return find(m.NoticeTypes, func(noticeType *NoticeType) bool { return noticeType.Code == code })
}

func find[T any](list []*T, wanted func(*T) bool) *T {
	if i := slices.IndexFunc(list, wanted); i >= 0 {
		return list[i]
	}
	return nil
}

// Reference is a reference table, with what only the grammar needs of it.
type Reference struct {
	*runtime.Reference
	// Phrase is how a sentence refers to the table without naming it.
	Phrase string
	// Lists is the field whose symbols the table pairs with an administration.
	Lists *runtime.Column
	// From holds, for some of its columns, the field that every look-up compares with that column.
	From map[*runtime.Column]*runtime.Column
}

// NoticeType is a kind of notice that an item may be limited to.
type NoticeType struct {
	Line              int
	Code, Description string
	Errata            []runtime.Erratum
	// Applies is nil where the description is not understood, which matters only if an item uses it.
	Applies rule.Expr
	// Amended takes the place of Applies by default, unless it is nil.
	Amended rule.Expr
}

// Exit ends a notice's validation early.
type Exit struct {
	When     rule.Expr
	Rules    []*Rule
	Complete bool
	// Amended takes the place of When by default, unless it is nil.
	Amended rule.Expr
}

// Suppression limits the checks of a row that is being removed.
type Suppression struct {
	Table  *runtime.Table
	When   rule.Expr
	Fields []*runtime.Column
}

// Modification says how a modification is merged with its target. Package runtime describes the members.
type Modification struct {
	When           rule.Expr
	Published      *runtime.Column
	NeverInherited []*runtime.Column
	AsSubmitted    []*Rule
	Alternatives   [][]runtime.Part
	Dependences    []runtime.Dependence
}

// Package model is the intermediate form between the rules document and Go: items, rules and their
// typed expressions, with the tables and appendices that those refer to.
package model

import (
	"iter"
	"slices"
)

// Model is one edition of the rules.
type Model struct {
	Document, SHA256 string
	Tables           []*Table
	References       []*Reference
	Frequency        Frequency
	Items            []*Item
	NoticeTypes      []*NoticeType
	Appendices       []*Appendix
	Satellite        Expr
	Exits            []Exit
	Suppressions     []Suppression
	// Consulted holds the tables that have no items, and that only hand-written code reads.
	Consulted []*Table
	// Receipt is the date of receipt, or nil.
	Receipt *Field
	// Modification is nil where spec/ gives no method of merging.
	Modification *Modification
	// Advice holds srsval's own rules, which are no part of the edition.
	Advice []*Rule
}

// Rules yields every rule in the document's order.
func (m *Model) Rules() iter.Seq[*Rule] {
	return func(yield func(*Rule) bool) {
		for _, item := range m.Items {
			for _, rule := range item.Rules {
				if !yield(rule) {
					return
				}
			}
		}
	}
}

// Item returns the item with that number, or nil.
func (m *Model) Item(number int) *Item {
	return find(m.Items, func(item *Item) bool { return item.Number == number })
}

// Rule returns the rule with that id, or nil.
func (m *Model) Rule(id string) *Rule {
	return find(slices.Collect(m.Rules()), func(rule *Rule) bool { return rule.ID() == id })
}

// Table returns the SRS table of that name, or nil.
func (m *Model) Table(name string) *Table {
	return find(m.Tables, func(table *Table) bool { return table.Name == name })
}

// Reference returns the reference table of that name, or nil.
func (m *Model) Reference(name string) *Reference {
	return find(m.References, func(reference *Reference) bool { return reference.Name == name })
}

// Appendix returns the appendix with that number, or nil.
func (m *Model) Appendix(number int) *Appendix {
	return find(m.Appendices, func(appendix *Appendix) bool { return appendix.Number == number })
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

// Frequency is the fields that a group's frequencies come from.
type Frequency struct{ Megahertz, Unit, Value, WidthKHz *Field }

// NoticeType is a kind of notice that an item may be limited to.
type NoticeType struct {
	Line              int
	Code, Description string
	Errata            []Erratum
	// Applies is nil where the description is not understood, which matters only if an item uses it.
	Applies Expr
	// Amended takes the place of Applies by default, unless it is nil.
	Amended Expr
}

// Exit ends a notice's validation early.
type Exit struct {
	When     Expr
	Rules    []*Rule
	Complete bool
	// Amended takes the place of When by default, unless it is nil.
	Amended Expr
}

// Suppression limits the checks of a row that is being removed.
type Suppression struct {
	Table  *Table
	When   Expr
	Fields []*Field
}

// Erratum is a correction that was applied.
type Erratum struct {
	Printed string `json:"printed"`
	Read    string `json:"read"`
	Reason  string `json:"reason"`
}

// Appendix is a table or a text at the document's end.
type Appendix struct {
	Line, Number int
	Title, Prose string
	Header       []string
	Rows         []AppendixRow
	Errata       []Erratum

	// The rows as typed values. Each is filled when a rule uses the appendix in that way.
	Bands  []Band
	Limits []Limit
	Pairs  []Pair
}

// AppendixRow is a row as text.
type AppendixRow struct {
	Line  int
	Cells []string
}

// Band is a range of frequencies in MHz.
type Band struct {
	Low  float64 `json:"low_mhz"`
	High float64 `json:"high_mhz"`
}

// Limit is the widest band allowed up to a frequency, or above it.
type Limit struct {
	Megahertz float64 `json:"mhz"`
	Above     bool    `json:"above,omitempty"`
	WidthKHz  float64 `json:"width_khz"`
}

// Pair is a symbol and its counterpart.
type Pair struct {
	From string `json:"from"`
	To   string `json:"to"`
}

// Package modeljson gives the model the form in which it is published as JSON. The model's pointers
// form cycles, so here tables, fields and rules refer to each other by name.
package modeljson

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// FormatVersion rises when a key is removed or changes its meaning.
const FormatVersion = 1

// File is a whole model, ready for encoding/json. Fields are named table.field, and an item's cells are given
// after errata. An expression is a rule.Outline.
type File struct {
	Format       int           `json:"format"`
	Document     string        `json:"document"`
	SHA256       string        `json:"sha256"`
	Tables       []table       `json:"tables"`
	References   []reference   `json:"references"`
	Frequency    frequency     `json:"frequency"`
	Items        []item        `json:"items"`
	NoticeTypes  []noticeType  `json:"notice_types"`
	Appendices   []appendix    `json:"appendices"`
	Satellite    *condition    `json:"satellite,omitempty"`
	Exits        []exit        `json:"exits"`
	Suppressions []suppression `json:"suppressions"`
	Modification *modification `json:"modification,omitempty"`
}

// Of returns the published form of a model.
func Of(m *model.Model) File {
	return File{
		Format: FormatVersion, Document: m.Document, SHA256: m.SHA256,
		Tables: lists.Map(m.Tables, tableOf), References: lists.Map(m.References, referenceOf), Frequency: frequencyOf(m.Frequency),
		Items: lists.Map(m.Items, itemOf), NoticeTypes: lists.Map(m.NoticeTypes, noticeTypeOf), Appendices: lists.Map(m.Appendices, appendixOf),
		Satellite: conditionOf(m.Satellite), Exits: lists.Map(m.Exits, exitOf), Suppressions: lists.Map(m.Suppressions, suppressionOf),
		Modification: modificationOf(m.Modification),
	}
}

type condition struct {
	Reading    string       `json:"reading"`
	Expression rule.Outline `json:"expression"`
}

func conditionOf(expr rule.Expr) *condition {
	if expr == nil {
		return nil
	}
	return &condition{rule.Describe(expr), rule.OutlineOf(expr)}
}

type erratum struct {
	Printed string `json:"printed"`
	Read    string `json:"read"`
	Reason  string `json:"reason"`
}

func errataOf(errata []runtime.Erratum) []erratum {
	return lists.Map(errata, func(e runtime.Erratum) erratum { return erratum(e) })
}

type noticeType struct {
	Code        string     `json:"code"`
	Line        int        `json:"line,omitempty"`
	Description string     `json:"description"`
	Errata      []erratum  `json:"errata,omitempty"`
	Applies     *condition `json:"applies,omitempty"`
}

func noticeTypeOf(n *model.NoticeType) noticeType {
	return noticeType{n.Code, n.Line, n.Description, errataOf(n.Errata), conditionOf(n.Applies)}
}

type appendix struct {
	Number int       `json:"number"`
	Line   int       `json:"line"`
	Title  string    `json:"title"`
	Prose  string    `json:"prose,omitempty"`
	Header []string  `json:"header,omitempty"`
	Rows   []row     `json:"rows,omitempty"`
	Errata []erratum `json:"errata,omitempty"`
	Bands  []band    `json:"bands,omitempty"`
	Limits []limit   `json:"limits,omitempty"`
	Pairs  []pair    `json:"pairs,omitempty"`
}

type row struct {
	Line  int      `json:"line"`
	Cells []string `json:"cells"`
}

type band struct {
	Low  float64 `json:"low_mhz"`
	High float64 `json:"high_mhz"`
}

type limit struct {
	Megahertz float64 `json:"mhz"`
	Above     bool    `json:"above,omitempty"`
	WidthKHz  float64 `json:"width_khz"`
}

type pair struct {
	From string `json:"from"`
	To   string `json:"to"`
}

func appendixOf(a *rule.Appendix) appendix {
	return appendix{
		Number: a.Number, Line: a.Line, Title: a.Title, Prose: a.Prose, Header: a.Header,
		Rows:   lists.Map(a.Rows, func(r rule.AppendixRow) row { return row(r) }),
		Errata: errataOf(a.Errata),
		Bands:  lists.Map(a.Bands, func(b runtime.Band) band { return band(b) }),
		Limits: lists.Map(a.Limits, func(l runtime.Limit) limit { return limit(l) }),
		Pairs:  lists.Map(a.Pairs, func(p runtime.Pair) pair { return pair(p) }),
	}
}

type exit struct {
	When     *condition `json:"when"`
	Rules    []string   `json:"rules"`
	Complete bool       `json:"complete"`
}

func exitOf(e model.Exit) exit {
	return exit{conditionOf(e.When), lists.Map(e.Rules, (*model.Rule).ID), e.Complete}
}

type suppression struct {
	Table  string     `json:"table"`
	When   *condition `json:"when"`
	Fields []string   `json:"fields"`
}

func suppressionOf(s model.Suppression) suppression {
	return suppression{s.Table.Name, conditionOf(s.When), lists.Map(s.Fields, fieldName)}
}

type modification struct {
	When           *condition   `json:"when"`
	Published      string       `json:"published"`
	NeverInherited []string     `json:"never_inherited"`
	AsSubmitted    []string     `json:"as_submitted"`
	Alternatives   [][]string   `json:"alternatives"`
	Dependences    []dependence `json:"dependences"`
}

type dependence struct {
	On           []string `json:"on"`
	NotInherited []string `json:"not_inherited"`
}

func modificationOf(m *model.Modification) *modification {
	if m == nil {
		return nil
	}
	return &modification{
		When: conditionOf(m.When), Published: fieldName(m.Published), NeverInherited: lists.Map(m.NeverInherited, fieldName),
		AsSubmitted: lists.Map(m.AsSubmitted, (*model.Rule).ID), Alternatives: lists.Map(m.Alternatives, partNames),
		Dependences: lists.Map(m.Dependences, func(d runtime.Dependence) dependence {
			return dependence{lists.Map(d.On, fieldName), partNames(d.NotInherited)}
		}),
	}
}

func partNames(parts []runtime.Part) []string { return lists.Map(parts, runtime.Part.String) }

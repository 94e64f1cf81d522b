package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// plan is the catalogue arranged by table, for one run. All the workers read it.
type plan struct {
	catalogue *runtime.Catalogue
	// external leaves out the rules that are BR's own business.
	external bool
	// targetsUnread says why a target that is not found may still exist, or is zero.
	targetsUnread runtime.Reason
	tables        []tablePlan
	types         []*runtime.NoticeType
	exits         []exitPlan
	// otherTypes and required are the rules about all tables.
	otherTypes, required []*Step
	// steps holds every rule that can run, in the document's order.
	steps []*Step

	// passes is by table. It is nil if they stand for none of the rules.
	passes []runtime.TablePass
	// conditions and longestPass size the memory of the passes.
	conditions, longestPass int
}

// Step is a rule as it runs on one item.
type Step struct {
	*runtime.Rule
	Item *runtime.Item
	// first is the index in plan.steps of the first step with this ID, under which all of them count as not checked.
	first int
	// passIndex is the rule's place in the pass of its table, or notInPass.
	passIndex int
	readsArea bool
	// asSubmitted marks a rule that judges what was submitted, and not the merged notice.
	asSubmitted bool
}

const notInPass = -1

type tablePlan struct {
	items []itemPlan
	// zeroIsBlank lists the columns in which 0 means not provided.
	zeroIsBlank []int
	// suppression may be nil. suppressedItems are those that are checked on a row that it meets.
	suppression     *runtime.Suppression
	suppressedItems []itemPlan
	// order lists the columns to sort by: the join, the key, and then the rest.
	order []int
	// parentJoin has the parent's column for each of the table's join columns.
	parentJoin []int
}

type itemPlan struct {
	*runtime.Item
	// typeIndex is the place of the item's notice type in plan.types.
	typeIndex int
	steps     []*Step
}

type exitPlan struct {
	runtime.Exit
	steps []*Step
}

func newPlan(catalogue *runtime.Catalogue, loaded *notices.Store, external bool) *plan {
	p := &plan{catalogue: catalogue, external: external, targetsUnread: loaded.MissingParts}
	for _, table := range catalogue.Schema.Tables {
		p.tables = append(p.tables, planTable(table))
	}
	for _, item := range catalogue.Items {
		p.addItem(item)
	}
	for _, suppression := range catalogue.Suppressions {
		table := &p.tables[suppression.Table.Index]
		table.suppression = &suppression
		table.suppressedItems = filter(table.items, func(item itemPlan) bool { return slices.Contains(suppression.Columns, item.Column) })
	}
	p.addExits()
	p.addPasses()
	return p
}

func planTable(table *runtime.Table) tablePlan {
	var planned tablePlan
	for _, column := range slices.Concat(table.Join, table.Key, table.Columns) {
		if !slices.Contains(planned.order, column.Index) {
			planned.order = append(planned.order, column.Index)
		}
	}
	for _, column := range table.Join {
		planned.parentJoin = append(planned.parentJoin, table.Parent.Column(column.Name).Index)
	}
	return planned
}

func (p *plan) addItem(item *runtime.Item) {
	planned := itemPlan{Item: item}
	for i := range item.Rules {
		rule := &item.Rules[i]
		if rule.Status == runtime.Declarative {
			continue
		}
		if rule.Scope == runtime.EachText {
			p.addTextRule(rule)
			continue
		}
		step := p.addStep(item, rule)
		switch {
		case p.external && rule.Internal:
		case rule.Scope == runtime.OtherNoticeTypes:
			p.otherTypes = append(p.otherTypes, step)
		case item.Column == nil:
			p.required = append(p.required, step)
		default:
			planned.steps = append(planned.steps, step)
		}
	}
	if item.Column == nil {
		return
	}
	if !slices.Contains(p.types, item.NoticeType) {
		p.types = append(p.types, item.NoticeType)
	}
	planned.typeIndex = slices.Index(p.types, item.NoticeType)
	table := &p.tables[item.Column.Table.Index]
	table.items = append(table.items, planned)
	if item.ZeroIsBlank {
		table.zeroIsBlank = append(table.zeroIsBlank, item.Column.Index)
	}
}

func (p *plan) addStep(item *runtime.Item, rule *runtime.Rule) *Step {
	step := &Step{Rule: rule, Item: item, first: len(p.steps), passIndex: notInPass, readsArea: readsArea(item, rule)}
	if last := len(p.steps) - 1; last >= 0 && p.steps[last].ID == rule.ID {
		step.first = p.steps[last].first
	}
	if method := p.catalogue.Modification; method != nil {
		step.asSubmitted = slices.Contains(method.AsSubmitted, rule.ID)
	}
	p.steps = append(p.steps, step)
	return step
}

// anyNotice is the notice type of a rule that runs whatever its item's is.
var anyNotice = &runtime.NoticeType{Applies: func(*runtime.Row) runtime.Outcome { return runtime.Pass() }}

// addTextRule adds a rule about all text items, as an item of its own for each one that is validated.
func (p *plan) addTextRule(rule *runtime.Rule) {
	for _, item := range p.catalogue.Items {
		if item.Width == 0 || item.NotValidated {
			continue
		}
		own := *rule
		own.Scope = runtime.EachRow
		own.Check = func(row *runtime.Row) runtime.Outcome {
			return rule.CheckText(runtime.Text{Symbol: row.Symbol(item.Column.Index), Column: item.Column, Width: item.Width})
		}
		p.addItem(&runtime.Item{
			Number: item.Number, Column: item.Column, NoticeType: anyNotice, Ap4: item.Ap4, Format: item.Format, Rules: []runtime.Rule{own},
		})
	}
}

func (p *plan) addExits() {
	// An earth station with the type of a satellite notice fails a rule of that item.
	p.exits = append(p.exits, exitPlan{
		runtime.Exit{When: p.catalogue.Satellite},
		filter(p.steps, func(step *Step) bool { return step.Item.Column == srs.NoticeNtcTypeColumn && !step.Advice }),
	})
	for _, exit := range p.catalogue.Exits {
		// The rules of a fault run in a filer's view too: they are why the notice cannot be read.
		skipsInternal := exit.Complete && p.external
		steps := filter(p.steps, func(step *Step) bool {
			return slices.Contains(exit.Rules, step.ID) && (!skipsInternal || !step.Internal)
		})
		p.exits = append(p.exits, exitPlan{exit, steps})
	}
}

// addPasses finds the steps in the generated passes. A pass knows its rules by their addresses, so it never
// answers for a copy, which may have another check. Nor does it for a rule that may run on other values than the row's.
func (p *plan) addPasses() {
	indexes := map[*runtime.Rule]int{}
	for _, pass := range p.catalogue.Passes {
		for i, rule := range pass.Rules {
			indexes[rule] = i
		}
		p.longestPass = max(p.longestPass, len(pass.Rules))
		p.conditions += pass.Conditions
	}
	for _, step := range p.steps {
		if index, found := indexes[step.Rule]; found && !step.readsArea && !step.asSubmitted {
			step.passIndex = index
			p.passes = p.catalogue.Passes
		}
	}
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !keep(element) })
}

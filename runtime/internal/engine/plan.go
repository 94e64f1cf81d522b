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

	// A walk has a flag for each check, which says that it can be skipped. flags counts them. The first are those
	// of the notice types, by their index.
	flags int
	// conditions counts those that the generated passes share. usesPasses is false if they answer for no step.
	conditions int
	usesPasses bool
}

// Step is a rule as it runs on one item.
type Step struct {
	*runtime.Rule
	Item *runtime.Item
	// first is the index in plan.steps of the first step with this ID, under which all of them count as not checked.
	first int
	// flag is the index of the flag that skips the step.
	flag      int
	readsArea bool
	// asSubmitted marks a rule that judges what was submitted, and not the merged notice.
	asSubmitted bool
}

type tablePlan struct {
	items []itemPlan
	// checks lists all that is done on a row, in the order of the report.
	checks []check
	// pass is the table's generated pass, which sets the flags from firstFlag on.
	pass      runtime.TablePass
	firstFlag int
	// zeroIsBlank lists the columns in which 0 means not provided.
	zeroIsBlank []int
	// suppression may be nil.
	suppression *runtime.Suppression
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

// check is a step or, without one, the check that the item is not provided in a notice of another type.
type check struct {
	flag int
	step *Step
	item *itemPlan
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
		p.tables[suppression.Table.Index].suppression = &suppression
	}
	p.addExits()
	p.assignFlags()
	for i := range p.tables {
		p.tables[i].listChecks()
	}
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
	step := &Step{Rule: rule, Item: item, first: len(p.steps), readsArea: readsArea(item, rule)}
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

// assignFlags gives a step the flag that a generated pass sets for its rule, or else one of its own. A pass knows its
// rules by their addresses, so it never answers for a copy, which may have another check.
func (p *plan) assignFlags() {
	p.flags = len(p.types)
	passFlags := map[*runtime.Rule]int{}
	for i, pass := range p.catalogue.Passes {
		p.tables[i].pass, p.tables[i].firstFlag = pass, p.flags
		p.conditions += pass.Conditions
		for _, rule := range pass.Rules {
			passFlags[rule] = p.flags
			p.flags++
		}
	}
	for _, step := range p.steps {
		if flag, found := passFlags[step.Rule]; found && !step.asSubmitted {
			step.flag = flag
			p.usesPasses = true
		} else {
			step.flag = p.flags
			p.flags++
		}
	}
}

func (t *tablePlan) listChecks() {
	for i := range t.items {
		item := &t.items[i]
		for _, step := range item.steps {
			t.checks = append(t.checks, check{step.flag, step, item})
		}
		if !item.NotValidated {
			t.checks = append(t.checks, check{flag: item.typeIndex, item: item})
		}
	}
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !keep(element) })
}

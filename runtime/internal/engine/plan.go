package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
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
	// conditions counts those that the passes share. usesPasses is false if they answer for no step.
	conditions int
	usesPasses bool
}

// Step is a rule as it runs on one item.
type Step struct {
	*runtime.Rule
	Item *runtime.Item
	// first is the place in plan.steps of the first step with its ID. Steps with one ID share a
	// count of unchecked notices.
	first     int
	readsArea bool
	// asSubmitted marks a rule that judges what was submitted, and not the merged notice.
	asSubmitted bool
}

type tablePlan struct {
	// checks lists all that is done on a row, in the order of the report. whenAbsent is what is done if there is none.
	checks, whenAbsent []check
	// requiredIn lists the notice types in which the table has a mandatory item, by their places in plan.types.
	requiredIn []int
	// pass is the table's generated pass. ofPass has the place in checks of each of its rules, or -1, and
	// besidePass has the other checks.
	pass       runtime.TablePass
	ofPass     []int
	besidePass []checkGroup
	// asSubmitted lists those of the pass's checks that run on another row if the notice is merged.
	asSubmitted []int
	// zeroIsBlank lists the columns in which 0 means not provided.
	zeroIsBlank []int
	// suppression may be nil.
	suppression *runtime.Suppression
	// order lists the columns to sort by: the join, the key, and then the rest.
	order []int
}

// checkGroup lists checks, by their places, that a notice does not need if it has the type.
type checkGroup struct {
	typeIndex int
	checks    []int
}

// anyType is the typeIndex of the checks that every notice needs.
const anyType = -1

// check is a step or, without one, the check that the item is not provided in a notice of another type.
type check struct {
	step *Step
	item *runtime.Item
	// typeIndex is the place of the item's notice type in plan.types.
	typeIndex int
}

type exitPlan struct {
	runtime.Exit
	steps []*Step
}

func newPlan(catalogue *runtime.Catalogue, loaded *notices.Store, external bool) *plan {
	p := &plan{catalogue: catalogue, external: external, targetsUnread: loaded.MissingParts}
	for _, table := range catalogue.Schema.Tables {
		p.tables = append(p.tables, tablePlan{order: sortOrder(table)})
	}
	for _, item := range catalogue.Items {
		p.addItem(item)
	}
	for i, pass := range catalogue.Passes {
		p.addPass(&p.tables[i], pass)
	}
	for _, suppression := range catalogue.Suppressions {
		p.tables[suppression.Table.Index].suppression = &suppression
	}
	p.addExits()
	return p
}

func sortOrder(table *runtime.Table) (order []int) {
	for _, column := range slices.Concat(table.Join, table.Key, table.Columns) {
		order = lists.AppendNew(order, column.Index)
	}
	return order
}

// addPass sorts a table's checks by whether its pass answers for them. A pass knows its rules by their addresses,
// so it never answers for a copy, which may have another check.
func (p *plan) addPass(table *tablePlan, pass runtime.TablePass) {
	p.conditions += pass.Conditions
	table.pass, table.ofPass = pass, slices.Repeat([]int{-1}, len(pass.Rules))
	groups := map[int][]int{}
	for i, next := range table.checks {
		if next.step == nil {
			groups[next.typeIndex] = append(groups[next.typeIndex], i)
			continue
		}
		inPass := slices.Index(pass.Rules, next.step.Rule)
		if inPass < 0 {
			groups[anyType] = append(groups[anyType], i)
			continue
		}
		table.ofPass[inPass], p.usesPasses = i, true
		if next.step.asSubmitted {
			table.asSubmitted = append(table.asSubmitted, i)
		}
	}
	for typeIndex, checks := range groups {
		table.besidePass = append(table.besidePass, checkGroup{typeIndex, checks})
	}
}

func (p *plan) addItem(item *runtime.Item) {
	var onRows []*Step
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
			onRows = append(onRows, step)
		}
	}
	if item.Column != nil {
		p.addChecks(item, onRows)
	}
}

// addChecks adds what is done for an item on each row of its table.
func (p *plan) addChecks(item *runtime.Item, steps []*Step) {
	p.types = lists.AppendNew(p.types, item.NoticeType)
	typeIndex := slices.Index(p.types, item.NoticeType)
	table := &p.tables[item.Column.Table.Index]
	for _, step := range steps {
		next := check{step, item, typeIndex}
		table.checks = append(table.checks, next)
		if step.Scope == runtime.EachRowOrNone {
			table.whenAbsent = append(table.whenAbsent, next)
		}
	}
	if !item.NotValidated {
		table.checks = append(table.checks, check{nil, item, typeIndex})
	}
	if item.Mandatory {
		table.requiredIn = lists.AppendNew(table.requiredIn, typeIndex)
	}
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
		// Where a fault causes the exit, its rules run in a filer's view too: they say why the notice cannot be read.
		skipsInternal := exit.Complete && p.external
		steps := filter(p.steps, func(step *Step) bool {
			return slices.Contains(exit.Rules, step.ID) && (!skipsInternal || !step.Internal)
		})
		p.exits = append(p.exits, exitPlan{exit, steps})
	}
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !keep(element) })
}

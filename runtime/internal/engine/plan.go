package engine

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// plan is the catalogue arranged by table, for one run.
type plan struct {
	catalogue  *runtime.Catalogue
	tables     []tablePlan
	targetsGap runtime.Reason
	types      []*runtime.NoticeType
	exits      []exitPlan
	mistyped   exitPlan
	// otherTypes and required are the rules about all tables.
	otherTypes, required []*step
	// steps holds every rule that can run, in the document's order.
	steps []*step
}

type step struct {
	*runtime.Rule
	item      *runtime.Item
	index     int
	readsArea bool
	// asSubmitted marks a rule that does not judge a merged notice.
	asSubmitted bool
	// first is the index of the first step with this ID, under which all of them count their gaps.
	first int
}

type itemPlan struct {
	*runtime.Item
	// typeIndex is the place of the item's notice type in plan.types.
	typeIndex int
	steps     []*step
}

type tablePlan struct {
	items       []itemPlan
	zeroIsBlank []int
	suppression *runtime.Suppression
	// order lists the columns to sort by: the join, the key, and then the rest.
	order []int
	// parentJoin has the parent's column for each of the table's join columns.
	parentJoin []int
	// gap says why the table was not read, and unlinked why its rows cannot be given to their parents.
	// They differ by notice: see tablesFor.
	gap, unlinked runtime.Reason
	// own tells the table's rows apart for any rule, and seen for the rules of other tables.
	own, seen traits
}

type exitPlan struct {
	runtime.Exit
	steps []*step
}

func newPlan(catalogue *runtime.Catalogue, loaded *notices.Store, external bool) *plan {
	p := &plan{catalogue: catalogue, targetsGap: loaded.MissingParts}
	for _, table := range catalogue.Schema.Tables {
		p.tables = append(p.tables, planTable(table))
	}
	for i := range catalogue.Suppressions {
		p.tables[catalogue.Suppressions[i].Table.Index].suppression = &catalogue.Suppressions[i]
	}
	for _, item := range catalogue.Items {
		p.addItem(item, external)
	}
	p.planTraits()
	for _, exit := range catalogue.Exits {
		// An exit's rules run in a filer's view too: they are why the notice cannot be read.
		steps := slices.DeleteFunc(slices.Clone(p.steps), func(s *step) bool {
			return !slices.Contains(exit.Rules, s.ID) || exit.Complete && external && s.Internal
		})
		p.exits = append(p.exits, exitPlan{exit, steps})
	}
	// An earth station with the type of a satellite notice fails a rule of that item.
	p.mistyped.steps = slices.DeleteFunc(slices.Clone(p.steps), func(s *step) bool { return s.item.Column != srs.NoticeNtcTypeColumn || s.Advice })
	return p
}

// tablesFor returns the tables' plans for the notices that have a coverage.
func (p *plan) tablesFor(coverage *notices.Coverage) []tablePlan {
	tables := slices.Clone(p.tables)
	for i, table := range p.catalogue.Schema.Tables {
		tables[i].gap = coverage.MissingTable(table)
		for _, column := range table.Join {
			tables[i].unlinked = cmp.Or(coverage.MissingColumn(column), coverage.MissingColumn(table.Parent.Column(column.Name)), tables[i].unlinked)
		}
	}
	return tables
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

func (p *plan) addItem(item *runtime.Item, external bool) {
	planned := itemPlan{Item: item}
	for i := range item.Rules {
		if item.Rules[i].Status == runtime.Declarative {
			continue
		}
		if item.Rules[i].Scope == runtime.EachText {
			for _, text := range onEachText(p.catalogue, item.Rules[i]) {
				p.addItem(text, external)
			}
			continue
		}
		next := &step{Rule: &item.Rules[i], item: item, index: len(p.steps), readsArea: readsArea(item, &item.Rules[i]), first: len(p.steps)}
		if last := len(p.steps) - 1; last >= 0 && p.steps[last].ID == next.ID {
			next.first = p.steps[last].first
		}
		if method := p.catalogue.Modification; method != nil {
			next.asSubmitted = slices.Contains(method.AsSubmitted, next.ID)
		}
		p.steps = append(p.steps, next)
		switch {
		case external && next.Internal:
		case next.Scope == runtime.OtherNoticeTypes:
			p.otherTypes = append(p.otherTypes, next)
		case item.Column == nil:
			p.required = append(p.required, next)
		default:
			planned.steps = append(planned.steps, next)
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

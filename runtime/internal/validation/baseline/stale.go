package baseline

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// Scope is what a run looked at.
type Scope struct {
	Catalogue *runtime.Catalogue
	Selection selection.Selection
	// SomeNotices is set if only some of the source's notices were validated.
	SomeNotices, External bool
	// Unread is set if a part is missing, or something that may hold data was left out.
	Unread bool
}

// Stale is an entry that accepted nothing.
type Stale struct {
	Entry
	Cause string `json:"cause"`
	// Corrected is set if the rule was checked again on the entry's notice, and the finding is gone.
	Corrected bool `json:"corrected,omitempty"`
	// untested marks an entry whose finding may still be there.
	untested bool
}

// noticeState is how far a notice that the baseline names was checked. Its zero value is that of one not seen.
type noticeState struct {
	seen, stopped, exited, unmerged bool
	// unchecked lists the rules that could not be checked on it.
	unchecked []string
}

// skippedRows stands for rows of a table that were not checked, with all the rows below them. They are those of one
// notice or of one group or, if neither is known, any.
type skippedRows struct {
	table  string
	notice noticeID
	// group is a part of a key: "grp_id=3".
	group string
}

// noteCoverage records how far a notice was checked. It reports whether the baseline names the notice.
func (r *Review) noteCoverage(notice *engine.Notice) (named bool) {
	id := noticeID(notice.ID.String())
	_, named = r.notices[id]
	if named && !notice.Unowned {
		r.notices[id] = noticeState{
			seen: true, stopped: notice.Stopped, exited: notice.Exited, unchecked: notice.Unchecked,
			unmerged: notice.Modification != nil && notice.Modification.WantsTarget(),
		}
		for _, table := range notice.MissingTables {
			r.skipped[skippedRows{table: table, notice: id}] = true
		}
	}
	return named
}

// noteOrphan records the rows that were not checked for want of a parent, if the finding is on such.
func (r *Review) noteOrphan(notice *engine.Notice, finding *engine.Finding) {
	if finding.Rule != engine.Orphan || len(r.notices) == 0 {
		return
	}
	rows := skippedRows{table: finding.Table.Name}
	switch {
	case finding.Group.Present():
		rows.group = "grp_id=" + finding.Group.String()
	case !notice.Unowned:
		rows.notice = noticeID(notice.ID.String())
	case r.entryFor(r.identify(noticeID(notice.ID.String()), finding)) != nil:
		return // they belonged to no notice before either
	}
	r.skipped[rows] = true
}

// mayBeSkipped reports whether the entry's row may be among those that were not checked.
func (r *Review) mayBeSkipped(entry Entry, schema *runtime.Schema) bool {
	name, _, _ := strings.Cut(entry.Field, ".")
	place := slices.IndexFunc(schema.Tables, func(table *runtime.Table) bool { return table.Name == name })
	if place < 0 {
		return false
	}
	for table := schema.Tables[place]; table != nil; table = table.Parent {
		inGroup := func(part string) bool { return r.skipped[skippedRows{table: table.Name, group: part}] }
		if r.skipped[skippedRows{table: table.Name}] || r.skipped[skippedRows{table: table.Name, notice: entry.Notice}] ||
			slices.ContainsFunc(strings.Split(entry.Key, keySeparator), inGroup) {
			return true
		}
	}
	return false
}

// Stale lists the current filing's unused entries among those that the run looked at.
func (r *Review) Stale(scope Scope) (stale []Stale) {
	rules := map[string]*runtime.Rule{engine.Orphan.ID: engine.Orphan, engine.Duplicate.ID: engine.Duplicate}
	for _, item := range scope.Catalogue.Items {
		for i := range item.Rules {
			rules[item.Rules[i].ID] = &item.Rules[i]
		}
	}
	notRun := map[string]bool{}
	for _, item := range scope.Catalogue.Advice {
		notRun[item.Rules[0].ID] = true
	}
	// The file may have an entry twice.
	done := map[Identity]bool{}
	for _, entry := range r.listed {
		state, rule := r.entries[entry.Identity], rules[entry.Rule]
		lookedAt := scope.Selection.Takes(entry.Rule, entry.Field, entry.severity()) && (r.notices[entry.Notice].seen || !scope.SomeNotices) &&
			(!scope.External || rule == nil || !rule.Internal) && !notRun[entry.Rule] && !state.unselected
		if !state.used && lookedAt && slices.Contains(r.sources, entry.Source) && !done[entry.Identity] {
			done[entry.Identity] = true
			stale = append(stale, r.explain(state, rule, scope))
		}
	}
	return stale
}

// explain says why an entry accepted nothing. rule is nil if the edition has none of that number.
func (r *Review) explain(state *tracked, rule *runtime.Rule, scope Scope) Stale {
	entry, notice := state.Entry, r.notices[state.Notice]
	untested := func(cause string) Stale { return Stale{Entry: entry, Cause: cause, untested: true} }
	_, exists := r.rules.ID(entry.RuleIdentity)
	switch {
	case state.worse:
		return Stale{Entry: entry, Cause: "it accepts a warning, and the finding is now fatal"}
	case !exists || rule == nil:
		return Stale{Entry: entry, Cause: "this edition has no such rule"}
	case notice.stopped:
		return untested("a fault stopped the notice's validation")
	case notice.unmerged:
		return untested("the modification was judged without its target")
	case slices.Contains(notice.unchecked, entry.Rule), notice.seen && rule.Status == runtime.Pending:
		return untested("the rule could not be checked for this notice")
	case scope.Unread:
		return untested("a part of the database was not read")
	case !notice.seen && rule != engine.Orphan:
		return Stale{Entry: entry, Cause: "the source has no such earth-station notice"}
	case notice.exited:
		return untested("the notice is now of a kind on which only a few rules run")
	case r.mayBeSkipped(entry, scope.Catalogue.Schema) && rule != engine.Orphan:
		return untested("its row may be among those that could not be checked")
	case rule.Amendments != nil && entry.AsPrinted && !r.asPrinted:
		return untested("it was accepted with --as-printed, and this run amends the rule")
	case rule.Amendments != nil && !entry.AsPrinted && r.asPrinted:
		return untested("it was accepted under the amended rule, and this run has --as-printed")
	}
	return Stale{Entry: entry, Cause: "the finding is gone", Corrected: true}
}

// Unclaimed lists the entries that applied to none of the run's filings. The next baseline keeps them.
func (r *Review) Unclaimed() (stale []Stale) {
	for _, entry := range r.listed {
		switch {
		case r.started[entry.Source]:
		case entry.Source == "":
			stale = append(stale, Stale{Entry: entry, Cause: "it names no source, and separate filings may share its numbers", untested: true})
		default:
			stale = append(stale, Stale{Entry: entry, Cause: "this run has no such filing", untested: true})
		}
	}
	return stale
}

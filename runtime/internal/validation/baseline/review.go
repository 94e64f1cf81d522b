package baseline

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/identity"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// Review compares one run with a baseline, a filing at a time.
type Review struct {
	// listed holds the file's entries, with the present numbers of their rules.
	listed  []Entry
	entries map[Identity]*tracked
	// moved holds the entries on a column that their item has left, by their present column and without their key.
	moved map[Identity][]*tracked
	rules identity.Index
	// sources lists the values of Entry.Source that apply to the current filing. New entries get the first.
	sources []string
	// started holds those of all the filings so far.
	started map[string]bool
	// notices has an entry for each notice that the baseline names for the current filing.
	notices map[noticeID]noticeState
	// open holds the findings that were not accepted, if a new baseline is to be written.
	open []Entry
	// restated holds the findings that an entry of moved accepted. They take its place in a new baseline.
	restated  []Entry
	record    bool
	asPrinted bool
}

type tracked struct {
	Entry
	used, worse, restated bool
}

type noticeState uint8

const (
	unseen noticeState = iota
	validated
	stopped
	unmerged
)

// NewReview starts a review. With record, it can then give the Next baseline.
func NewReview(file *File, catalogue *runtime.Catalogue, record, asPrinted bool) *Review {
	r := &Review{
		entries: map[Identity]*tracked{}, moved: map[Identity][]*tracked{}, rules: identity.NewIndex(catalogue),
		started: map[string]bool{}, record: record, asPrinted: asPrinted,
	}
	r.listed = follow(file, catalogue, r.rules)
	columns := movedColumns(catalogue)
	for _, entry := range r.listed {
		state := &tracked{Entry: entry}
		r.entries[entry.Identity] = state
		if column, moved := columns[entry.Field]; moved {
			entry.Field, entry.Key = column, ""
			r.moved[entry.Identity] = append(r.moved[entry.Identity], state)
		}
	}
	return r
}

// Filing says whose findings come next.
type Filing struct {
	Name string
	// Separate makes new entries name the filing.
	Separate bool
	// Alone marks a run's only filing, to which the entries that name none apply too.
	Alone bool
}

// Start comes before the notices of each filing, also of one that cannot be read.
func (r *Review) Start(filing Filing) {
	name := portableName(filing.Name)
	switch {
	case !filing.Separate:
		r.sources = []string{"", name}
	case filing.Alone:
		r.sources = []string{name, ""}
	default:
		r.sources = []string{name}
	}
	for _, source := range r.sources {
		r.started[source] = true
	}
	r.notices = map[noticeID]noticeState{}
	for _, entry := range r.listed {
		if slices.Contains(r.sources, entry.Source) {
			r.notices[entry.Notice] = unseen
		}
	}
}

// portableName spells a path the same on every system, and from the working folder if it lies below that.
func portableName(name string) string {
	if strings.Contains(name, "://") {
		return name
	}
	folder, _ := os.Getwd() // without it, the path stays absolute
	if below, err := filepath.Rel(folder, name); err == nil && filepath.IsLocal(below) {
		name = below
	}
	return filepath.ToSlash(filepath.Clean(name))
}

func (r *Review) identify(notice noticeID, finding *engine.Finding) Identity {
	var key []string
	for _, part := range finding.Key {
		if part.Column != "ntc_id" {
			key = append(key, part.Column+"="+part.Value.String())
		}
	}
	id := finding.Rule.ID
	return Identity{r.sources[0], id, stated(id, r.rules.Of(id)), notice, finding.Column(), strings.Join(key, keySeparator)}
}

// entryFor returns the current filing's entry for a finding, or nil.
func (r *Review) entryFor(found Identity) *tracked {
	for _, source := range r.sources {
		found.Source = source
		if entry := r.entries[found]; entry != nil {
			return entry
		}
		anyRow := found
		anyRow.Key = ""
		for _, entry := range r.moved[anyRow] {
			if nested(entry.Key, found.Key) {
				return r.entries[entry.Identity] // the file may have the entry twice
			}
		}
	}
	return nil
}

// Accept marks the notice's findings that the baseline has.
func (r *Review) Accept(notice *engine.Notice) {
	id := noticeID(notice.ID.String())
	_, named := r.notices[id]
	switch {
	case named && notice.Stopped:
		r.notices[id] = stopped
	case named && notice.Modification != nil && notice.Modification.WantsTarget():
		r.notices[id] = unmerged
	case named:
		r.notices[id] = validated
	case !r.record:
		return
	}
	for i := range notice.Findings {
		finding := &notice.Findings[i]
		found := r.identify(id, finding)
		entry := r.entryFor(found)
		if entry != nil && entry.severity() == runtime.Warning && finding.Severity == runtime.Fatal {
			entry.worse, entry = true, nil
		}
		if entry != nil {
			entry.used, finding.Accepted = true, entry.Reason
			r.restate(entry, found)
		} else if r.record {
			r.open = append(r.open, Entry{Identity: found, Severity: finding.Severity.String(), AsPrinted: r.asPrinted && finding.Rule.Amendments != nil})
		}
	}
}

// restate notes the finding's present column and key, if the entry that accepts it has former ones.
func (r *Review) restate(entry *tracked, found Identity) {
	if r.record && entry.Field != found.Field {
		next := entry.Entry
		next.Field, next.Key = found.Field, found.Key
		entry.restated, r.restated = true, append(r.restated, next)
	}
}

// Scope is what a run looked at.
type Scope struct {
	Catalogue *runtime.Catalogue
	Selection selection.Selection
	// SomeNotices is set if only some of the source's notices were validated.
	SomeNotices, External bool
	Unchecked             []engine.Unchecked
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

// Stale lists the current filing's unused entries among those that the run looked at.
func (r *Review) Stale(scope Scope) (stale []Stale) {
	ids := selection.RuleIDs(scope.Catalogue)
	internal, amended := map[string]bool{}, map[string]bool{}
	for _, item := range scope.Catalogue.Items {
		for _, rule := range item.Rules {
			internal[rule.ID], amended[rule.ID] = rule.Internal, rule.Amendments != nil
		}
	}
	notRun := map[string]bool{}
	for _, item := range scope.Catalogue.Advice {
		notRun[item.Rules[0].ID] = true
	}
	for _, entry := range r.listed {
		state, notice := r.entries[entry.Identity], r.notices[entry.Notice]
		lookedAt := scope.Selection.Takes(entry.Rule, entry.Field, entry.severity()) && (notice != unseen || !scope.SomeNotices) &&
			(!scope.External || !internal[entry.Rule]) && !notRun[entry.Rule]
		if state.used || !lookedAt || !slices.Contains(r.sources, entry.Source) {
			continue
		}
		found := Stale{Entry: entry}
		_, exists := r.rules.ID(entry.RuleIdentity)
		switch {
		case state.worse:
			found.Cause = "it accepts a warning, and the finding is now fatal"
		case !exists || !slices.Contains(ids, entry.Rule):
			found.Cause = "this edition has no such rule"
		case notice == unseen:
			found.Cause = "the source has no such earth-station notice"
		case notice == stopped:
			found.Cause, found.untested = "a fault stopped the notice's validation", true
		case notice == unmerged:
			found.Cause, found.untested = "the modification was judged without its target", true
		case slices.ContainsFunc(scope.Unchecked, func(unchecked engine.Unchecked) bool { return unchecked.Rule == entry.Rule }):
			found.Cause, found.untested = "the rule could not be checked for every notice", true
		case amended[entry.Rule] && entry.AsPrinted && !r.asPrinted:
			found.Cause, found.untested = "it was accepted with --as-printed, and this run amends the rule", true
		case amended[entry.Rule] && !entry.AsPrinted && r.asPrinted:
			found.Cause, found.untested = "it was accepted under the amended rule, and this run has --as-printed", true
		default:
			found.Cause, found.Corrected = "the finding is gone", true
		}
		stale = append(stale, found)
	}
	return stale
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

// Next returns the baseline with the open findings added under the reason, and without the entries
// that are known to be stale.
func (r *Review) Next(sha256 string, stale []Stale, reason string) (*File, error) {
	if len(r.open) > 0 && strings.TrimSpace(reason) == "" {
		return nil, fmt.Errorf("the baseline was not written: say with --reason why %s and any other new findings are accepted", r.open[0].Identity)
	}
	next := &File{Format: format, SHA256: sha256}
	dropped := map[Identity]bool{}
	for _, entry := range stale {
		dropped[entry.Identity] = !entry.untested
	}
	written := map[Identity]bool{}
	add := func(entry Entry) {
		if !written[entry.Identity] {
			entry.Reason = cmp.Or(entry.Reason, reason)
			next.Entries = append(next.Entries, entry)
			written[entry.Identity] = true
		}
	}
	for _, entry := range r.listed {
		if state := r.entries[entry.Identity]; !dropped[entry.Identity] && !state.worse && !state.restated {
			add(entry)
		}
	}
	for _, entry := range slices.Concat(r.restated, r.open) {
		add(entry)
	}
	return next, nil
}

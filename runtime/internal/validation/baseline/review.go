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
	skipped map[skippedRows]bool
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
	// unselected marks an entry whose finding is still there, but outside the run's selection.
	unselected bool
}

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
	r.notices, r.skipped = map[noticeID]noticeState{}, map[skippedRows]bool{}
	for _, entry := range r.listed {
		if slices.Contains(r.sources, entry.Source) {
			r.notices[entry.Notice] = noticeState{}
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

// NoteUnselected takes a finding that the run's selection leaves out, so that its entry is not taken for corrected.
func (r *Review) NoteUnselected(notice *engine.Notice, finding *engine.Finding) {
	if len(r.notices) == 0 {
		return
	}
	r.noteOrphan(notice, finding)
	if entry := r.entryFor(r.identify(noticeID(notice.ID.String()), finding)); entry != nil {
		entry.unselected = true
	}
}

// Accept marks the notice's findings that the baseline has.
func (r *Review) Accept(notice *engine.Notice) {
	id := noticeID(notice.ID.String())
	named := r.noteCoverage(notice)
	for i := range notice.Findings {
		r.noteOrphan(notice, &notice.Findings[i])
	}
	if !named && !r.record {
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

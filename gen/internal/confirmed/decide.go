package confirmed

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/lists"
)

// Code is a digest of the entries' sentences and readings. Whoever has it was shown just these.
func Code(entries []*Entry) string {
	digest := sha256.New()
	for _, entry := range entries {
		fmt.Fprintf(digest, "%q %q %#v %#v\n", entry.Identity, entry.Sentence, entry.Reading, entry.Amended)
	}
	return fmt.Sprintf("%x", digest.Sum(nil)[:4])
}

// Confirm records that someone has held the entries' readings against their sentences.
func (r *Record) Confirm(entries []*Entry, by string) {
	for _, entry := range entries {
		entry.ConfirmedBy, entry.Last, entry.Perhaps = by, nil, ""
	}
	r.mark()
}

// Identify says that a rule is the removed one with that identity.
func (r *Record) Identify(entry *Entry, identity string) error {
	old := r.Find(identity)
	switch {
	case old == nil:
		return fmt.Errorf("no rule in %s has the identity %s", Path, identity)
	case !old.Removed:
		return fmt.Errorf("%s is the identity of rule %s; only that of a removed rule is free", identity, old.Rule.ID())
	}
	from, to := r.itemOf(old), r.itemOf(entry)
	// If the old item is gone, it has become this one, and what refers to its column must follow.
	if from.Rules[0].Removed {
		to.Formerly = lists.Without(lists.AppendNew(to.Formerly, append(from.Formerly, from.Column)...), []string{to.Column})
	}
	from.Rules = slices.DeleteFunc(from.Rules, func(other *Entry) bool { return other == old })
	r.retire(entry)
	entry.inherit(old, r.pairs)
	entry.Perhaps = ""
	r.arrange()
	r.mark()
	return nil
}

// Distinguish says that a rule is not the one whose identity it has, and gives it a new one.
func (r *Record) Distinguish(entry *Entry) {
	r.retire(entry)
	entry.Identity, entry.Perhaps, entry.ConfirmedBy, entry.Last = r.unusedIdentity(entry.Rule.ID()), "", "", nil
	r.arrange()
	r.mark()
}

// retire records a rule's identity as a removed one, since a baseline may have it. The entry has no sentence, so
// that no rule is ever taken for it.
func (r *Record) retire(entry *Entry) {
	home := r.itemOf(entry)
	home.Rules = append(home.Rules, &Entry{Identity: entry.Identity, Number: entry.Number, Removed: true, Last: entry.lastConfirmed()})
}

func (r *Record) itemOf(entry *Entry) *item {
	return r.file.Items[slices.IndexFunc(r.file.Items, func(item *item) bool { return slices.Contains(item.Rules, entry) })]
}

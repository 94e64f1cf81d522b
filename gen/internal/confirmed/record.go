package confirmed

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/lists"
)

// Entry is what the file records of one rule.
type Entry struct {
	Identity string `toml:"identity"`
	// Number is the rule's present one within its item. Advice has a Column in its place.
	Number string `toml:"number,omitempty"`
	Column string `toml:"column,omitempty"`
	// Removed marks a rule that the edition lacks. Its entry stays, so that no other rule gets its identity.
	Removed bool `toml:"removed,omitempty"`
	// Perhaps is the identity of a removed rule that this one may be. It goes when the rule is confirmed.
	Perhaps string `toml:"perhaps,omitempty"`
	Version
	// Last is the version that was last confirmed, or nil if that is the present one or there is none.
	Last *Version `toml:"last_confirmed"`

	// Rule is nil for a removed rule.
	Rule *model.Rule `toml:"-"`
	// Changed is set if the file had another version, or none.
	Changed bool `toml:"-"`
	// sameText is set if the file had the same reading, whatever the sentence and the severity.
	sameText bool
}

// Unconfirmed reports whether the rule has a reading that nobody has confirmed.
func (e *Entry) Unconfirmed() bool { return !e.Removed && e.Text != "" && e.ConfirmedBy == "" }

// lastConfirmed returns nil for a rule that was never confirmed.
func (e *Entry) lastConfirmed() *Version {
	if e.Last == nil && e.ConfirmedBy != "" {
		return new(e.Version)
	}
	return e.Last
}

// inherit takes the identity of an old entry, and its confirmation if that covers the present version.
func (e *Entry) inherit(old *Entry, pairs *pairing.Editions) {
	e.Identity, e.Perhaps, e.ConfirmedBy, e.Last = old.Identity, old.Perhaps, "", nil
	was := old.followed(pairs, e.Version)
	e.Changed, e.sameText = !was.covers(e.Version), was.Text == e.Text
	if old.lastConfirmed() == nil {
		return
	}
	last := old.lastConfirmed().followed(pairs, e.Version)
	if last.covers(e.Version) {
		e.ConfirmedBy = last.ConfirmedBy
	}
	if last != e.Version {
		e.Last = &last
	}
}

// Record is the file as it should be for one edition.
type Record struct {
	file, loaded *File
	model        *model.Model
	pairs        *pairing.Editions
	entries      map[*model.Rule]*Entry
}

// Follow carries the file over to an edition, and marks the model with what it says.
func (f *File) Follow(m *model.Model) *Record {
	r := &Record{file: &File{Format: specdata.FormatVersion}, loaded: f, model: m, entries: map[*model.Rule]*Entry{}}
	r.followRules()
	r.followAdvice()
	r.mark()
	return r
}

func (r *Record) newEntry(of *model.Rule) *Entry {
	entry := &Entry{Version: versionOf(r.model, of), Rule: of, Changed: true}
	r.entries[of] = entry
	return entry
}

func (r *Record) followRules() {
	oldItems, oldEntries := map[*pairing.Item]*item{}, map[*pairing.Rule]*Entry{}
	before := lists.Map(r.loaded.Items, func(old *item) *pairing.Item {
		described := &pairing.Item{Number: old.Number, Column: old.Column, Ap4: old.Ap4}
		for _, entry := range old.Rules {
			rule := &pairing.Rule{Item: described, Number: entry.Number, Text: string(entry.Sentence), Reading: string(entry.Text), Removed: entry.Removed}
			described.Rules, oldEntries[rule] = append(described.Rules, rule), entry
		}
		oldItems[described] = old
		return described
	})
	r.pairs = pairing.Of(before, lists.Map(r.model.Items, func(now *model.Item) *pairing.Item { return pairing.ItemOf(now, now.Rules) }))

	// homes gives the item under which the rules of an old or a new item are now recorded.
	homes := map[*pairing.Item]*item{}
	add := func(described *pairing.Item, formerly []string) {
		homes[described] = &item{described.Number, described.Column, described.Ap4, lists.Without(formerly, []string{described.Column}), nil}
		r.file.Items = append(r.file.Items, homes[described])
	}
	for _, p := range r.pairs.Items {
		if p.Sure() {
			add(p.After, lists.AppendNew(slices.Clone(oldItems[p.Before].Formerly), p.Before.Column))
			homes[p.Before] = homes[p.After]
			continue
		}
		if p.Before != nil {
			add(p.Before, oldItems[p.Before].Formerly)
		}
		if p.After != nil {
			add(p.After, nil)
		}
	}
	for _, p := range r.pairs.Rules {
		old := oldEntries[p.Before]
		if old != nil && !p.Sure() {
			removed := *old
			removed.Removed = true
			homes[p.Before.Item].Rules = append(homes[p.Before.Item].Rules, &removed)
		}
		if p.After == nil {
			continue
		}
		entry := r.newEntry(p.After.Model)
		entry.Number = p.After.Number
		switch {
		case p.Sure():
			entry.inherit(old, r.pairs)
		case old != nil:
			entry.Identity, entry.Perhaps = r.unusedIdentity(p.After.ID()), old.Identity
		default:
			entry.Identity = r.unusedIdentity(p.After.ID())
		}
		homes[p.After.Item].Rules = append(homes[p.After.Item].Rules, entry)
	}
	r.arrange()
}

// arrange puts what is removed last, so that following the same edition again changes nothing.
func (r *Record) arrange() {
	rank := func(entry *Entry) string {
		if entry.Removed {
			return entry.Identity
		}
		return ""
	}
	for _, item := range r.file.Items {
		slices.SortStableFunc(item.Rules, func(a, b *Entry) int { return cmp.Compare(rank(a), rank(b)) })
	}
	r.file.Items = slices.DeleteFunc(r.file.Items, func(item *item) bool { return len(item.Rules) == 0 })
	slices.SortStableFunc(r.file.Items, func(a, b *item) int { return cmp.Compare(rank(a.Rules[0]), rank(b.Rules[0])) })
}

// unusedIdentity returns the id itself, unless a rule has ever had it as its identity.
func (r *Record) unusedIdentity(id string) string {
	identity := id
	for n := 2; r.loaded.find(identity) != nil || r.file.find(identity) != nil; n++ {
		identity = fmt.Sprintf("%s#%d", id, n)
	}
	return identity
}

func (f *File) find(identity string) *Entry {
	for _, item := range f.Items {
		for _, entry := range item.Rules {
			if entry.Identity == identity {
				return entry
			}
		}
	}
	return nil
}

// followAdvice needs no guessing, since the maintainer chooses the id of advice, and that is its identity.
func (r *Record) followAdvice() {
	for _, advice := range r.model.Advice {
		entry := r.newEntry(advice)
		entry.Identity, entry.Column = advice.ID(), advice.Item.Name
		r.file.Advice = append(r.file.Advice, entry)
	}
	sameItem := func(a, b *Entry) bool {
		return a.Identity == b.Identity && r.pairs.Move("{"+a.Column+"}") == "{"+b.Column+"}"
	}
	sameSentence := func(a, b *Entry) bool { return a.followed(r.pairs, b.Version).Sentence == b.Sentence }
	for _, p := range pairing.Match(r.loaded.Advice, r.file.Advice, nil, []pairing.Criterion[Entry]{pairing.Both(sameItem, sameSentence), sameItem}) {
		if p.Before != nil && p.After != nil {
			p.After.inherit(p.Before, r.pairs)
		}
	}
}

// mark sets in the model what the catalogue needs of the record.
func (r *Record) mark() {
	for rule, entry := range r.entries {
		for _, variant := range []*model.Rule{rule, rule.InPractice()} {
			variant.Identity, variant.Unconfirmed = entry.Identity, entry.Unconfirmed()
		}
	}
	r.model.Removed = nil
	for _, item := range r.file.Items {
		for _, entry := range item.Rules {
			switch {
			case entry.Removed:
				r.model.Removed = append(r.model.Removed, entry.Identity)
			case len(item.Formerly) > 0:
				entry.Rule.Item.FormerColumns = item.Formerly
			}
		}
	}
}

// Encode returns the file's text, and whether that says anything else than the one that was loaded.
func (r *Record) Encode() (text []byte, changed bool, err error) {
	loaded, err := r.loaded.encode()
	if err != nil {
		return nil, false, err
	}
	text, err = r.file.encode()
	return text, !bytes.Equal(text, loaded), err
}

// Entries lists the edition's rules, and then the advice.
func (r *Record) Entries() []*Entry {
	return lists.Map(slices.Collect(r.model.RulesAndAdvice()), func(rule *model.Rule) *Entry { return r.entries[rule] })
}

// Unconfirmed lists those of Entries that wait for a maintainer.
func (r *Record) Unconfirmed() []*Entry {
	return slices.DeleteFunc(r.Entries(), func(entry *Entry) bool { return !entry.Unconfirmed() })
}

// IsOld reports whether the rule was generated with this reading before.
func (r *Record) IsOld(rule *model.Rule) bool { return r.entries[rule].sameText }

// Find returns the entry of an identity, or nil.
func (r *Record) Find(identity string) *Entry { return r.file.find(identity) }

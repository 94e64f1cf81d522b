package notices

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// noticeList is what a first scan of a few columns of the notice table finds. Every other scan waits for it.
type noticeList struct {
	// asked holds the numbers of Options.Notices, and whether each was found. askedTargets holds their targets.
	asked, askedTargets map[runtime.Cell]bool
	// marks has one for each row with a number. An id's highest mark decides what becomes of its rows.
	marks scan.Index
	// validatesBlank is set if a row without a number is to be validated.
	validatesBlank bool
	// satellites holds the satellite notices, and whether their administration is selected.
	satellites map[runtime.Cell]bool
	// mistyped holds the earth stations that have the type of a satellite notice.
	mistyped      map[runtime.Cell]bool
	modifications []modification
	// withoutTarget holds the notices that name a target which is no other earth-station notice of the source.
	withoutTarget map[runtime.Cell]bool
	// likelyTargets leads from a notice to the one that its target's number may be a slip for.
	likelyTargets map[runtime.Cell]runtime.Cell
	// blankSlot is for the notices that have no number, which are validated as one.
	blankSlot int32
	rows      int
}

// modification is the numbers of a notice and of the target that it names.
type modification struct{ notice, target runtime.Cell }

// includes reports whether a notice's rows are read at all.
func (n *noticeList) includes(id runtime.Cell) bool {
	_, asked := n.asked[id]
	return n.asked == nil || asked || n.askedTargets[id]
}

// narrow lets the source skip the rows of the notice table that the list does not include.
func (n *noticeList) narrow(selection *scan.Selection) *scan.Selection {
	if n.asked == nil {
		return selection
	}
	return selection.Only(srs.NoticeNtcIDColumn, slices.Concat(scan.Keys(n.asked), scan.Keys(n.askedTargets)))
}

// listNotices gives each earth-station notice, and each target, its slot.
func (l *loader) listNotices(ctx context.Context) error {
	if err := l.findTargets(ctx); err != nil {
		return err
	}
	if err := l.scanNotices(ctx); err != nil {
		return err
	}
	if err := l.refuseUnknownNotices(); err != nil {
		return err
	}
	if err := l.findMistyped(ctx); err != nil {
		return err
	}
	root := l.own.root()
	l.count = l.list.assignSlots(&root.ids)
	l.batchSize = max(minBatchSize, l.count/maxBatches+1)
	l.sizes = make([]atomic.Int32, ownSlot(l.count))
	for _, t := range l.tables {
		t.spool = newSpool(l.Batches())
	}
	l.assignTargetSlots()
	l.list.modifications, l.list.satellites, l.list.marks = nil, nil, scan.Index{}
	close(root.indexed)
	return nil
}

// findTargets notes the notices that were asked for and their targets, so that the source may skip the rest.
// With Options.Suggest, it also finds the likely targets.
func (l *loader) findTargets(ctx context.Context) error {
	list := &l.list
	if l.own.limited {
		list.asked, list.askedTargets = map[runtime.Cell]bool{}, map[runtime.Cell]bool{}
		for _, text := range l.options.Notices {
			list.asked[scan.TextCell(text, srs.NoticeNtcIDColumn)] = false
		}
	} else if !l.options.Suggest {
		return nil
	}
	named := map[runtime.Cell]runtime.Cell{}
	columns := []*runtime.Column{srs.NoticeNtcIDColumn, srs.NoticeTgtNtcIDColumn}
	_, err := l.own.Select(ctx, columns, nil, func(selection *scan.Selection) error {
		return list.narrow(selection).Rows(ctx, func(row []runtime.Cell) {
			if _, asked := list.asked[row[0]]; row[1].HasValue() && (asked || !l.own.limited) {
				named[row[0]] = row[1]
				list.askTarget(row[1])
			}
		})
	})
	if err != nil || !l.options.Suggest {
		return err
	}
	list.likelyTargets, err = l.lookups.LikelyTargets(ctx, named)
	for _, target := range list.likelyTargets {
		list.askTarget(target)
	}
	return err
}

// askTarget has a target read too, where only some notices are.
func (n *noticeList) askTarget(id runtime.Cell) {
	if n.asked != nil {
		n.askedTargets[id] = true
	}
}

func (l *loader) scanNotices(ctx context.Context) error {
	l.list.satellites, l.list.withoutTarget = map[runtime.Cell]bool{}, map[runtime.Cell]bool{}
	columns := []*runtime.Column{srs.NoticeNtcIDColumn, srs.NoticeNtcTypeColumn, srs.NoticeAdmColumn, srs.NoticeTgtNtcIDColumn}
	notice := l.own.root().blankNotice()
	_, err := l.own.Select(ctx, columns, nil, func(selection *scan.Selection) error {
		return l.list.narrow(selection).Rows(ctx, func(row []runtime.Cell) {
			for i, column := range columns {
				notice.Cells[column.Index] = row[i]
			}
			if l.list.includes(notice.NtcID().Cell) {
				l.classify(notice)
			}
		})
	})
	l.list.marks.Sort()
	return err
}

func (t *table) blankNotice() srs.Notice {
	return srs.Notice{Row: &runtime.Row{Table: t.Table, Cells: make([]runtime.Cell, len(t.Columns))}}
}

// classify enters a row of the notice table in the list and in the counts.
func (l *loader) classify(notice srs.Notice) {
	list, id := &l.list, notice.NtcID().Cell
	list.rows++
	_, asked := list.asked[id]
	if asked {
		list.asked[id] = true
	}
	onlyTarget := l.own.limited && !asked
	selected := !onlyTarget && l.selects(notice.Adm())
	switch {
	case l.catalogue.Satellite(notice.Row).Met():
		list.marks.Add(id, ofSatellite)
		list.satellites[id] = list.satellites[id] || selected
		if !onlyTarget {
			l.Satellites++
		}
	case !selected:
		list.marks.Add(id, notSelected)
		if !onlyTarget {
			l.Others++
		}
	default:
		list.marks.Add(id, toValidate)
		list.validatesBlank = list.validatesBlank || !id.Present()
		l.Notices++
		if target := notice.TgtNtcID().Cell; target.HasValue() && id.Present() && target != id {
			list.modifications = append(list.modifications, modification{id, target})
		} else if target.HasValue() {
			list.withoutTarget[id] = true
		}
	}
}

func (l *loader) selects(administration runtime.Symbol) bool {
	named := func(symbol string) bool { return strings.EqualFold(strings.TrimSpace(symbol), administration.String()) }
	return len(l.options.Administrations) == 0 || slices.ContainsFunc(l.options.Administrations, named)
}

func (l *loader) refuseUnknownNotices() error {
	for _, text := range l.options.Notices {
		if !l.list.asked[scan.TextCell(text, srs.NoticeNtcIDColumn)] {
			l.UnknownNotices = append(l.UnknownNotices, text)
		}
	}
	if l.UnknownNotices != nil && l.sources.Library == nil {
		return fmt.Errorf("%s: there is no notice %s", l.own.Name(), strings.Join(l.UnknownNotices, ", "))
	}
	return nil
}

// findMistyped takes a satellite notice with a station and no orbit for an earth station of a wrong type.
func (l *loader) findMistyped(ctx context.Context) error {
	list, suspects := &l.list, map[runtime.Cell]bool{}
	// A number that an earth station has too is a duplicate, and no suspect.
	for id, selected := range list.satellites {
		if selected && id.Present() && highest(list.marks.Find(id)) == ofSatellite {
			suspects[id] = true
		}
	}
	list.mistyped = map[runtime.Cell]bool{}
	for _, column := range []*runtime.Column{srs.GeoNtcIDColumn, srs.NonGeoNtcIDColumn, srs.EStnNtcIDColumn} {
		if len(suspects) == 0 {
			return nil
		}
		isStation := column.Table == srs.EStnTable
		var only []runtime.Cell
		if isStation || l.own.limited {
			only = scan.Keys(suspects)
		}
		err := l.own.ScanColumn(ctx, column, only, func(id runtime.Cell) {
			if suspects[id] && isStation {
				list.mistyped[id] = true
			}
			delete(suspects, id)
		})
		if err != nil {
			return err
		}
	}
	for id := range list.mistyped {
		list.marks.Add(id, toValidate)
	}
	list.marks.Sort()
	l.Satellites -= len(list.mistyped)
	l.Notices += len(list.mistyped)
	return nil
}

// assignSlots gives each id one entry: the slot for its place in the report or, if it is not validated, its
// mark. It returns how many notices have a slot.
func (n *noticeList) assignSlots(ids *scan.Index) int {
	validated := make([]runtime.Cell, 0, n.rows)
	for id, marks := range n.marks.All() {
		if highest(marks) == toValidate {
			validated = append(validated, id)
		} else {
			ids.Add(id, highest(marks))
		}
	}
	slices.SortFunc(validated, runtime.Cell.Compare)
	for rank, id := range validated {
		ids.Add(id, ownSlot(rank))
	}
	ids.Sort()
	if !n.validatesBlank {
		n.blankSlot = notSelected
		return len(validated)
	}
	n.blankSlot = ownSlot(len(validated))
	return len(validated) + 1
}

// assignTargetSlots makes the rows of a target go to the notices that modify it, too. The modifications of
// one target in a batch share the slot of the first.
func (l *loader) assignTargetSlots() {
	ids := &l.own.root().ids
	var named scan.Index
	// Rows that repeat a notice's number may name several targets. Those all go to the notice's own target slot.
	targetCounts := make([]int32, l.count)
	for _, pair := range l.list.modifications {
		if _, isSatellite := l.list.satellites[pair.target]; isSatellite || !ids.Has(pair.target) {
			l.list.withoutTarget[pair.notice] = true
		}
		own := ids.Find(pair.notice)[0].Value()
		if likely, has := l.list.likelyTargets[pair.notice]; has {
			l.targets.Add(likely, likelyTargetSlot(own))
		}
		slot := targetSlot(own)
		named.Add(pair.target, slot)
		targetCounts[slot/slotsPerNotice]++
	}
	named.Sort()
	l.sharedSlots = map[int32]int32{}
	for target, entries := range named.All() {
		first := -l.slotsPerBatch() // it is in no batch
		for _, entry := range entries {
			slot := entry.Value()
			if targetCounts[slot/slotsPerNotice] == 1 {
				if first/l.slotsPerBatch() == slot/l.slotsPerBatch() {
					l.sharedSlots[slot] = first
					continue
				}
				first = slot
			}
			l.targets.Add(target, slot)
		}
	}
	l.targets.Sort()
	l.targets.Compact()
	inSource := *ids // this copy stays sorted while entries are added to ids
	for target, entries := range l.targets.All() {
		// A satellite notice is no target to merge with, and may be very large.
		if _, isSatellite := l.list.satellites[target]; !isSatellite && inSource.Has(target) {
			addAll(ids, target, entries)
		}
	}
	ids.Sort()
}

func addAll(index *scan.Index, id runtime.Cell, entries []scan.Entry) {
	for _, entry := range entries {
		index.Add(id, entry.Value())
	}
}

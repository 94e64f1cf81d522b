package notices

import (
	"math/bits"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// A slot is where the rows of one notice go. Each notice has three: for its own rows, its target's and its likely
// target's. So a target is loaded by the same scans as everything else, and is in memory only with its batch.
const slotsPerNotice = 3

// These marks take the place of a slot for an id that is known, but whose rows are not validated.
const (
	notSelected = -1
	ofSatellite = -2
	unowned     = -3 // it leads to no notice
)

// toValidate marks a notice that is yet to get its slot.
const toValidate = 0

// highest returns the highest slot or mark of an id that has any.
func highest(entries []scan.Entry) int32 { return entries[len(entries)-1].Value() }

// A batch is the notices that are checked as one piece of work. A large source has larger batches and
// not more of them, since each costs memory while a table is read.
const (
	minBatchSize = 256
	maxBatches   = 256
)

// ownSlot takes a notice's place in the report.
func ownSlot(rank int) int32 { return int32(rank * slotsPerNotice) }

func targetSlot(own int32) int32 { return own + 1 }

func likelyTargetSlot(own int32) int32 { return own + 2 }

func isTargetSlot(slot int32) bool { return slot > 0 && slot%slotsPerNotice != 0 }

func leadsToTarget(entry scan.Entry) bool { return isTargetSlot(entry.Value()) }

// idsWithSlots returns the ids whose rows are loaded.
func idsWithSlots(index *scan.Index) (ids []runtime.Cell) {
	for id, entries := range index.All() {
		if highest(entries) >= 0 {
			ids = append(ids, id)
		}
	}
	return ids
}

// Batches returns how many batches of notices there are.
func (s *Store) Batches() int { return (s.count + s.batchSize - 1) / s.batchSize }

func (s *Store) slotsPerBatch() int32 { return ownSlot(s.batchSize) }

// partBits is how many of the low bits of a record's key give its table part. The rest give its slot in the batch.
func (s *Store) partBits() int { return bits.Len(uint(len(s.tableParts))) }

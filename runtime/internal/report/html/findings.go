package html

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// kinds gives a fatal finding ten times a warning's room on a full page, and an accepted one least.
var kinds = [...]struct {
	name   string
	weight int64
}{{"fatal", 1}, {"warning", 10}, {"accepted", 100}}

func kindOf(f *engine.Finding) int {
	switch {
	case f.Accepted != "":
		return 2
	case f.Severity == runtime.Fatal:
		return 0
	}
	return 1
}

// shownFinding is a finding as the page words it.
type shownFinding struct {
	Kind, Severity, Rule, Place, Message, Accepted string
	Item                                           int
	Internal, Inherited                            bool

	at          *node
	cost        int64
	kind, order int
}

// fill words the finding. Unless the node is exactly its place, the place is given in full.
func (s *shownFinding) fill(f *engine.Finding, at *node, exact bool) {
	within := *f
	if exact {
		within.Direction, within.Beam, within.Group = runtime.Cell{}, runtime.Cell{}, runtime.Cell{}
	}
	s.kind = kindOf(f)
	s.Kind, s.Severity, s.Rule, s.Internal, s.at = kinds[s.kind].name, report.SeverityWord(f.Severity), f.Rule.ID, f.Internal, at
	s.Place, s.Message, s.Accepted = pageText(report.Place(&within)), pageText(f.Message), pageText(f.Accepted)
	if s.Inherited = f.Inherited; f.Item != nil {
		s.Item = f.Item.Number
	}
}

func cheapestFirst(a, b *shownFinding) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), a.order-b.order)
}

func gravestFirst(a, b *shownFinding) int { return cmp.Or(a.kind-b.kind, a.order-b.order) }

// isDrawn reports whether the drawing at a finding's place may explain it.
func isDrawn(f *engine.Finding) bool {
	return f.Table == srs.AssgnTable || f.Table == srs.HorElevTable || f.Table == srs.EAntElevTable || f.Item != nil &&
		slices.Contains([]*runtime.Column{srs.GrpBdwdthColumn, srs.EStnElevMinColumn, srs.EStnElevMaxColumn, srs.EStnAzmFrColumn, srs.EStnAzmToColumn}, f.Item.Column)
}

// pageText makes text from outside safe to read and bounded. The template escapes it.
func pageText(text string) string {
	const most = 1500
	if len(text) > most {
		// The end of a message says what is wrong.
		text = strings.ToValidUTF8(text[:most/2], "") + " [… cut …] " + strings.ToValidUTF8(text[len(text)-most/2:], "")
	}
	return report.Printable(strings.ToValidUTF8(text, "\uFFFD"))
}

// shortlist keeps the first few of a stream in some order, which has no ties.
type shortlist[T any] struct {
	size    int
	compare func(a, b T) int
	items   []T
	// full is set once items[size-1] is the one to beat.
	full bool
}

func (s *shortlist[T]) wants(item T) bool { return !s.full || s.compare(item, s.items[s.size-1]) < 0 }

func (s *shortlist[T]) add(item T) {
	if !s.wants(item) {
		return
	}
	if s.items = append(s.items, item); len(s.items) >= 2*s.size {
		s.sorted()
	}
}

func (s *shortlist[T]) sorted() []T {
	slices.SortFunc(s.items, s.compare)
	if len(s.items) >= s.size {
		s.items, s.full = slices.Delete(s.items, s.size, len(s.items)), true
	}
	return s.items
}

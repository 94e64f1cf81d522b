package runtime

import "slices"

// WithAdvice returns a copy of the catalogue in which srsval's own rules run too, after the document's.
func (c *Catalogue) WithAdvice() *Catalogue {
	advised := *c
	advised.Items, advised.Advice = slices.Concat(c.Items, c.Advice), nil
	return &advised
}

// Text is the value of a text item, for a rule about all of them.
type Text struct {
	Symbol
	Column *Column
	// Width is how many characters the item's data format has.
	Width int
}

// TargetNotice is what rules see of the notice that the one in hand names as its target.
type TargetNotice struct {
	Administration Cell
	// Groups holds the sorted numbers of the groups that it does not suppress.
	Groups []Cell
	// Unread is the text of the notice's Gap.
	//
	// Deprecated: Use Gap and SetGap, which keep the reason whole.
	Unread string
	gap    Reason
}

// Gap says why the notice may have more groups. It is zero if it has none.
func (t *TargetNotice) Gap() Reason { return reasonOf(t.Unread, t.gap) }

// SetGap sets the notice's Gap.
func (t *TargetNotice) SetGap(reason Reason) { t.Unread, t.gap = reason.String(), reason }

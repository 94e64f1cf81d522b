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

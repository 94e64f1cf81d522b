package runtime

import "slices"

// WithAdvice returns a copy of the catalogue in which srsval's own rules run too, after the document's.
func (c *Catalogue) WithAdvice() *Catalogue {
	advised := *c
	advised.Items, advised.Advice = slices.Concat(c.Items, c.Advice), nil
	advised.Passes, advised.AdvicePasses = slices.Clone(c.Passes), nil
	for i := range min(len(c.Passes), len(c.AdvicePasses)) {
		advised.Passes[i] = c.Passes[i].followedBy(c.AdvicePasses[i])
	}
	return &advised
}

func (p TablePass) followedBy(next TablePass) TablePass {
	if next.Run == nil {
		return p
	}
	return TablePass{
		Rules: slices.Concat(p.Rules, next.Rules), Conditions: p.Conditions + next.Conditions,
		Run: func(row *Row, conditions []Verdict, mayFail func(rule int)) {
			p.Run(row, conditions, mayFail)
			next.Run(row, conditions, mayFail)
		},
	}
}

// Text is the value of a text item, for a rule about all of them.
type Text struct {
	Symbol
	Column *Column
	// Width is how many characters the item's data format has.
	Width int
}

// OnParent adapts a check of the table above. It is run on a copy of the parent, in which the row has no siblings.
func OnParent[V View](check func(V) Outcome) Check {
	return func(row *Row) Outcome {
		parent, alone := *row.Parent, *row
		parent.memo, alone.memo = nil, nil
		alone.Parent, alone.Index = &parent, 0
		parent.Below = slices.Clone(parent.Below)
		parent.Below[row.Table.Position] = []Row{alone}
		return check(V{&parent})
	}
}

package compile

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// receiptField returns the date of receipt, or nil if the readings name none.
func (c *compiler) receiptField() *model.Field {
	name := c.spec.Readings.Receipt
	field := c.field(name)
	if name != "" && (field == nil || field.Kind != model.Date) {
		c.badSpec(specdata.ReadingsFile, "receipt: there is no date column %q", name)
		return nil
	}
	return field
}

// beforeReceipt fits the comparisons in a rule of the item own to a filer's view, in which BR receives
// the filing on the day of the run at the earliest.
func beforeReceipt(stated model.Expr, own, receipt *model.Field) model.Expr {
	if receipt == nil {
		return stated
	}
	var received, today model.Operand = model.Value{Field: receipt}, model.DayOfRun{}
	return model.Rewrite(stated, func(node model.Expr) model.Expr {
		test, ok := node.(model.Compare)
		switch {
		case !ok:
			return node
		case test.Left == received && test.Right == today && (test.Relation == model.Below || test.Relation == model.AtLeast):
			test.Right = model.ReceiptLimit{}
		case own != receipt:
			test.Left, test.Right = orDayOfRun(test.Left, receipt), orDayOfRun(test.Right, receipt)
		}
		return test
	})
}

func orDayOfRun(operand model.Operand, receipt *model.Field) model.Operand {
	switch operand := operand.(type) {
	case model.Shifted:
		operand.Date = orDayOfRun(operand.Date, receipt)
		return operand
	case model.Value:
		if operand.Field == receipt {
			return model.Receipt(operand)
		}
	}
	return operand
}

package compile

import (
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// receiptField returns the date of receipt, or nil if the readings name none.
func (c *compiler) receiptField() *runtime.Column {
	name := c.spec.Readings.Receipt
	field := c.field(name)
	if name != "" && (field == nil || field.Kind != runtime.KindDate) {
		c.badSpec(specdata.ReadingsFile, "receipt: there is no date column %q", name)
		return nil
	}
	return field
}

// beforeReceipt fits the comparisons in a rule of the item own to a filer's view, in which BR receives
// the filing on the day of the run at the earliest.
func beforeReceipt(stated rule.Expr, own, receipt *runtime.Column) rule.Expr {
	if receipt == nil {
		return stated
	}
	var received, today rule.Operand = rule.Value{Field: receipt}, rule.DayOfRun{}
	return rule.Rewrite(stated, func(node rule.Expr) rule.Expr {
		test, ok := node.(rule.Compare)
		switch {
		case !ok:
			return node
		case test.Left == received && test.Right == today && (test.Relation == rule.Below || test.Relation == rule.AtLeast):
			test.Right = rule.ReceiptLimit{}
		case own != receipt:
			test.Left, test.Right = orDayOfRun(test.Left, receipt), orDayOfRun(test.Right, receipt)
		}
		return test
	})
}

func orDayOfRun(operand rule.Operand, receipt *runtime.Column) rule.Operand {
	switch operand := operand.(type) {
	case rule.Shifted:
		operand.Date = orDayOfRun(operand.Date, receipt)
		return operand
	case rule.Value:
		if operand.Field == receipt {
			return rule.Receipt(operand)
		}
	}
	return operand
}

package example

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func (e *evaluator) operand(operand rule.Operand) cell {
	switch operand := operand.(type) {
	case rule.Value:
		return e.cell(operand.Field)
	case rule.Receipt:
		return e.cell(operand.Field)
	case rule.Constant:
		return number(float64(operand))
	case rule.Day:
		return day(operand.Year, operand.Month, operand.Day)
	case rule.DayOfRun, rule.ReceiptLimit:
		return dayOfRun
	case rule.Digits:
		if c := e.cell(operand.Field); c.state == valid && c.whole() {
			part, _ := strconv.ParseFloat(fmt.Sprintf("%0*.0f", max(operand.Field.Format.Width, operand.To), c.number)[operand.From-1:operand.To], 64)
			return number(part)
		}
	case rule.LastDigits:
		c := e.cell(operand.Field)
		if operand.Field.Kind == runtime.KindDate {
			c.number = float64(c.date().Year())
		}
		if c.state == valid && c.whole() {
			return number(math.Mod(c.number, math.Pow10(operand.Count)))
		}
	case rule.Shifted:
		if c := e.operand(operand.Date); c.state == valid {
			year, month, date := c.date().Date()
			// A day that the new month lacks becomes its last.
			return number(min(day(year, int(month)+operand.Months, date).number, day(year, int(month)+operand.Months+1, 0).number) + float64(operand.Days))
		}
	case rule.Arithmetic:
		return e.calculate(e.operand(operand.Left), operand.Operator, e.operand(operand.Right))
	case rule.Absolute:
		c := e.operand(operand.Value)
		c.number = math.Abs(c.number)
		return c
	case rule.Decibels:
		c := e.operand(operand.Value)
		if c.state == valid && c.number > 0 {
			return number(runtime.Exact(10 * math.Log10(c.number)))
		}
		e.unsure = e.unsure || c.state == valid
	default:
		e.unsure = true
	}
	return cell{}
}

var operations = map[rule.Operator]func(result, a, b *big.Rat) *big.Rat{
	rule.Plus: (*big.Rat).Add, rule.Minus: (*big.Rat).Sub, rule.Times: (*big.Rat).Mul, rule.DividedBy: (*big.Rat).Quo,
}

func (e *evaluator) calculate(left cell, operator rule.Operator, right cell) cell {
	if left.state != valid || right.state != valid {
		return cell{}
	}
	a, aFinite := new(big.Rat).SetString(strconv.FormatFloat(left.number, 'g', -1, 64))
	b, bFinite := new(big.Rat).SetString(strconv.FormatFloat(right.number, 'g', -1, 64))
	operation, known := operations[operator]
	if !known || !aFinite || !bFinite || operator == rule.DividedBy && right.number == 0 {
		e.unsure = true
		return cell{}
	}
	result, _ := operation(a, a, b).Float64()
	return number(result)
}

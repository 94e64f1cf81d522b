package example

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/srsval/srsval/gen/internal/model"
)

func (e *evaluator) operand(operand model.Operand) cell {
	switch operand := operand.(type) {
	case model.Value:
		return e.cell(operand.Field)
	case model.Receipt:
		return e.cell(operand.Field)
	case model.Constant:
		return number(float64(operand))
	case model.Day:
		return day(operand.Year, operand.Month, operand.Day)
	case model.DayOfRun, model.ReceiptLimit:
		return dayOfRun
	case model.Digits:
		if c := e.cell(operand.Field); c.state == valid && c.whole() {
			part, _ := strconv.ParseFloat(fmt.Sprintf("%0*.0f", max(operand.Field.Format.Width, operand.To), c.number)[operand.From-1:operand.To], 64)
			return number(part)
		}
	case model.LastDigits:
		c := e.cell(operand.Field)
		if operand.Field.Kind == model.Date {
			c.number = float64(c.date().Year())
		}
		if c.state == valid && c.whole() {
			return number(math.Mod(c.number, math.Pow10(operand.Count)))
		}
	case model.Shifted:
		if c := e.operand(operand.Date); c.state == valid {
			year, month, date := c.date().Date()
			// A day that the new month lacks becomes its last.
			return number(min(day(year, int(month)+operand.Months, date).number, day(year, int(month)+operand.Months+1, 0).number) + float64(operand.Days))
		}
	case model.Arithmetic:
		return e.calculate(e.operand(operand.Left), operand.Operator, e.operand(operand.Right))
	case model.Absolute:
		c := e.operand(operand.Value)
		c.number = math.Abs(c.number)
		return c
	case model.Decibels:
		c := e.operand(operand.Value)
		if c.state == valid && c.number > 0 {
			return number(model.Exact(10 * math.Log10(c.number)))
		}
		e.unsure = e.unsure || c.state == valid
	default:
		e.unsure = true
	}
	return cell{}
}

var operations = map[model.Operator]func(result, a, b *big.Rat) *big.Rat{
	model.Plus: (*big.Rat).Add, model.Minus: (*big.Rat).Sub, model.Times: (*big.Rat).Mul, model.DividedBy: (*big.Rat).Quo,
}

func (e *evaluator) calculate(left cell, operator model.Operator, right cell) cell {
	if left.state != valid || right.state != valid {
		return cell{}
	}
	a, aFinite := new(big.Rat).SetString(strconv.FormatFloat(left.number, 'g', -1, 64))
	b, bFinite := new(big.Rat).SetString(strconv.FormatFloat(right.number, 'g', -1, 64))
	operation, known := operations[operator]
	if !known || !aFinite || !bFinite || operator == model.DividedBy && right.number == 0 {
		e.unsure = true
		return cell{}
	}
	result, _ := operation(a, a, b).Float64()
	return number(result)
}

package runtime

import "time"

// Date is a cell of a date column.
type Date struct{ Cell }

// Day is a date written in a rule.
func Day(year, month, day int) Date { return Date{DateCell(year, month, day)} }

// Equals tests for the same day.
func (d Date) Equals(other Date) Outcome { return d.equals(other.Cell) }

// Before tests d < other.
func (d Date) Before(other Date) Outcome { return ordered(d.Cell, other.Cell, d.number < other.number) }

// NotAfter tests d <= other.
func (d Date) NotAfter(other Date) Outcome {
	return ordered(d.Cell, other.Cell, d.number <= other.number)
}

// After tests d > other.
func (d Date) After(other Date) Outcome { return other.Before(d) }

// NotBefore tests d >= other.
func (d Date) NotBefore(other Date) Outcome { return other.NotAfter(d) }

// Year is the date's year.
func (d Date) Year() Number {
	if !d.HasValue() {
		return Number(d)
	}
	return Const(float64(int(d.number) / 10000))
}

// PlusMonths adds calendar months. A day that the new month lacks becomes its last.
func (d Date) PlusMonths(count int) Date {
	if !d.HasValue() {
		return d
	}
	day := int(d.number)
	last := time.Date(day/10000, time.Month(day/100%100+count+1), 0, 0, 0, 0, 0, time.UTC)
	return Day(last.Year(), int(last.Month()), min(day%100, last.Day()))
}

// PlusYears adds calendar years: from 29 February they may end on 28 February.
func (d Date) PlusYears(count int) Date { return d.PlusMonths(12 * count) }

// PlusDays adds days.
func (d Date) PlusDays(count int) Date {
	if !d.HasValue() {
		return d
	}
	day := int(d.number)
	later := time.Date(day/10000, time.Month(day/100%100), day%100+count, 0, 0, 0, 0, time.UTC)
	return Day(later.Year(), int(later.Month()), later.Day())
}

package runtime

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Kind is what a column holds.
type Kind uint8

// The kinds.
const (
	KindSymbol Kind = iota
	KindNumber
	KindDate
)

// String returns "symbol", "number" or "date".
func (k Kind) String() string { return [...]string{"symbol", "number", "date"}[k] }

type state uint8

const (
	blank state = iota
	valid
	malformed
	unavailable
)

// Cell is one value of a row. The zero Cell is not provided.
type Cell struct {
	text   string  // a symbol, a malformed value as it came, or the packed Reason why there is none
	number float64 // a number, or a date as yyyymmdd
	state  state
	kind   Kind
}

// SymbolCell holds trimmed text. Blank text is not provided.
func SymbolCell(text string) Cell {
	text = strings.TrimSpace(text)
	if text == "" {
		return Cell{}
	}
	return Cell{text: text, state: valid}
}

// NumberCell holds a finite number.
func NumberCell(number float64) Cell {
	if number == 0 {
		number = 0 // -0 would print and hash differently
	}
	return Cell{number: number, state: valid, kind: KindNumber}
}

// DateCell holds a day that exists.
func DateCell(year, month, day int) Cell {
	return Cell{number: float64(year*10000 + month*100 + day), state: valid, kind: KindDate}
}

// MalformedCell holds a value of the wrong kind: it is provided, but has no value.
func MalformedCell(text string) Cell { return Cell{text: text, state: malformed} }

// UnavailableCell is [Reason.UnavailableCell] for a reason that is only a text.
func UnavailableCell(reason string) Cell { return textReason(reason).UnavailableCell() }

// DroppedCell is [Reason.DroppedCell] for a reason that is only a text.
func DroppedCell(reason string) Cell { return textReason(reason).DroppedCell() }

// Reason says why the cell is unavailable. It is zero for any other.
func (c Cell) Reason() Reason {
	if c.state != unavailable {
		return Reason{}
	}
	return Reason{c.text}
}

// Provided tests that the cell is not blank.
func (c Cell) Provided() Outcome {
	if c.state == unavailable {
		return Reason{c.text}.NotChecked()
	}
	return Holds(c.state != blank)
}

// NotProvided tests that the cell is blank.
func (c Cell) NotProvided() Outcome { return c.Provided().Not() }

// WellFormed tests that a provided value is of its column's kind.
func (c Cell) WellFormed() Outcome {
	if c.state == malformed {
		return Holds(false)
	}
	return c.given(true)
}

// HasValue reports whether the cell is provided and of its column's kind.
func (c Cell) HasValue() bool { return c.state == valid }

// Available reports whether the source has the cell's column.
func (c Cell) Available() bool { return c.state != unavailable }

// Present reports whether the cell holds anything, well-formed or not.
func (c Cell) Present() bool { return c.state == valid || c.state == malformed }

// State is the same for two cells that are both blank, both values, both malformed or both unavailable.
//
// Deprecated: Use HasValue, Present and Available.
func (c Cell) State() byte { return byte(c.state) }

// IsNumber reports whether the cell holds a number.
func (c Cell) IsNumber() bool { return c.kind == KindNumber }

// IsZero reports whether the cell is the number 0 or the symbol "0".
func (c Cell) IsZero() bool {
	return c.state == valid && (c.text == "0" || c.kind == KindNumber && c.number == 0)
}

// Float returns a number, or a date as yyyymmdd. It is 0 where there is no value.
func (c Cell) Float() float64 { return c.number }

// String returns the value as a report shows it, and "" where there is none.
func (c Cell) String() string {
	if c.state == valid && c.kind == KindSymbol {
		return c.text
	}
	return c.format()
}

// format is apart from String so that Go inlines that.
func (c Cell) format() string {
	switch {
	case !c.Present():
		return ""
	case c.kind == KindNumber:
		return FormatNumber(c.number)
	case c.kind == KindDate:
		day := int(c.number)
		return fmt.Sprintf("%04d-%02d-%02d", day/10000, day/100%100, day%100)
	}
	return c.text
}

// Describe returns the value as it reads after "is" in a message.
func (c Cell) Describe() string {
	switch {
	case c.state == unavailable:
		return "unknown"
	case c.state == blank:
		return "not provided"
	case c.kind == KindSymbol:
		return `"` + c.text + `"`
	}
	return c.String()
}

// Compare orders cells for sorting: values, then malformed text, then blanks.
func (c Cell) Compare(other Cell) int {
	if c.state != other.state {
		return cmp.Compare(c.state-1, other.state-1) // blank wraps round to the end
	}
	if c.number < other.number {
		return -1
	}
	if c.number > other.number {
		return 1
	}
	if c.kind != KindSymbol && other.kind != KindSymbol {
		return 0 // numbers and dates have no text
	}
	return strings.Compare(c.text, other.text)
}

// numberKey starts the key of a number or a date. Any other key starts with its state.
const numberKey = 0xff

// AppendKey appends bytes that are equal only for equal cells, also when several are joined.
func (c Cell) AppendKey(key []byte) []byte {
	if c.kind != KindSymbol {
		return binary.LittleEndian.AppendUint64(append(key, numberKey), math.Float64bits(c.number))
	}
	return append(binary.AppendUvarint(append(key, byte(c.state)), uint64(len(c.text))), c.text...)
}

// given is the outcome of a predicate that needs this cell's value. It and matches spell out their outcomes, which
// keeps Between and IsWhere small enough for Go to inline into the passes.
func (c Cell) given(result bool) Outcome {
	if c.state == valid {
		return Holds(result)
	}
	if c.state == unavailable {
		return Outcome{note: c.text, flags: outcomeFlags{verdict: Unknown}}
	}
	return Outcome{}
}

// matches is the outcome of an equality, which is false where there is no value.
func (c Cell) matches(result bool) Outcome {
	if c.state == unavailable || c.state == blank && c.text != "" {
		return Outcome{note: c.text, flags: outcomeFlags{verdict: Unknown}}
	}
	return Holds(result && c.state == valid)
}

func (c Cell) equals(other Cell) Outcome {
	if other.state != valid {
		return other.given(false)
	}
	return c.matches(c.number == other.number && c.text == other.text)
}

// Need is met when every cell has a value. Otherwise it is the outcome of a calculation that
// cannot be made: not checked if a column is missing, and no finding if only a value is.
func Need(cells ...Cell) Outcome {
	outcome := Pass()
	for _, cell := range cells {
		switch cell.state {
		case unavailable:
			return Reason{cell.text}.NotChecked()
		case blank, malformed:
			outcome = Skip()
		case valid:
		}
	}
	return outcome
}

// NeedColumns is met when the source has every cell's column. The cells may be blank.
func NeedColumns(cells ...Cell) Outcome {
	if outcome := Need(cells...); outcome.Verdict() == Unknown {
		return outcome
	}
	return Pass()
}

// FormatNumber writes the shortest decimal that reads back as the number.
func FormatNumber(number float64) string {
	if math.Abs(number) >= 1e21 {
		return strconv.FormatFloat(number, 'g', -1, 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

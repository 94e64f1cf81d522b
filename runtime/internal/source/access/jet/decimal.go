package jet

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const currencyScale = 4

func appendCurrency(dst, stored []byte) []byte {
	magnitude := binary.LittleEndian.Uint64(stored)
	negative := int64(magnitude) < 0
	if negative {
		magnitude = -magnitude
	}
	return appendDecimal(dst, negative, 0, magnitude, currencyScale)
}

// appendNumeric decodes a sign byte and four little-endian words, the most
// significant first.
func appendNumeric(dst, stored []byte, scale int) []byte {
	high := uint64(uint32At(stored, 1))<<32 | uint64(uint32At(stored, 5))
	low := uint64(uint32At(stored, 9))<<32 | uint64(uint32At(stored, 13))
	return appendDecimal(dst, stored[0] != 0, high, low, scale)
}

// appendDecimal writes a 128-bit magnitude with scale digits after the point.
func appendDecimal(dst []byte, negative bool, high, low uint64, scale int) []byte {
	if negative && high|low != 0 {
		dst = append(dst, '-')
	}
	start := len(dst)
	for place := 0; high|low != 0 || place <= scale; place++ {
		if place == scale && scale > 0 {
			dst = append(dst, '.')
		}
		var digit uint64
		if high == 0 {
			low, digit = low/10, low%10
		} else {
			low, digit = bits.Div64(high%10, low, 10)
			high /= 10
		}
		dst = append(dst, '0'+byte(digit))
	}
	slices.Reverse(dst[start:])
	return dst
}

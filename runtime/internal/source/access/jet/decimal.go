package jet

import (
	"encoding/binary"
	"math/big"
)

const currencyScale = 4

func appendCurrency(dst, stored []byte) []byte {
	return appendDecimal(dst, big.NewInt(int64(binary.LittleEndian.Uint64(stored))), currencyScale)
}

// appendNumeric decodes a sign byte and four little-endian words, the most
// significant first.
func appendNumeric(dst, stored []byte, scale int) []byte {
	unscaled := new(big.Int)
	for word := range 4 {
		unscaled.Lsh(unscaled, 32)
		unscaled.Add(unscaled, big.NewInt(int64(uint32At(stored, 1+4*word))))
	}
	if stored[0] != 0 {
		unscaled.Neg(unscaled)
	}
	return appendDecimal(dst, unscaled, scale)
}

// appendDecimal writes a number with scale digits after the point.
func appendDecimal(dst []byte, unscaled *big.Int, scale int) []byte {
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return append(dst, new(big.Rat).SetFrac(unscaled, unit).FloatString(scale)...)
}

package jet

// columnType is the stored code of a column's type.
type columnType byte

const (
	typeBool         columnType = 0x01
	typeByte         columnType = 0x02
	typeInteger      columnType = 0x03
	typeLong         columnType = 0x04
	typeCurrency     columnType = 0x05
	typeSingle       columnType = 0x06
	typeDouble       columnType = 0x07
	typeDate         columnType = 0x08
	typeBinary       columnType = 0x09
	typeText         columnType = 0x0a
	typeOLE          columnType = 0x0b
	typeMemo         columnType = 0x0c
	typeGUID         columnType = 0x0f
	typeNumeric      columnType = 0x10
	typeBigBinary    columnType = 0x11
	typeComplex      columnType = 0x12
	typeBigInt       columnType = 0x13
	typeExtendedDate columnType = 0x14
)

// width returns the bytes that a value of the type needs at least.
func (t columnType) width() int {
	switch t {
	case typeByte:
		return 1
	case typeInteger:
		return 2
	case typeLong, typeSingle, typeComplex:
		return 4
	case typeCurrency, typeDouble, typeDate, typeBigInt:
		return 8
	case typeOLE, typeMemo:
		return longHeaderLen
	case typeGUID:
		return 16
	case typeNumeric:
		return 17
	case typeExtendedDate:
		return 42
	}
	return 0
}

// The layout of a column's block in a table definition.
const (
	columnNumberOffset   = 5
	variableIndexOffset  = 7
	scaleOffset          = 12
	columnFlagsOffset    = 15
	extraFlagsOffset     = 16
	fixedOffsetOffset    = 21
	columnLengthOffset   = 23
	columnBlockLen       = 25
	columnFlagFixed      = 0x01
	extraFlagsCalculated = 0xc0
)

// Column describes one column of a table.
type Column struct {
	Name string

	storedType    columnType
	fixed         bool
	calculated    bool
	width         int
	number        int // its bit in the null mask
	fixedOffset   int
	fixedLength   int
	variableIndex int
	scale         int
}

func parseColumn(name string, block []byte) Column {
	storedType := columnType(block[0])
	return Column{
		Name:          name,
		storedType:    storedType,
		fixed:         block[columnFlagsOffset]&columnFlagFixed != 0,
		calculated:    block[extraFlagsOffset]&extraFlagsCalculated == extraFlagsCalculated,
		width:         storedType.width(),
		number:        uint16At(block, columnNumberOffset),
		fixedOffset:   uint16At(block, fixedOffsetOffset),
		fixedLength:   uint16At(block, columnLengthOffset),
		variableIndex: uint16At(block, variableIndexOffset),
		scale:         int(block[scaleOffset]),
	}
}

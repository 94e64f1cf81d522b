package workbook

import "fmt"

// The limits of a workbook. docs/limits.md states them.
const (
	maxSheets = 1000
	// maxSheetsSize bounds the XML of all the sheets together.
	maxSheetsSize = 4 << 30

	// maxColumns and maxRows are Excel's own limits.
	maxColumns = 16384
	maxRows    = 1 << 20
	// maxCells bounds a sheet. The empty cells before a filled one count, since each takes time.
	maxCells   = 100 * maxRows
	maxRowSize = 16 << 20
	// maxCellSize is well above Excel's own 32,767 characters.
	maxCellSize = 1 << 20

	// The shared texts are kept in memory. maxTextsXMLSize bounds the part that holds them.
	maxTexts        = 5_000_000
	maxTextsSize    = 64 << 20
	maxTextsXMLSize = 256 << 20

	// The lists of sheets, links and styles are kept in memory too. Excel allows 65,490 styles.
	maxListSize     = 32 << 20
	maxListElements = 500_000

	// maxDepth is well above a cell's nesting.
	maxDepth = 64
)

var (
	errLongCell = fmt.Errorf("a cell is longer than the limit of %d MB", maxCellSize>>20)
	errDeep     = fmt.Errorf("the workbook's XML nests deeper than the limit of %d", maxDepth)
)

package sheets

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"
)

// exponentForm matches 1.196E+08 with any decimal mark, and with the signs that some languages have for E.
var exponentForm = regexp.MustCompile(`^\+?\d+(?:[.,٫](\d*))? ?(?:[eEеЕ]|[×x·] ?10\^)\+?(\d{1,3})$`)

// lostDigits reports whether a whole number is written with an exponent and without its last digits.
func lostDigits(text []byte) bool {
	for _, character := range text {
		if character > '9' {
			parts := exponentForm.FindSubmatch(text)
			if parts == nil {
				return false
			}
			exponent, _ := strconv.Atoi(string(parts[2]))
			return exponent > len(parts[1])
		}
	}
	return false
}

// cameRounded reports whether a cell is what a spreadsheet makes of 1.196E+08 in a CSV file: a number
// of at most six significant digits, which is shown with an exponent.
func cameRounded(cell *workbook.Cell) bool {
	return cell.Scientific && cell.Number >= 1e6 && math.Mod(cell.Number, math.Pow10(int(math.Log10(cell.Number))-5)) == 0
}

// roundedKey explains a refusal. Rounded keys would merge rows that do not belong together.
func roundedKey(column, written string) error {
	return fmt.Errorf("the key %s is %s: it lost digits when a spreadsheet rounded it; go back to the original, give the column the format Number with no decimals, and save it again", column, written)
}

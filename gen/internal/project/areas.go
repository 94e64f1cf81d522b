package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

// areasFile is the validator's built-in list of areas. Each line after the header starts with a symbol and a comma.
const areasFile = "runtime/internal/lookup/builtin/rf_ctry.csv"

// checkAreas notes each built-in area that has no Region. It reads the list as a file, because the generator cannot link its package.
func (p *Project) checkAreas(m *model.Model) (notes []compile.Problem, err error) {
	if p.Root == "" || m.Regulations == nil || len(m.Regulations.Areas) == 0 {
		return nil, nil
	}
	text, err := os.ReadFile(filepath.Join(p.Root, areasFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	seen := map[string]bool{}
	for i, line := range strings.Split(string(text), "\n") {
		symbol, _, isRow := strings.Cut(line, ",")
		listed := slices.ContainsFunc(m.Regulations.Areas, func(area runtime.Area) bool { return area.Symbol == symbol })
		if i > 0 && isRow && !listed && !seen[symbol] {
			notes = append(notes, compile.Problem{
				Kind: compile.BadSpec, File: areasFile, Line: i + 1, Next: "add its row",
				Message: fmt.Sprintf("area %s has no row in spec/%s, so a station there may use the bands of all three Regions", symbol, runtime.RegionsTable),
			})
		}
		seen[symbol] = true
	}
	return notes, err
}

package sheets

import (
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
)

var (
	letterRun     = regexp.MustCompile(`[a-z]+`)
	identifierRun = regexp.MustCompile(`[a-z_]+`)
	// dataRow matches a line that starts with a key.
	dataRow = regexp.MustCompile(`(?m)^\W{0,3}\d+"?[,;\t|]`)
	// copyWords are what programs and people add to the name of a copy.
	copyWords = strings.Fields("copy of copie de copia kopie von old new bak backup orig final tmp temp v csv")
)

// IsNamedLikeCopy reports whether a name is a table's with only a number or a word such as "copy" added.
func IsNamedLikeCopy(name string) bool {
	words := letterRun.FindAllString(strings.ToLower(name), -1)
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(copyWords, word) })
	return isUsed(strings.Join(words, "_"))
}

// mentionsTable reports whether a name holds a table's as a whole word: "emiss by Anna" does, and tr_provn does not.
func mentionsTable(name string) bool {
	return slices.ContainsFunc(identifierRun.FindAllString(name, -1), isUsed)
}

func isKnownColumn(name string) bool { return meaning.Of(name) != meaning.Unknown }

// reasonForGrid says why a file or a sheet that is not named for a table is left out.
func reasonForGrid(name string, cells grid) source.Reason {
	header, err := cells.layout()
	switch {
	case errors.Is(err, errNoRows):
		return source.UnusedTable
	case slices.Contains(header.columns, "rule") && slices.Contains(header.columns, "severity"):
		return source.EarlierReport
	case IsNamedLikeCopy(name), hasColumnsOfTable(header.columns),
		mentionsTable(name) && (err != nil || slices.ContainsFunc(header.columns, isKnownColumn)):
		return source.SecondCopy
	}
	return source.UnusedTable
}

func reasonForFile(title string, text textGrid) source.Reason {
	if isProse(text) {
		return source.Document
	}
	return reasonForGrid(title, text.withoutAssumptions())
}

// LooksLikeTable reports whether a file with another ending, such as emiss.bak, has the header of a table that a run can use.
func LooksLikeTable(file File, options source.Options) bool {
	header, _ := textGrid{open: file.Open, options: options}.withoutAssumptions().layout() // what has no header is no table
	named := mentionsTable(strings.ToLower(filepath.Base(file.Name)))
	return hasColumnsOfTable(header.columns) || named && slices.ContainsFunc(header.columns, meaning.IsKey)
}

// hasColumnsOfTable reports whether a header is that of a table of a notice. It is strict, because many other
// tables of the SRS share a few columns with those.
func hasColumnsOfTable(header []string) bool {
	header = slices.DeleteFunc(slices.Clone(header), func(name string) bool { return name == "" })
	return slices.ContainsFunc(srs.Schema.Tables, func(table *runtime.Table) bool {
		shared := 0
		for _, column := range table.Columns {
			if slices.Contains(header, column.Name) {
				shared++
			}
		}
		lacksKey := slices.ContainsFunc(table.Key, func(key *runtime.Column) bool { return !slices.Contains(header, key.Name) })
		onlyItsOwn := shared == len(header) && shared > len(table.Key) && 2*shared >= len(table.Columns)
		mostlyItsOwn := shared >= 6 && (4*shared >= 3*len(header) || 10*shared >= 9*len(table.Columns))
		return !lacksKey && (onlyItsOwn || mostlyItsOwn)
	})
}

// isReallyTable rules out a file that has a table's name by chance, such as NOTICE.txt or site-geo.csv.
func isReallyTable(text textGrid) bool {
	book, table := splitName(text.path)
	switch {
	case meaning.IsLookUp(table):
		return true
	case isProse(text):
		return false
	case book == "":
		return true
	}
	header, err := text.withoutAssumptions().layout()
	return err != nil || slices.ContainsFunc(header.columns, isKnownColumn)
}

// isProse reports whether a .txt file has neither a header of the SRS nor a row of data at its start.
func isProse(text textGrid) bool {
	if !strings.EqualFold(filepath.Ext(text.path), ".txt") {
		return false
	}
	header, _ := text.withoutAssumptions().layout() // prose has no header
	known := slices.DeleteFunc(header.columns, func(name string) bool { return !isKnownColumn(name) })
	if len(known) > 1 || slices.ContainsFunc(known, meaning.IsKey) {
		return false
	}
	file, err := text.open()
	if err != nil {
		return false
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, 4096))
	return err == nil && !dataRow.MatchString(strings.ReplaceAll(string(start), "\x00", ""))
}

// withoutAssumptions returns a grid that records no assumption, for sampling a file that the run may not read.
func (g textGrid) withoutAssumptions() textGrid {
	g.options.Assumptions = nil
	return g
}

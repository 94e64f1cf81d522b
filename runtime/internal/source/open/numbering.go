package open

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// numbering is the name of one of a numbered set of files, such as srs3074_part1of4.mdb.
type numbering struct {
	before, between, after string
	number, total, digits  int
}

var numbered = regexp.MustCompile(`(?i)^(.*part[ _-]?)(\d{1,2})([ _-]?of[ _-]?(\d{1,2}))(\D.*)?$`)

func numberingOf(name string) (n numbering, isNumbered bool) {
	match := numbered.FindStringSubmatch(filepath.Base(name))
	if match == nil {
		return n, false
	}
	n = numbering{before: match[1], between: match[3], after: match[5], digits: len(match[2])}
	n.number, _ = strconv.Atoi(match[2]) // the pattern has let only digits through
	n.total, _ = strconv.Atoi(match[4])
	return n, 1 <= n.number && n.number <= n.total
}

func (n numbering) name(number int) string {
	return fmt.Sprintf("%s%0*d%s%s", n.before, n.digits, number, n.between, n.after)
}

// matchesPart reports whether a file is the given part of the set. Its ending does not matter.
func (n numbering) matchesPart(name string, number int) bool {
	other, isNumbered := numberingOf(name)
	return isNumbered && other.number == number && other.total == n.total && strings.EqualFold(other.before, n.before)
}

// names returns the unit's own file or folder, followed by the folders and zips around it.
func (u *unit) names() []string {
	if u.at.name == "" {
		return nil
	}
	return slices.Concat([]string{u.at.name}, u.at.within)
}

// numbering returns that of the innermost name that has one.
func (u *unit) numbering() (numbering, bool) {
	for _, name := range u.names() {
		if set, isNumbered := numberingOf(name); isNumbered {
			return set, true
		}
	}
	return numbering{}, false
}

package cases

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// FilledFile holds the statements that fill the tables of a new edition from their parents.
const FilledFile = "filled.sql"

// filling is a statement of that file.
type filling struct{ statement, table, parent string }

var fillingPattern = regexp.MustCompile(`(?i)^(insert into (\w+)\b.*? from (\w+)\b.*?);?$`)

var fillings = sync.OnceValue(func() []filling { return parseFillings(read(FilledFile)) })

func parseFillings(text string) (list []filling) {
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if match := fillingPattern.FindStringSubmatch(line); match != nil {
			list = append(list, filling{match[1], match[2], match[3]})
		} else if line != "" && !strings.HasPrefix(line, "--") {
			panic(fmt.Sprintf("%s/%s:%d: a line must be insert into TABLE ... select ... from PARENT", Folder, FilledFile, i+1))
		}
	}
	return list
}

// refilled returns a case's statements, followed by those that make the filled tables fit its changes. It leaves
// alone a table that the case names, and one whose parent the case alters or drops.
func refilled(changes []string, list []filling) []string {
	script := strings.Join(changes, ";")
	for _, f := range list {
		ownBusiness := regexp.MustCompile(`(?i)\b(` + f.table + `|(alter|drop) table ` + f.parent + `)\b`)
		if script != "" && !ownBusiness.MatchString(script) {
			changes = append(slices.Clip(changes), "delete from "+f.table, f.statement)
		}
	}
	return changes
}

package compile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/testenv"
)

// exampleRow is an item's name, a sentence, and its reading.
var exampleRow = regexp.MustCompile("^\\| ([a-z_]+\\.[a-z_]+) \\| `(.+)` \\| (.+) \\|$")

func TestThePhrasebooksExamplesReadAsItSays(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "maintain", "phrasebook.md"))
	if err != nil {
		t.Fatal(err)
	}
	numbers := map[string]int{}
	for _, item := range compileEdited(t, nil).Model.Items {
		numbers[item.Name] = item.Number
	}
	examples := 0
	for line := range strings.SplitSeq(string(page), "\n") {
		if !strings.HasPrefix(line, "| ") || strings.HasPrefix(line, "| On item ") {
			continue
		}
		row := exampleRow.FindStringSubmatch(line)
		if row == nil {
			t.Errorf("this row is no example: %s", line)
			continue
		}
		examples++
		item, sentence, reading := row[1], row[2], row[3]
		id := fmt.Sprint(numbers[item], "/9")
		entry := fmt.Sprintf("[[restatement]]\nrule = %q\nitem = %q\nsentence = 'as BR sees fit'\nread = %q\nreason = 'An example.'", id, item, sentence)
		result := compileEdited(t, map[string]string{specdata.RestatementsFile: entry}, change{fmt.Sprint(numbers[item]), "", "9: C: as BR sees fit (F)"})
		if result.Problems != nil {
			t.Errorf("%s\n%s", sentence, printed(result.Problems))
		} else if got := result.Model.Rule(id).Reading(); got != reading {
			t.Errorf("%s\n got %s\nwant %s", sentence, got, reading)
		}
	}
	if examples == 0 {
		t.Error("the page has no examples")
	}
}

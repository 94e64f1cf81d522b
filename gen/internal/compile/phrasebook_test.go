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

var examples = regexp.MustCompile("(?s)```text\n(.*?)```")

// Each line of testdata/phrasebook.tsv is an item's name, a sentence, and its reading.
func TestThePhrasebooksExamplesReadAsMeant(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "maintain", "phrasebook.md"))
	if err != nil {
		t.Fatal(err)
	}
	table, err := os.ReadFile("testdata/phrasebook.tsv")
	if err != nil {
		t.Fatal(err)
	}
	blocks := examples.FindAllStringSubmatch(string(page), -1)
	if blocks == nil {
		t.Error("the page has no examples")
	}
	for _, block := range blocks {
		for line := range strings.Lines(block[1]) {
			if !strings.Contains(string(table), "\t"+strings.TrimSpace(line)+"\t") {
				t.Errorf("testdata/phrasebook.tsv lacks the example %s", line)
			}
		}
	}
	numbers := map[string]int{}
	for _, item := range compileEdited(t, nil).Model.Items {
		numbers[item.Name] = item.Number
	}
	for line := range strings.Lines(string(table)) {
		row := strings.Split(strings.TrimSpace(line), "\t")
		item, sentence, reading := row[0], row[1], row[2]
		id := fmt.Sprint(numbers[item], "/9")
		entry := fmt.Sprintf("[[restatement]]\nrule = %q\nitem = %q\nsentence = 'as BR sees fit'\nread = %q\nreason = 'An example.'", id, item, sentence)
		result := compileEdited(t, map[string]string{specdata.RestatementsFile: entry}, change{fmt.Sprint(numbers[item]), "", "9: C: as BR sees fit (F)"})
		if result.Problems != nil {
			t.Errorf("%s\n%s", sentence, printed(result.Problems))
		} else if got := result.Model.Rule(id).Reading(); got != reading {
			t.Errorf("%s\n got %s\nwant %s", sentence, got, reading)
		}
	}
}

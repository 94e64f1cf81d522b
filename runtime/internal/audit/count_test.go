package audit

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strconv"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
)

// wholeCount is a number of rules that is large enough to mean all of them.
var wholeCount = regexp.MustCompile(`\b([3-9]\d\d)(?:</b>)?\s+(?:(?:numbered|validation|earth-station)\s+)*rules\b`)

func TestEverythingGivesTheSameNumberOfRules(t *testing.T) {
	_, _, page := shown(t, rules.Catalogue.WithAdvice(), "1/1", Detail{})
	root := os.DirFS(testenv.Root(t))
	pages, _ := fs.Glob(root, "docs/*.md")
	deeper, _ := fs.Glob(root, "docs/*/*.md")
	texts := map[string]string{"the trace": page}
	for _, name := range append(append(pages, deeper...), "README.md") {
		text, err := fs.ReadFile(root, name)
		must(t, err)
		texts[name] = string(text)
	}
	numbered := len(rules.Catalogue.Lines) - 1 // an erratum adds 9999/0
	for name, text := range texts {
		for _, match := range wholeCount.FindAllStringSubmatch(text, -1) {
			if match[1] != strconv.Itoa(numbered) {
				t.Errorf("%s says %q, but the document has %d", name, match[0], numbered)
			}
		}
	}
	wantText(t, page, fmt.Sprintf("<b>%d</b> rules", numbered), fmt.Sprintf("%d of %[1]d rules", numbered), "an erratum adds 9999/0")
	if !wholeCount.MatchString(texts["README.md"]) {
		t.Error("README.md gives no number of rules")
	}
}

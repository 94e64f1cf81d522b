package repocheck

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

// mapLine is an indent, and then names separated by commas.
var mapLine = regexp.MustCompile(`^( *)([\w/]+(?:, [\w/]+)*)`)

// mappedFolders reads the map of docs/maintain/architecture.md, in which an indent puts a line's folders below the last one's.
func mappedFolders(t *testing.T, root string) (folders []string) {
	page, err := os.ReadFile(filepath.Join(root, "docs", "maintain", "architecture.md"))
	testenv.Must(t, err)
	_, rest, _ := strings.Cut(string(page), "## Packages\n\n```text\n")
	block, _, _ := strings.Cut(rest, "\n```")
	lines := strings.Split(block, "\n")
	if len(lines) > 36 {
		t.Errorf("the map has %d lines, which is more than a screen", len(lines))
	}
	parents := []string{"."}
	for _, line := range lines {
		match := mapLine.FindStringSubmatch(line)
		depth := len(match[1]) / 2
		for name := range strings.SplitSeq(match[2], ", ") {
			folders = append(folders, path.Join(parents[depth], name))
		}
		parents = append(parents[:depth+1], folders[len(folders)-1])
	}
	return folders
}

func TestTheMapMatchesTheFolders(t *testing.T) {
	root := testenv.Root(t)
	mapped := mappedFolders(t, root)
	for _, folder := range mapped {
		if _, err := os.Stat(filepath.Join(root, folder)); err != nil {
			t.Errorf("the map has %s, which is not there", folder)
		}
		siblings, _ := os.ReadDir(filepath.Join(root, path.Dir(folder)))
		for _, sibling := range siblings {
			name := path.Join(path.Dir(folder), sibling.Name())
			if sibling.IsDir() && path.Dir(folder) != "." && sibling.Name() != "testdata" && !slices.Contains(mapped, name) {
				t.Errorf("the map lacks %s", name)
			}
		}
	}
}

func TestEveryOtherImportablePackageSaysThatItIsNoAPI(t *testing.T) {
	for name := range strings.FieldsSeq(goOutput(t, runtime.GOOS, "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./...")) {
		if strings.Contains(name+"/", "/internal/") || shorten(name) == "./runtime/validator" {
			continue
		}
		if comment := strings.Join(strings.Fields(goOutput(t, runtime.GOOS, "doc", name)), " "); !strings.Contains(comment, "not an API") {
			t.Errorf("the package comment of %s does not say that it is not an API", name)
		}
	}
}

package validator

import (
	_ "embed"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

//go:embed example_test.go
var exampleFile string

// The page's program is the package's example, which go test compiles and runs, with "main" for its two names.
func TestTheManualsProgramIsTheExample(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(packageFolder, "../../docs/database/api.md"))
	testenv.Must(t, err)
	program := strings.NewReplacer("\r", "", "package validator_test", "package main", "func Example()", "func main()").Replace(exampleFile)
	if !strings.Contains(strings.ReplaceAll(string(page), "\r", ""), "```go\n"+program+"```\n") {
		t.Errorf("docs/database/api.md must quote:\n%s", program)
	}
}

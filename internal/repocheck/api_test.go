package repocheck

import (
	"runtime"
	"strings"
	"testing"
)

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

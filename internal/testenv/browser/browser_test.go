package browser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFaultsOfAPageAreSeen(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"a page.html": `<link rel="stylesheet" href="beside.css"><script>console.error("logged"); throw new Error("thrown")</script>`,
		"beside.css":  "p {}",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	faults := Open(t, filepath.Join(folder, "a page.html")).faults()
	for _, want := range []string{"beside.css", "logged", "thrown"} {
		if len(faults) != 3 || !strings.Contains(strings.Join(faults, "\n"), want) {
			t.Errorf("want three faults, one with %q; got %q", want, faults)
		}
	}
}

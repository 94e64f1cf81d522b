package gen

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/diff"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

// editionWith writes a copy of the document with some words replaced, and returns its path.
func editionWith(t *testing.T, from, to string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "edition.txt")
	must(t, os.WriteFile(path, bytes.Replace(spectest.Document(), []byte(from), []byte(to), 1), 0o644))
	return path
}

func TestDiffExitStatus(t *testing.T) {
	old := editionWith(t, "", "")
	for _, test := range []struct {
		args   []string
		status int
		says   string
	}{
		{[]string{old, old}, 0, "no differences"},
		{[]string{old, editionWith(t, "must contain a numeric", "must be a numeric")}, 1, "wording only"},
		{[]string{old, editionWith(t, "\n3\tnotice", "\nx3\tnotice")}, 2, "edition.txt:21: "},
		{[]string{filepath.Join(t.TempDir(), "absent.txt"), old}, 2, "absent.txt"},
		{[]string{old, "diff.go"}, 2, "no rules table"},
		{[]string{old}, 2, "OLD and NEW"},
		{[]string{old, old, "--format", "xml"}, 2, "text or json"},
	} {
		if status, printed := srsgen(spectest.Root(t), append([]string{"diff"}, test.args...)...); status != test.status || !strings.Contains(printed, test.says) {
			t.Errorf("%q: exit status %d, want %d and %q:\n%s", test.args, status, test.status, test.says, printed)
		}
	}
}

func TestDiffAsJSONOutsideTheRepository(t *testing.T) {
	old, next := editionWith(t, "", ""), editionWith(t, "and 40 (inclusive) (W)", "and 35 (inclusive) (F)")
	t.Chdir(t.TempDir())
	status, printed := srsgen("", "diff", "--format", "json", old, next)
	var report diff.Report
	must(t, json.Unmarshal([]byte(printed), &report))
	if status != 1 || len(report.Rules) != 1 || report.Rules[0].ID != "1044/2" || report.Rules[0].Kind != "meaning" {
		t.Errorf("exit status %d:\n%s", status, printed)
	}
}

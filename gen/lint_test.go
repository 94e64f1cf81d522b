package gen

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

func TestLintSaysWhereEachDefectIsAndWhatCoversIt(t *testing.T) {
	status, printed := srsgen(spectest.Root(t), "lint")
	for _, want := range []string{
		`spec/earth-station-rules.txt:131: rule 1643/4: contradiction: .*1643/3.*\n    covered by an erratum: As printed it contradicts`,
		`spec/earth-station-rules.txt:109: rule 1612/2: beyond-format: 99999.*9\(4\).*\n    no erratum`,
	} {
		if status != 1 || !regexp.MustCompile(want).MatchString(printed) {
			t.Errorf("exit status %d, want 1 and %s in:\n%s", status, want, printed)
		}
	}
}

func TestLintPassesACoveredDocumentOutsideTheRepository(t *testing.T) {
	t.Chdir(t.TempDir())
	const rules = "Val. Item No\tTable Name\tField Name\tNotice Type\tAp4 Ref.\tData Format\tValidation Rules\n" +
		"2\tnotice\tntc_type\tall\t\tX(1)\t1: mandatory (F)\n" +
		"4\tnotice\td_adm\tall\t\t9(8)\t1: optional (W) 2: must be a valid date\n"
	must(t, os.WriteFile("rules.txt", []byte(rules), 0o644))
	var printed bytes.Buffer
	status := Main([]string{"lint", "rules.txt", "--format", "json"}, &printed, &printed)
	var report struct {
		Format, Uncovered int
		Defects           []struct {
			Line          int
			Subject, Kind string
			Errata        []map[string]string
		}
	}
	must(t, json.Unmarshal(printed.Bytes(), &report))
	if status != 0 || report.Format != 1 || report.Uncovered != 0 || len(report.Defects) != 1 {
		t.Fatalf("exit status %d:\n%s", status, &printed)
	}
	if defect := report.Defects[0]; defect.Line != 3 || defect.Subject != "4/2" || defect.Kind != "missing-severity" || len(defect.Errata) != 1 || defect.Errata[0]["read"] != "(W)" {
		t.Errorf("defect: %+v", defect)
	}
}

func TestLintNamesWhatItCannotRead(t *testing.T) {
	letter := filepath.Join(t.TempDir(), "letter.txt")
	must(t, os.WriteFile(letter, []byte("Dear Sir\n"), 0o644))
	for _, args := range [][]string{{letter}, {letter + ".gone"}, {"--format", "yaml"}} {
		status, printed := srsgen(spectest.Root(t), append([]string{"lint"}, args...)...)
		if status != 2 || !strings.Contains(printed, args[len(args)-1]) {
			t.Errorf("%v: exit status %d:\n%s", args, status, printed)
		}
	}
}

func TestLintTellsTheNewDefectsOfADocument(t *testing.T) {
	status, printed := srsgen(spectest.Root(t), "lint", "--format", "json", editionWith(t, "and 40 (inclusive)", "and 4000000 (inclusive)"))
	var report struct {
		Present string
		Defects []struct {
			Subject string
			New     bool
		}
	}
	must(t, json.Unmarshal([]byte(printed), &report))
	var added []string
	for _, defect := range report.Defects {
		if defect.New {
			added = append(added, defect.Subject)
		}
	}
	if status != 1 || report.Present != documentPath || strings.Join(added, " ") != "1044/2" {
		t.Errorf("exit status %d, and against %q the new defects are those of %v", status, report.Present, added)
	}
}

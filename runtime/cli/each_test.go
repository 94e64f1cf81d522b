package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestFilingsWithTheSameNumbersShareNoAnchor(t *testing.T) {
	changes := []string{powersReversed, "insert into emiss (grp_id, seq_no) values (7, 1)"}
	got := srsval(t, "validate", "--each", database(t, "gso", changes...), database(t, "gso", changes...), "--format", "html")
	wantStatus(t, got, statusFatal)
	ids := map[string]bool{}
	for _, match := range regexp.MustCompile(` id="([^"]+)"`).FindAllStringSubmatch(got.stdout, -1) {
		if ids[match[1]] {
			t.Errorf("two elements have the id %s", match[1])
		}
		ids[match[1]] = true
	}
	links := regexp.MustCompile(`<th scope="row"><a href="#([^"]+)"><bdi>`).FindAllStringSubmatch(got.stdout, -1)
	if len(links) != 2 || links[0][1] == links[1][1] || !ids[links[0][1]] || !ids[links[1][1]] {
		t.Errorf("the table of filings has the links %q", links)
	}
}

func TestAWorkbookOnSeparateFilingsOpensAtTheirTable(t *testing.T) {
	sound, faulty := database(t, "gso"), database(t, "gso", powersReversed)
	book, err := excelize.OpenReader(bytes.NewReader([]byte(srsval(t, "validate", "--each", sound, faulty, "--format", "xlsx").stdout)))
	must(t, err)
	defer book.Close()
	rows, err := book.GetRows(book.GetSheetName(book.GetActiveSheetIndex()))
	must(t, err)
	var got []string
	for _, row := range rows[2:] {
		got = append(got, row[0], row[2])
	}
	if want := []string{"File", "Verdict", sound, "passed", faulty, "failed"}; !slices.Equal(got, want) {
		t.Errorf("it opens with %q, want %q", got, want)
	}
	if file, err := book.GetCellValue("Findings", "S2"); err != nil || file != faulty {
		t.Errorf("the finding's file is %q: %v", file, err)
	}
}

func TestAFilesNameCannotActOnTheTerminal(t *testing.T) {
	if goruntime.GOOS == "windows" {
		t.Skip("Windows allows no such name")
	}
	hostile := filepath.Join(t.TempDir(), "\x1b[2J\x07s_part1of2.db")
	must(t, os.Rename(database(t, "gso"), hostile))
	for _, args := range [][]string{
		{"validate", hostile}, {"validate", hostile, "--output", filepath.Join(t.TempDir(), "report.html")},
		{hostile, "--no-open"}, {hostile, hostile + ".absent", "--each", "--no-open"},
	} {
		got := srsval(t, args...)
		if printed := got.stdout + got.stderr; strings.ContainsAny(printed, "\x1b\x07") || !strings.Contains(printed, `\x1b[2J`) {
			t.Errorf("%q prints %q", args, printed)
		}
	}
}

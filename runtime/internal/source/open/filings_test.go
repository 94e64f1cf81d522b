package open

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/testenv"
)

func TestFilings(t *testing.T) {
	const groups = "grp_id\n1\n"
	one, rest := testenv.Zip(t, files{"notice.csv": notices}), testenv.Zip(t, files{"grp.csv": groups})
	for name, c := range map[string]struct {
		files            files
		filings, leftOut []string
	}{
		"one filing keeps its folder whole": {
			files: files{"a/notice.csv": notices, "b.zip": rest, "cover.pdf": ""}, filings: []string{"."},
		},
		"zips, folders and what belongs to none": {
			files:   files{"a.zip": one, "b/x/notice.csv": notices, "b/cover.pdf": "", "c.zip": one[:40], "cover.pdf": "", "grp.csv": groups},
			filings: []string{"a.zip", "b", "c.zip"}, leftOut: []string{"cover.pdf", "grp.csv"},
		},
		"a zip of several": {
			files:   files{"all.zip": testenv.Zip(t, files{"a.zip": one, "b/notice.csv": notices})},
			filings: []string{"all.zip/a.zip", "all.zip/b"},
		},
		"numbered parts": {
			files:   files{"a.zip": one, "s_part1of2.zip": one, "s_part2of2.zip": rest, "t_part2of2.zip": rest},
			filings: []string{"a.zip", "s_part1of2.zip, s_part2of2.zip", "t_part2of2.zip"},
		},
		"two filers name their parts alike": {
			files:   files{"a/s_part1of2.zip": one, "a/s_part2of2.zip": rest, "b/s_part1of2.zip": one, "c/s_part1of2.zip": one, "d/s_part2of2.zip": rest},
			filings: []string{"a", "b", "c", "d"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			folder := testenv.Folder(t, c.files)
			short := func(name string) string {
				return filepath.ToSlash(strings.NewReplacer(folder+string(filepath.Separator), "", folder, ".").Replace(name))
			}
			var opener Opener
			defer opener.Close()
			filings, leftOut, err := opener.Filings(t.Context(), folder)
			must(t, err)
			var got [2][]string
			for _, filing := range filings {
				got[0] = append(got[0], short(filing.Name))
			}
			for _, item := range leftOut {
				got[1] = append(got[1], short(item.Name))
			}
			if diff := cmp.Diff([2][]string{c.filings, c.leftOut}, got); diff != "" {
				t.Errorf("filings and left out (-want +got):\n%s", diff)
			}
		})
	}
}

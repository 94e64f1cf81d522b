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

func TestLinkedAccessFilesAmongFilings(t *testing.T) {
	type database struct {
		tables []string
		links  map[string]string
	}
	keepsGroups := database{[]string{"notice"}, map[string]string{"grp": `D:\work\DATA.mdb`}}
	looksUp := database{[]string{"notice"}, map[string]string{"ant_type": `D:\work\data.mdb`}}
	for name, c := range map[string]struct {
		databases map[string]database
		// want has each filing's name, and after a colon the parts that it opens.
		want []string
	}{
		"rows in another file": {
			map[string]database{"a.mdb": keepsGroups, "b.mdb": {tables: []string{"notice"}}, "data.mdb": {tables: []string{"grp"}}},
			[]string{"a.mdb, data.mdb: a.mdb data.mdb", "b.mdb: b.mdb"},
		},
		"the other file is missing": {
			map[string]database{"a.mdb": keepsGroups, "b.mdb": {tables: []string{"notice"}}},
			[]string{"a.mdb: a.mdb (incomplete)", "b.mdb: b.mdb"},
		},
		"one file of reference tables for both": {
			map[string]database{"a.mdb": looksUp, "b.mdb": looksUp, "data.mdb": {tables: []string{"ant_type"}}},
			[]string{"a.mdb, data.mdb: a.mdb data.mdb", "b.mdb, data.mdb: b.mdb data.mdb"},
		},
		"a shared file that has links of its own": {
			map[string]database{"a.mdb": looksUp, "b.mdb": looksUp, "data.mdb": {[]string{"ant_type"}, map[string]string{"grp": "more.mdb"}}, "more.mdb": {tables: []string{"grp"}}},
			[]string{"a.mdb, data.mdb, more.mdb: a.mdb data.mdb more.mdb", "b.mdb, data.mdb, more.mdb: b.mdb data.mdb more.mdb"},
		},
		"reference tables beside the rows of another filing": {
			map[string]database{"a.mdb": looksUp, "b.mdb": keepsGroups, "data.mdb": {tables: []string{"ant_type", "grp"}}},
			[]string{"a.mdb: a.mdb data.mdb", "b.mdb, data.mdb: b.mdb data.mdb"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			for file, content := range c.databases {
				writeAccess(t, filepath.Join(folder, file), content.tables, content.links)
			}
			var opener Opener
			defer opener.Close()
			filings, leftOut, err := opener.Filings(t.Context(), folder)
			must(t, err)
			var got []string
			for _, filing := range filings {
				opened, err := opener.Filing(t.Context(), filing)
				must(t, err)
				line := filing.Name + ": " + strings.Join(opened.Names(), " ")
				if !opened.Complete() {
					line += " (incomplete)"
				}
				got = append(got, strings.ReplaceAll(line, folder+string(filepath.Separator), ""))
			}
			if diff := cmp.Diff(c.want, got); diff != "" || leftOut != nil {
				t.Errorf("left out %v; filings (-want +got):\n%s", leftOut, diff)
			}
		})
	}
}

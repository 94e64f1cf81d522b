package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
)

// faultsAcrossTables need rows of several parts to be found.
const faultsAcrossTables = `;
	update emiss set pwr_ds_max = pwr_ds_max + 0.2 where grp_id = 119600001 and seq_no = 2;
	update srv_cls set stn_cls = 'TK' where grp_id = 119600003;
	update geo set long_nom = long_nom + 1;
	update e_ant set beam_old = 'NONE' where ntc_id = 123500602;
	insert into emiss (grp_id, seq_no) values (7, 1)`

// split makes a database's parts, each from the whole by a script.
type split struct {
	name    string
	scripts []string
}

func splits() []split {
	byTable := func(remove string) (scripts []string) {
		for _, kept := range []string{"notice geo non_geo", "e_stn e_ant s_beam hor_elev e_ant_elev pub_ssn", "grp assgn", "emiss srv_cls gpub provn"} {
			var script string
			for _, table := range meaning.Tables() {
				if !meaning.IsLookUp(table) && strings.Contains(cases.Schema(), "create table "+table+" ") && !slices.Contains(strings.Fields(kept), table) {
					script += remove + " " + table + ";"
				}
			}
			scripts = append(scripts, script)
		}
		return scripts
	}
	var byNotice []string
	for part := range 3 {
		var script string
		for _, table := range []string{"emiss", "assgn", "srv_cls", "gpub", "provn"} {
			script += fmt.Sprintf("delete from %s as t where coalesce((select ntc_id %% 3 from grp where grp_id = t.grp_id), 0) <> %d;", table, part)
		}
		for _, table := range []string{"notice", "e_stn", "e_ant", "hor_elev", "e_ant_elev", "grp", "geo", "non_geo", "s_beam", "pub_ssn"} {
			script += fmt.Sprintf("delete from %s where ntc_id %% 3 <> %d;", table, part)
		}
		byNotice = append(byNotice, script)
	}
	return []split{{"by table", byTable("drop table")}, {"by table, with the others empty", byTable("delete from")}, {"by notice", byNotice}}
}

// write saves the parts in a new folder, under names made from their number and count.
func (s split) write(t *testing.T, whole string, asAccess bool, name string) (paths []string) {
	image := contentOf(t, whole)
	folder := t.TempDir()
	for i, script := range s.scripts {
		path := filepath.Join(folder, fmt.Sprintf(name, i+1, len(s.scripts)))
		must(t, os.WriteFile(path, image, 0o644))
		must(t, sample.Write(t.Context(), path, script))
		if asAccess {
			must(t, os.Rename(writeAccess(t, exportTables(t, path)), path))
		}
		paths = append(paths, path)
	}
	return paths
}

func zipOf(t *testing.T, paths ...string) string {
	files := tree{"read me.txt": []byte("The SRS, in parts.")}
	for _, path := range paths {
		files["Databases/"+filepath.Base(path)] = contentOf(t, path)
	}
	return writeZip(t, files)
}

func asSRS(locations ...string) (flags []string) {
	for _, location := range locations {
		flags = append(flags, "--srs", location)
	}
	return flags
}

func TestPartsGiveTheFindingsOfTheWhole(t *testing.T) {
	whole := runtest.SQLite(t, sample.Demo()+faultsAcrossTables)
	filing := database(t, "gso", "delete from notice where ntc_type = 'G'; delete from geo; delete from s_beam; delete from pub_ssn;"+
		"delete from grp where ntc_id <> 119500101; drop table rf_sat; update emiss set pwr_ds_max = pwr_ds_max + 0.2")
	want, wantAgainst, wantOwn := validate(t, whole), validate(t, filing, "--srs", whole), validate(t, whole, "--srs", whole)
	for _, finding := range []string{"1672/5:F", "1643/3:F", "1012/5", "1033/4", "1631/5", "1669/5", "db/orphan"} {
		wantText(t, strings.Join(want.set(), " "), finding)
	}
	wantText(t, strings.Join(wantAgainst.set(), " "), "1012/5", "1669/5")

	for _, split := range splits() {
		for form, asAccess := range map[string]bool{"Access": true, "SQLite": false} {
			t.Run(split.name+"/"+form, func(t *testing.T) {
				plain, numbered := split.write(t, whole, asAccess, "srs [%d,%d].itu"), split.write(t, whole, asAccess, "srs3074_part%dof%d.mdb")
				folder, backwards := filepath.Dir(plain[0]), slices.Clone(plain)
				slices.Reverse(backwards)
				for way, locations := range map[string][]string{
					"each file": plain, "backwards": backwards, "the folder": {folder}, "the folder and a file in it": {plain[1], folder},
					"a wildcard": {filepath.Join(folder, "SRS [*.it?")}, "a zip": {zipOf(t, plain...)},
					"the first numbered": numbered[:1], "the last numbered": numbered[len(numbered)-1:], "each numbered": numbered, "a zip of numbered": {zipOf(t, numbered...)},
				} {
					wantSameReport(t, way, want, validate(t, locations[0], locations[1:]...))
					wantSameReport(t, way+" as --srs", wantAgainst, validate(t, filing, asSRS(locations...)...))
				}
				copied := filepath.Join(t.TempDir(), "copy.db")
				mustImport(t, numbered[1], copied)
				wantSameReport(t, "imported", want, validate(t, copied))
				wantSameReport(t, "a numbered part, with two as --srs", wantOwn, validate(t, numbered[0], asSRS(numbered[0], numbered[2])...))

				// A part that is named as SOURCE and among --srs gives the findings of its own notices.
				var together []line
				for _, part := range plain {
					got := validate(t, part, asSRS(plain...)...)
					together = append(together, got.findings...)
					if split.name != "by notice" {
						wantSameReport(t, part+" within --srs", wantOwn, got)
					}
				}
				if got := (result{findings: together}); !slices.Equal(got.set(), wantOwn.set()) {
					t.Errorf("part by part: %v, want %v", got.set(), wantOwn.set())
				}
			})
		}
	}
}

func TestRowsOfNoticesInAnotherPartOfTheSRSAreNoOrphans(t *testing.T) {
	whole := runtest.SQLite(t, cases.Script("gso", "typical"))
	const noGroups = "drop table grp; drop table emiss; drop table assgn; drop table srv_cls; drop table gpub; drop table provn;"
	only := func(condition string) (script string) {
		for _, table := range []string{"notice", "e_stn", "e_ant", "hor_elev", "geo", "s_beam", "pub_ssn"} {
			script += "delete from " + table + " where not (" + condition + ");"
		}
		return script
	}
	paths := split{scripts: []string{noGroups + only("ntc_id = 119500101"), noGroups + only("ntc_id <> 119500101"), only("0")}}.write(t, whole, false, "%d-%d.db")
	if got := validate(t, paths[0], asSRS(paths...)...); got.status != 0 || len(got.findings) > 0 || got.summary.Notices != 1 || got.reasonFor("1670/2") != "" {
		t.Errorf("got %+v", got)
	}
}

// linking makes an Access file that has only links.
func linking(t *testing.T, path string, links map[string][]string) string {
	file, err := accesstest.Create(path)
	must(t, err)
	for target, tables := range links {
		for _, table := range tables {
			file.Link(table, target)
		}
	}
	must(t, file.Close())
	return path
}

func TestLinksAreFollowedInTheSameFolderOnly(t *testing.T) {
	whole := runtest.SQLite(t, sample.Demo())
	paths := splits()[0].write(t, whole, true, "piece%d-%d.mdb")
	links := map[string][]string{
		`D:\BR\PIECE1-4.MDB`: {"Notice"}, `\\server\share\piece2-4.mdb`: {"e_stn"}, paths[2]: {"grp", "assgn"}, "../piece4-4.mdb": {"emiss"},
		`C:\gone.mdb`: {"addresses"},
	}
	front := linking(t, filepath.Join(filepath.Dir(paths[0]), "front.mdb"), links)
	wantSameReport(t, "links", validate(t, whole), validate(t, front))
	wantText(t, srsval(t, "validate", front).stdout, "Parts", paths[0], paths[3])

	// The stored path leads to a file that is there, but in another folder.
	elsewhere := t.TempDir()
	for _, path := range []string{front, paths[0], paths[1], paths[3]} {
		must(t, os.Rename(path, filepath.Join(elsewhere, filepath.Base(path))))
	}
	got := srsval(t, "validate", filepath.Join(elsewhere, "front.mdb"), "--notice", "119500101", "--severity", "fatal")
	wantText(t, got.stdout, "A part of the database is missing: piece3-4.mdb, where", "keeps its table assgn")
	if got.status != 3 {
		t.Errorf("exit %d:\n%s", got.status, got.stdout)
	}
}

func TestALinkToALookUpTableBringsNoNotices(t *testing.T) {
	filing := database(t, "gso", "drop table ant_type")
	other := filepath.Join(filepath.Dir(filing), "all.mdb")
	must(t, os.Rename(writeAccess(t, exportTables(t, database(t, "gso"))), other))
	front := linking(t, filepath.Join(filepath.Dir(filing), "front.mdb"), map[string][]string{`C:\all.mdb`: {"ant_type"}})
	wantSameReport(t, "a linked ant_type", validate(t, other), validate(t, filing, front))
}

func TestALinkedVersionTableIsNoMissingPart(t *testing.T) {
	linked := testenv.Shared(t, "inputs/earth-v9-linked-srs_ooak.mdb")
	wantSameReport(t, "a linked srs_ooak", validate(t, testenv.Shared(t, "access/earth-v9.mdb")), validate(t, linked))
	if report := srsval(t, "validate", linked).stdout; strings.Contains(report, "SRS version") || strings.Contains(report, "missing:") {
		t.Errorf("the report knows a version, or misses a part:\n%s", report)
	}
}

func TestAZipIsUnpackedOutOfSight(t *testing.T) {
	whole := runtest.SQLite(t, sample.Demo())
	circular := writeAccess(t, exportTables(t, whole))
	want, zipped := validate(t, whole), zipOf(t, circular)
	must(t, os.Truncate(circular, 5*4096))
	cut, temporary := zipOf(t, circular), t.TempDir()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, temporary)
	}
	wantSameReport(t, "a zip of one file", want, validate(t, zipped))
	got := srsval(t, "validate", cut)
	wantText(t, got.stderr, filepath.Join(cut, "export", "Databases", "filing.mdb"), "cut off")
	if got.status != 2 || strings.Contains(got.stderr, temporary) {
		t.Errorf("got %+v", got)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("%v was left behind", left)
	}
}

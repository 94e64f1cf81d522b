package cli

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

var (
	letter    = []byte("%PDF-1.4\n")
	sevenZip  = []byte("7z\xbc\xaf\x27\x1c\x00\x00")
	oldOffice = []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00")
)

func TestEverythingInASourceIsReadOrNamed(t *testing.T) {
	t.Parallel()
	s := newTestFilings(t)
	export, faultyExport := plainCSV.files(t, s.soundTables), plainCSV.files(t, s.faultyTables)
	book := func(tables ...sample.Table) []byte { return contentOf(t, writeWorkbook(t, tables, false)) }
	secondSheet := sample.Table{Name: "emiss (2)", Rows: tableNamed(s.faultyTables, "emiss").Rows}
	filing, faultyZip := tree{"a.db": s.sound}, tree{"b.db": s.faulty}.zipped(t)
	for name, c := range map[string]struct {
		files   tree
		status  int
		leftOut map[string]bool
		refusal string
	}{
		"an old export beside a database": {files: export.with(tree{"latest.db": s.faulty}), status: 2, refusal: "latest.db"},
		"a zip beside a database":         {files: tree{"a.db": s.other, "b.zip": faultyZip}, status: 1},
		"a workbook beside a database":    {files: tree{"a.db": s.other, "b.xlsx": book(s.faultyTables...)}, status: 1, leftOut: map[string]bool{`b.xlsx: sheet "Sheet1"`: false}},
		"an export two folders down":      {files: faultyExport.under("2026/tables").with(tree{"Thumbs.db": oldOffice}), status: 1},
		"a database named as litter":      {files: tree{"a.db": s.other, "~$b.txt": s.faulty}, status: 1},
		"a hidden folder":                 {files: tree{"a.db": s.other, ".annex/.b": s.faulty}, status: 1},
		"a name in Shift-JIS":             {files: tree{"a.zip": tree{"a.db": s.other, "\x95\\.mdb": s.faulty}.zipped(t)}, status: 1},
		"a split marker":                  {files: tree{"a": slices.Concat([]byte("PK\x07\x08"), faultyZip)}, status: 1},
		"a zip that is cut off":           {files: filing.with(tree{"b.zip": faultyZip[:500]}), status: 2, refusal: "b.zip"},
		"nothing but a locked entry":      {files: tree{"a.zip": tree{"locked": s.sound}.zipped(t)}, status: 2, refusal: "password"},
		"copies of a file": {
			files:  export.with(tree{"emiss (2).csv": faultyExport["emiss.csv"], "Sheet1.csv": faultyExport["emiss.csv"], "old-grp.csv": export["grp.csv"], "e_stn.bak": export["e_stn.csv"]}),
			status: 3, leftOut: map[string]bool{"emiss (2).csv": true, "Sheet1.csv": true, "old-grp.csv": true, "e_stn.bak": true},
		},
		"other tables of the SRS": {
			files: export.with(tree{
				"com_el.csv":   []byte("ntc_id,prov,plan_id,adm,ntwk_org,sat_name,long_nom,act_code,ntf_rsn,st_cur,d_rcv,wic_no,wic_part,ntc_type,adm_ref_id,tgt_ntc_id,stn_name,long_dec,lat_dec,ctry\n"),
				"e_srvcls.csv": []byte("grp_id,seq_e_as,seq_no,stn_cls,nat_srv\n"), "Book - tr_provn.csv": []byte("ntc_id,coord_prov,agree_st,seq_no,adm\n"),
			}),
			leftOut: map[string]bool{"com_el.csv": false, "e_srvcls.csv": false, "Book - tr_provn.csv": false},
		},
		"a copy of a sheet": {
			files:  tree{"a.xlsx": book(append(slices.Clone(s.soundTables), secondSheet)...)},
			status: 3, leftOut: map[string]bool{`a.xlsx: sheet "emiss (2)"`: true, `a.xlsx: sheet "Sheet1"`: false},
		},
		"a copy of a table": {
			files:  tree{"a.db": changed(t, s.sound, "create table emiss1 as select * from emiss; create table tr_provn as select * from provn")},
			status: 3, leftOut: map[string]bool{"a.db: table emiss1": true, "a.db: table tr_provn": false},
		},
		"one exported table beside the database": {files: filing.with(tree{"emiss.csv": faultyExport["emiss.csv"]}), status: 3, leftOut: map[string]bool{"emiss.csv": true}},
		"what cannot be read": {
			files:  filing.with(tree{"annex": sevenZip, "b.xls": oldOffice, "c.zip": tree{"locked": s.faulty}.zipped(t), "gone.db-wal": letter}),
			status: 3, leftOut: map[string]bool{"annex": true, "b.xls": true, "locked": true, "gone.db-wal": true},
		},
		"folders too deep": {files: filing.with(tree{strings.Repeat("d/", 40) + "b.db": s.faulty}), status: 3, leftOut: map[string]bool{"d": true}},
		"what holds no data": {
			files: filing.with(tree{
				"cover.pdf": letter, "cover.doc": oldOffice, "NOTICE.txt": []byte("Copyright 2026, all rights reserved.\n"), "pattern.csv": []byte("angle,gain\n0,54.5\n"),
				"cover.docx":  tree{"_rels/.rels": nil, "word/document.xml": nil}.zipped(t),
				"budget.xlsx": book(sample.Table{Name: "Link budget", Rows: [][]any{{"angle", "gain"}, {"0", "54.5"}}}),
				"gims.mdb":    changed(t, nil, "create table notice (ntc_id, ntc_type); insert into notice values (1, 'G'); create table diagram (diag_id)"),
				".DS_Store":   letter, "a.ldb": letter, "~$budget.xlsx": letter, "__MACOSX/._a.db": letter,
			}),
			leftOut: map[string]bool{"cover.pdf": false, "cover.doc": false, "NOTICE.txt": false, "pattern.csv": false, "cover.docx": false, "budget.xlsx": false, "gims.mdb": false},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			both := tree{"mail.zip": c.files.zipped(t)}.with(c.files.under("mail")).saved(t)
			for _, location := range []string{"mail", "mail.zip"} {
				got := srsval(t, validateArgs(filepath.Join(both, location))...)
				wantStatus(t, got, c.status, c.refusal)
				if got.status == statusFailed {
					continue
				}
				if diff := cmp.Diff(c.leftOut, leftOutOf(t, got), cmpopts.EquateEmpty()); diff != "" {
					t.Errorf("left out of %s (-want +got):\n%s", location, diff)
				}
			}
		})
	}
}

func TestLinksInAFolderAreFollowedOnce(t *testing.T) {
	t.Parallel()
	folder := filepath.Dir(database(t, "gso"))
	if os.Symlink(folder, filepath.Join(folder, "loop")) != nil {
		t.Skip("Windows asks for a privilege")
	}
	must(t, os.Symlink("srs.db", filepath.Join(folder, "again.db")))
	wantStatus(t, srsval(t, validateArgs(folder)...), 0, "loop")
	must(t, os.Symlink("nowhere", filepath.Join(folder, "annex")))
	wantStatus(t, srsval(t, validateArgs(folder)...), 3, "annex")
}

func TestAWildcardMayMatchSideFilesAndLetters(t *testing.T) {
	t.Parallel()
	folder := tree{"a.db": contentOf(t, database(t, "gso")), "a.db-wal": nil, "a.db-shm": nil, "a.pdf": letter, "a.ldb": nil}.saved(t)
	matches, err := filepath.Glob(filepath.Join(folder, "a*"))
	must(t, err)
	wantStatus(t, srsval(t, validateArgs(matches[0], matches[1:]...)...), 0, "a.pdf")
	wantStatus(t, srsval(t, validateArgs(filepath.Join(folder, "a*"))...), 0, "a.pdf")
}

func TestEarlierReportsHoldNoDataAndMayBeReplaced(t *testing.T) {
	t.Parallel()
	folder := filepath.Dir(twoStations(t))
	want := map[string]bool{}
	for _, ending := range []string{"txt", "jsonl", "csv", "xlsx", "html", "xml"} {
		name := "notice report." + ending
		want[name] = false
		for range 2 {
			wantStatus(t, srsval(t, "validate", folder, "--output", filepath.Join(folder, name)), 1)
		}
	}
	if diff := cmp.Diff(want, leftOutOf(t, srsval(t, validateArgs(folder)...))); diff != "" {
		t.Errorf("left out (-want +got):\n%s", diff)
	}
}

func TestNoOutputReplacesWhatMayHoldData(t *testing.T) {
	t.Parallel()
	s := newTestFilings(t)
	book := contentOf(t, writeWorkbook(t, s.soundTables, false))
	folder := tree{
		"mail/2026/a.xlsx": book, "mail/annex.7z": sevenZip, "mail/emiss (2).csv": []byte("grp_id\n1\n"),
		"s_part1of2.zip": tree{"a.db": s.other}.zipped(t), "s_part2of2.zip": tree{"b.db": s.sound}.zipped(t), "unrelated.db": s.sound, "unrelated.xlsx": book,
	}.saved(t)
	t.Cleanup(testenv.Untouched(t, folder))
	at := func(name string) string { return filepath.Join(folder, filepath.FromSlash(name)) }
	for _, target := range []string{"mail/2026/a.xlsx", "mail/annex.7z", "mail/emiss (2).csv", "mail/2026/grp.csv", "unrelated.db", "unrelated.xlsx", "s_part2of2.zip"} {
		srsval(t, "validate", at("mail"), "--format", "text", "--output", at(target)).wantRefusal(t, "would overwrite")
	}
	for _, pair := range [][2]string{{"mail", "mail/2026/a.xlsx"}, {"mail", "mail/annex.7z"}, {"s_part1of2.zip", "s_part2of2.zip"}, {"s_*.zip", "s_part1of2.zip"}} {
		srsval(t, "import", at(pair[0]), at(pair[1]), "--replace").wantRefusal(t, "would overwrite the source")
	}
}

func TestATraceReplacesNoDatabase(t *testing.T) {
	t.Parallel()
	filing := database(t, "gso")
	t.Cleanup(testenv.Untouched(t, filepath.Dir(filing)))
	srsval(t, "trace", "--format", "csv", "--output", filing).wantRefusal(t, "would overwrite a database")
}

func TestEscapeCodesInNamesAreNotPrinted(t *testing.T) {
	t.Parallel()
	const codes = "\x1b[2J\x07\x9b"
	files := tree{codes + "s_part1of2.db": contentOf(t, database(t, "gso")), codes + "annex": sevenZip}
	folder := tree{"a.zip": files.zipped(t), "b.zip": tree{codes + ".db": letter}.zipped(t)}.saved(t)
	at := func(name string) string { return filepath.Join(folder, name) }
	for _, args := range [][]string{
		{"validate", at("a.zip")}, {"validate", at("a.zip"), "--output", at("r.html")}, {"validate", "--each", at("a.zip"), at("b.zip")},
		{at("a.zip"), "--no-open"}, {"import", at("a.zip"), at("copy.db")}, {"ref", "--srs", at("a.zip")}, {"validate", at("b.zip")},
	} {
		got := srsval(t, args...)
		if printed := got.stdout + got.stderr; !strings.Contains(printed, "[2J") || strings.ContainsAny(printed, "\x1b\x07") || strings.Contains(printed, "\x9b") {
			t.Errorf("%v printed %q", args, printed)
		}
	}
}

// hideFault returns files that hold a faulty filing in some form, or that lack the part with the fault.
func hideFault(t *testing.T, random *rand.Rand, s testFilings) []tree {
	faultyEmissions := plainCSV.files(t, s.faultyTables)["emiss.csv"]
	switch random.IntN(8) {
	case 0:
		return []tree{{[]string{"b.db", "b", ".b.pdf", "Thumbs.db", "locked"}[random.IntN(5)]: s.faulty}}
	case 1:
		return []tree{plainCSV.files(t, s.faultyTables)}
	case 2:
		return []tree{plainCSV.files(t, s.soundTables), {"b.db": s.faulty}}
	case 3:
		return []tree{plainCSV.files(t, s.soundTables), {"emiss (2).csv": faultyEmissions}}
	case 4:
		return []tree{{"b.db": changed(t, s.faulty, "drop table emiss")}}
	case 5:
		return []tree{{"b.db": changed(t, s.faulty, "drop table emiss")}, {"emiss.csv": faultyEmissions}}
	case 6:
		return []tree{{"b_part1of2.db": s.sound}}
	}
	return []tree{{"b_part1of2.db": changed(t, s.faulty, "delete from emiss")}, {"b_part2of2.csv/emiss.csv": faultyEmissions}}
}

// nest joins the pieces two at a time, and wraps some of them in folders and zips.
func nest(t *testing.T, random *rand.Rand, pieces []tree) tree {
	for step := 0; len(pieces) > 1; step++ {
		random.Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
		switch name := fmt.Sprint("level", step); random.IntN(4) {
		case 0:
			pieces[0] = pieces[0].under(name)
		case 1:
			pieces[0] = tree{name + []string{".zip", ""}[random.IntN(2)]: pieces[0].zipped(t)}
		default:
			pieces = append(pieces[2:], pieces[0].with(pieces[1]))
		}
	}
	return pieces[0]
}

func TestAHiddenFaultNeverPasses(t *testing.T) {
	t.Parallel()
	s := newTestFilings(t)
	harmless := []tree{{"a.db": s.other}, {"cover.pdf": letter}, {"desktop.ini": letter}}
	// The control shows that it is the fault which keeps a run from passing.
	control := nest(t, rand.New(rand.NewPCG(0, 0)), slices.Concat(harmless, []tree{{"b.db": s.sound}})).saved(t)
	wantStatus(t, srsval(t, validateArgs(control)...), 0)
	wantStatus(t, srsval(t, validateArgs(control, "--each")...), 0)
	for seed := range uint64(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 1))
			folder := nest(t, random, slices.Concat(harmless, hideFault(t, random, s))).saved(t)
			runs := [][]string{validateArgs(folder), validateArgs(folder, "--each")}
			if copied := filepath.Join(t.TempDir(), "copy.db"); seed%2 == 0 && srsval(t, "import", folder, copied).status != statusFailed {
				runs = append(runs, validateArgs(copied))
			}
			for _, args := range runs {
				if got := srsval(t, args...); got.status == statusClean {
					t.Errorf("%v passed:\n%s", args, got.stdout)
				}
			}
		})
	}
}

func TestNoPartOfASourceIsOverwritten(t *testing.T) {
	file := database(t, "gso")
	home := filepath.Dir(file)
	at := func(name string) string { return filepath.Join(home, filepath.FromSlash(name)) }
	must(t, os.MkdirAll(at("outer/tables"), 0o755))
	_, err := maker.CSV(t.Context(), maker.SRS(1), at("outer/tables"))
	must(t, err)
	targets := map[string][]string{
		file:               {file, file + "-wal", file + "-shm", file + "-journal", at("hard.db")},
		at("outer/tables"): {at("outer/tables/grp.csv"), at("outer/tables/rf_sat.TXT"), at("hard.html")},
		at("outer"):        {at("outer/tables/grp.csv")},
	}
	must(t, os.Link(file, at("hard.db")))
	must(t, os.Link(at("outer/tables/grp.csv"), at("hard.html")))
	if os.Symlink(file, at("soft.db")) == nil { // Windows asks for a privilege
		targets[file], targets[at("soft.db")] = append(targets[file], at("soft.db")), []string{file, file + "-wal"}
	}
	other, unchanged := database(t, "gso"), testenv.Untouched(t, home)
	for source, paths := range targets {
		for _, path := range paths {
			for _, args := range [][]string{{source}, {other, "--srs", source}, {other, "--ref", source}} {
				args = append([]string{"validate"}, args...)
				srsval(t, append(args, "--output", path)...).wantRefusal(t, "--output", "would overwrite the source")
				srsval(t, append(args, "--write-baseline", path, "--reason", "known")...).wantRefusal(t, path)
			}
		}
	}
	srsval(t, "validate", other, "--output", at("new"), "--write-baseline", home+"/outer/../new", "--reason", "known").wantRefusal(t, "a file of its own")
	unchanged()
	wantText(t, srsval(t, "validate", at("outer"), "--output", at("outer/report.html")).stderr, "The report is in")
}

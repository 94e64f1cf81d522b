package cli

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
)

func TestNoPartOfASourceIsOverwritten(t *testing.T) {
	file := database(t, "gso")
	home := filepath.Dir(file)
	at := func(name string) string { return filepath.Join(home, filepath.FromSlash(name)) }
	must(t, os.MkdirAll(at("outer/tables"), 0o755))
	_, err := maker.CSV(t.Context(), maker.SRS(1), at("outer/tables"))
	must(t, err)
	targets := map[string][]string{
		file:               {file, file + "-wal", file + "-shm", file + "-journal", at("hard.db")},
		at("outer/tables"): {at("outer/tables/grp.csv"), at("outer/tables/new.TXT"), at("hard.html")},
		at("outer"):        {at("outer/tables/grp.csv")},
	}
	must(t, os.Link(file, at("hard.db")))
	must(t, os.Link(at("outer/tables/grp.csv"), at("hard.html")))
	if os.Symlink(file, at("soft.db")) == nil { // Windows asks for a privilege
		targets[file], targets[at("soft.db")] = append(targets[file], at("soft.db")), []string{file, file + "-wal"}
	}
	other, unchanged := database(t, "gso"), untouched(t, home)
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

func TestAMistypedPathCreatesNothing(t *testing.T) {
	source := database(t, "gso")
	path, stillAlone := earlierReport(t)
	typo := path + "-typo.db"
	for _, args := range [][]string{
		{"validate", typo, "--output", path}, {"validate", source, "--srs", typo}, {"validate", source, "--ref", typo},
		{"validate", source, "--baseline", typo}, {"validate", source, "--output", filepath.Join(typo, "report.txt")},
		{"validate", source, "--write-baseline", filepath.Join(typo, "known.toml"), "--reason", "known"},
		{"import", typo, path + ".db"}, {"ref", typo, "--write", path + "-tables"},
	} {
		srsval(t, args...).wantRefusal(t, typo)
		stillAlone()
	}
}

func TestAPathMayHoldAnything(t *testing.T) {
	t.Parallel()
	name := "dépôt n°1 #2 100%25 ?mode=rw&a"
	if os.PathSeparator == '\\' {
		name = strings.ReplaceAll(name, "?", "")
	}
	shape := maker.Shape{Seed: 1, Stations: 3, Faulty: 1, Satellites: 1}
	plain, _ := madeDatabase(t, shape)
	folder := filepath.Join(t.TempDir(), name)
	must(t, os.MkdirAll(filepath.Join(folder, name), 0o755))
	for ending, write := range map[string]func(context.Context, maker.Shape, string) (maker.Totals, error){".db": maker.SQLite, ".mdb": maker.Access, "": maker.CSV} {
		source := filepath.Join(folder, name+ending)
		_, err := write(t.Context(), shape, source)
		must(t, err)
		unchanged := untouched(t, folder)
		wantSameResult(t, validate(t, plain), validate(t, source))
		unchanged()
	}
}

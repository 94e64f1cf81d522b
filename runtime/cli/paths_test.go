package cli

import (
	"os"
	"path/filepath"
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
		at("outer/tables"): {at("outer/tables/grp.csv"), at("outer/tables/rf_sat.TXT"), at("hard.html")},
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

package cli

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/sample"
)

// tree gives the content of files by their paths, which are separated by "/".
type tree map[string][]byte

func (files tree) with(others ...tree) tree {
	joined := maps.Clone(files)
	for _, other := range others {
		maps.Copy(joined, other)
	}
	return joined
}

func (files tree) under(folder string) tree {
	moved := tree{}
	for name, content := range files {
		moved[folder+"/"+name] = content
	}
	return moved
}

// zipped marks an entry as encrypted if its name has the word "locked".
func (files tree) zipped(t testing.TB) []byte {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name}
		if strings.Contains(name, "locked") {
			header.Flags = 1
		}
		entry, err := writer.CreateHeader(header)
		must(t, err)
		_, err = entry.Write(files[name])
		must(t, err)
	}
	must(t, writer.Close())
	return packed.Bytes()
}

func (files tree) saved(t testing.TB) string {
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, filepath.FromSlash(name))
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, content, 0o644))
	}
	return folder
}

func contentOf(t testing.TB, path string) []byte {
	content, err := os.ReadFile(path)
	must(t, err)
	return content
}

// specimens are filings in each form. The sound and the faulty one have the same numbers, and the other has none of them.
type specimens struct {
	sound, faulty, other      []byte
	soundTables, faultyTables []exportedTable
}

// hiddenFault is 1672/5, in the table emiss.
const hiddenFault = "update emiss set pep_min = 21 where grp_id = 119600001 and seq_no = 1"

func newSpecimens(t testing.TB) specimens {
	sound, faulty := database(t, "gso"), database(t, "gso", hiddenFault)
	other := database(t, "typical", `
		delete from notice where ntc_type in ('G', 'N');
		delete from grp where ntc_id not in (select ntc_id from notice);
		delete from emiss where grp_id not in (select grp_id from grp);
		delete from assgn where grp_id not in (select grp_id from grp);
		delete from srv_cls where grp_id not in (select grp_id from grp);
		delete from geo; delete from non_geo; delete from s_beam; delete from pub_ssn`)
	return specimens{contentOf(t, sound), contentOf(t, faulty), contentOf(t, other), exportTables(t, sound), exportTables(t, faulty)}
}

// changed returns a SQLite file after a script. Without content it starts from an empty one.
func changed(t testing.TB, content []byte, script string) []byte {
	path := filepath.Join(tree{"a.db": content}.saved(t), "a.db")
	must(t, sample.Write(t.Context(), path, script))
	return contentOf(t, path)
}

func tableNamed(tables []exportedTable, name string) exportedTable {
	return tables[slices.IndexFunc(tables, func(table exportedTable) bool { return table.name == name })]
}

// leftOutOf returns what a jsonl report says of each thing that was left out: whether it may hold data.
func leftOutOf(t testing.TB, got outcome) map[string]bool {
	lines := strings.Split(strings.TrimSpace(got.stdout), "\n")
	var summary struct {
		LeftOut []struct {
			Name        string
			MayHoldData bool `json:"may_hold_data"`
		} `json:"left_out"`
	}
	must(t, json.Unmarshal([]byte(lines[len(lines)-1]), &summary))
	leftOut := map[string]bool{}
	for _, item := range summary.LeftOut {
		leftOut[filepath.Base(item.Name)] = item.MayHoldData
	}
	return leftOut
}

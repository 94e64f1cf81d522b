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

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// powersReversed makes the base gso fail 1672/5, in the table emiss.
const powersReversed = "update emiss set pep_min = 21 where grp_id = 119600001 and seq_no = 1"

// twoStations has a French station that fails 1672/5 (F) and 1044/2 (W), and a Swiss one that fails 1643/3 (F).
func twoStations(t testing.TB, changes ...string) string {
	return runtest.SQLite(t, cases.Script("gso", "typical")+`
		update emiss set pep_min = 21 where grp_id = 119600001 and seq_no = 1;
		update e_ant set ant_diam = 41 where ntc_id = 119500101 and emi_rcp = 'R';
		update grp set noise_t = null where grp_id = 120600302;`+strings.Join(changes, ";"))
}

// formatOne is a baseline as the first release wrote it. It must open in every later one.
const formatOne = `format = 1
rules_sha256 = "0123456789abcdef"

[[accept]]
rule = "1672/5"
ntc_id = 119500101
field = "emiss.pep_min"
key = "grp_id=119600001, seq_no=1"
severity = "F"
reason = "agreed with BR"

[[accept]]
rule = "1044/2"
ntc_id = "119500101"
field = "e_ant.ant_diam"
key = "emi_rcp=R, beam_name=KDN"
severity = "W"
reason = "it is that large"

[[accept]]
rule = "1643/3"
ntc_id = "120500301"
field = "grp.noise_t"
key = "grp_id=120600302"
reason = "to be measured"
`

func baselineFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "known.toml")
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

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

// testFilings are filings in each form. The sound and the faulty one have the same numbers, and the other has none of them.
type testFilings struct {
	sound, faulty, other      []byte
	soundTables, faultyTables []sample.Table
}

func newTestFilings(t testing.TB) testFilings {
	sound, faulty := database(t, "gso"), database(t, "gso", powersReversed)
	other := database(t, "typical", `
		delete from notice where ntc_type in ('G', 'N');
		delete from grp where ntc_id not in (select ntc_id from notice);
		delete from emiss where grp_id not in (select grp_id from grp);
		delete from assgn where grp_id not in (select grp_id from grp);
		delete from srv_cls where grp_id not in (select grp_id from grp);
		delete from geo; delete from non_geo; delete from s_beam; delete from pub_ssn`)
	return testFilings{contentOf(t, sound), contentOf(t, faulty), contentOf(t, other), exportTables(t, sound), exportTables(t, faulty)}
}

// changed returns a SQLite file after a script. Without content it starts from an empty one.
func changed(t testing.TB, content []byte, script string) []byte {
	path := filepath.Join(tree{"a.db": content}.saved(t), "a.db")
	must(t, sample.Write(t.Context(), path, script))
	return contentOf(t, path)
}

func tableNamed(tables []sample.Table, name string) sample.Table {
	return tables[slices.IndexFunc(tables, func(table sample.Table) bool { return table.Name == name })]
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

package compat

import (
	"database/sql"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	_ "modernc.org/sqlite"

	"github.com/srsval/srsval/internal/testenv"
)

var record = flag.String("record", "", "add a release to testdata/released, from this `folder` with its spec/, srsval and srsgen")

// sampleChanges give the sample a layout version, and a fault that only a BR-internal rule finds.
const sampleChanges = `insert into srs_ooak (version_no) values (9); update notice set d_rcv = null where ntc_id = 122500401`

// notPlainSQL is what pg_dump writes for psql and for its own session, and its comments.
var notPlainSQL = regexp.MustCompile(`(?m)^(\\.*|--.*|SET .*|SELECT pg_catalog.*|)\n`)

func TestRecordARelease(t *testing.T) {
	if *record == "" {
		t.Skip("it runs only with -record")
	}
	w := workspace{T: t, folder: t.TempDir(), programs: *record}
	must(t, os.CopyFS(filepath.Join(w.folder, "spec"), os.DirFS(filepath.Join(*record, "spec"))))

	w.wantStatus(0, "srsval demo --write sample.db")
	sample, err := sql.Open("sqlite", filepath.Join(w.folder, "sample.db"))
	must(t, err)
	_, err = sample.Exec(sampleChanges)
	must(t, err)
	must(t, sample.Close())
	w.wantStatus(0, "srsval import sample.db imported.db")
	w.write("findings.jsonl", w.wantStatus(1, validate+"imported.db --format jsonl"))
	w.wantStatus(1, validate+"imported.db --write-baseline baseline.toml --reason "+reason)

	url := testenv.StartPostgres(t).Create(t, "")
	w.wantStatus(0, "srsval import sample.db "+url)
	dump, err := exec.Command(testenv.Program(t, "pg_dump"), "--no-owner", "--rows-per-insert=1000", url).Output()
	must(t, err)
	w.write("imported.sql", notPlainSQL.ReplaceAllString(string(dump), ""))

	functions := names{}
	for line := range strings.Lines(w.wantStatus(0, "srsval rules --format jsonl")) {
		var rule struct{ Status, Func string }
		must(t, json.Unmarshal([]byte(line), &rule))
		if rule.Status == "generated" || rule.Status == "extended" {
			functions.add(rule.Func)
		}
	}
	w.write("functions.txt", functions.String())
	w.write("names.txt", w.names().String())

	for _, scratch := range []string{"sample.db", "stale.toml", "next.txt"} {
		must(t, os.Remove(filepath.Join(w.folder, scratch)))
	}
	version := strings.Fields(w.wantStatus(0, "srsval version"))[1]
	must(t, os.CopyFS(filepath.Join(testenv.Root(t), "testdata", "released", version), os.DirFS(w.folder)))
}

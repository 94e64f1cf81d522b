package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/notices"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

const withoutDerivedLists = "drop table rf_sat; drop table rf_estn; drop table rf_ssn"

// keepingOnly is the SQL that deletes all the other notices.
func keepingOnly(notices string) string {
	var steps []string
	for _, table := range []string{"gpub", "provn", "srv_cls", "emiss", "assgn"} {
		steps = append(steps, fmt.Sprintf("delete from %s where grp_id in (select grp_id from grp where ntc_id not in (%s))", table, notices))
	}
	for _, table := range []string{"notice", "e_stn", "hor_elev", "e_ant_elev", "e_ant", "grp", "geo", "non_geo", "s_beam"} {
		steps = append(steps, fmt.Sprintf("delete from %s where ntc_id not in (%s)", table, notices))
	}
	return strings.Join(steps, ";")
}

// filingsWithLookUps returns an SRS, and filings that want different things of it or could serve each other.
func filingsWithLookUps(t *testing.T) (srs string, filings []string) {
	const gso, mod, target = "119500101", "123500602", "118500601"
	srs = database(t, "mod", withoutDerivedLists, keepingOnly(target+", 900000001, 900000002, 900000003"),
		"update emiss set design_emi = 'XXXX' where grp_id = 118600602",
		"update grp set beam_name = 'scmd' where grp_id = 900000201")
	const newSatellite = "update e_stn set sat_name = 'NEW'; update geo set sat_name = 'NEW'"
	for _, filing := range [][3]string{
		{"gso", gso, ""},
		{"gso", gso + ", 900000001", newSatellite + "; update notice set wic_no = 3074"},
		{"gso", gso, newSatellite},
		{"gso", gso + ", 900000001", newSatellite},
		{"gso", gso, "update e_stn set sat_name = 'EXEMPLAR 10E'"},
		{"gso", gso, "update srv_cls set stn_cls = 'TK'"},
		{"ngso", "121505201", ""},
		{"mod", mod, "delete from e_ant where emi_rcp = 'R'; delete from grp where emi_rcp = 'R' and grp_id < 900000000"},
		{"mod", mod + ", " + target, ""},
		{"mod", mod, "update notice set tgt_ntc_id = 118500999"},
		{"mod", mod, "update notice set tgt_ntc_id = 900000001"},
	} {
		filings = append(filings, database(t, filing[0], withoutDerivedLists, keepingOnly(filing[1]), filing[2]))
	}
	return srs, filings
}

// resultsByFiling returns, for each filing of a jsonl report, its findings and then what was not checked.
func resultsByFiling(t *testing.T, report, lastLine string) (filings [][]any) {
	var lines []any
	for text := range strings.Lines(report) {
		var line map[string]any
		must(t, json.Unmarshal([]byte(text), &line))
		switch line["type"] {
		case "finding":
			delete(line, "source")
			lines = append(lines, line)
		case lastLine:
			filings, lines = append(filings, append(lines, line["unchecked"])), nil
		}
	}
	return filings
}

func TestAFilingOfABatchGetsTheReportOfItsOwnRun(t *testing.T) {
	t.Parallel()
	srs, filings := filingsWithLookUps(t)
	for _, flags := range [][]string{nil, {"--suggest", "--advice", "--external"}} {
		args := append([]string{"validate", "--srs", srs, "--format", "jsonl", "--as-of", cases.AsOf}, flags...)
		var want [][]any
		for _, filing := range filings {
			want = append(want, resultsByFiling(t, srsval(t, append(slices.Clone(args), filing)...).stdout, "summary")...)
		}
		batch := srsval(t, slices.Concat(args, []string{"--each"}, filings)...)
		// The SRS lacks a satellite that another filing has, and the target has a fault to inherit.
		wantText(t, batch.stdout, `"rule":"1011/2","severity":"F"`, `"inherited":true`)
		if diff := cmp.Diff(want, resultsByFiling(t, batch.stdout, "filing")); diff != "" || len(want) != len(filings) {
			t.Errorf("with %v, %d reports (-alone +in the batch):\n%s", flags, len(want), diff)
		}
	}
}

// countingSource counts the scans of each table.
type countingSource struct {
	source.Source
	scans map[string]*atomic.Int64
}

func (c *countingSource) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	if count := c.scans[query.Table]; count != nil {
		count.Add(1)
	}
	return c.Source.Scan(ctx, query, visit)
}

func TestOnlyTheFirstFilingOfABatchReadsTheSRS(t *testing.T) {
	t.Parallel()
	srsPath, paths := filingsWithLookUps(t)
	var opener open.Opener
	defer opener.Close()
	opened, err := opener.Database(t.Context(), srsPath)
	must(t, err)
	counted := &countingSource{opened.Parts[0], map[string]*atomic.Int64{"rf_op_agcy": {}}}
	for _, table := range rules.Catalogue.Schema.AllTables() {
		// The label is one row, whatever the size of the SRS.
		if table.Name != srs.SrsOoakTable.Name {
			counted.scans[table.Name] = new(atomic.Int64)
		}
	}
	sources, library := lookup.Sources{SRS: &parts.Database{Parts: []source.Source{counted}}, Ref: &parts.Database{}}, lookup.NewLibrary()
	var filings []*parts.Database
	for _, path := range paths {
		filing, err := opener.Database(t.Context(), path)
		must(t, err)
		must(t, library.Expect(t.Context(), filing))
		filings = append(filings, filing)
	}
	for i, filing := range filings {
		sources.Main, sources.Library = filing, library
		loaded, err := notices.Load(t.Context(), sources, rules.Catalogue, config.Options{})
		must(t, err)
		loaded.Close()
		for _, table := range slices.Sorted(maps.Keys(counted.scans)) {
			scans := counted.scans[table].Swap(0)
			if i == 0 && table == "emiss" && scans == 0 || i > 0 && scans > 0 {
				t.Errorf("filing %d scanned table %s of the SRS %d times", i, table, scans)
			}
		}
	}
}

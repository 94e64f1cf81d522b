package engine_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// validate runs on a new database, and returns the accounts and the findings' rules.
func validate(t *testing.T, script string, request config.Options) (path string, accounts []engine.RowAccount, found []string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "srs.db")
	must(t, sample.Write(t.Context(), path, script))
	request.Sources = []string{path}
	loaded, err := validation.Open(t.Context(), rules.Catalogue, request)
	must(t, err)
	defer loaded.Close()
	summary, err := loaded.Run(t.Context(), func(notice *engine.Notice) error {
		for _, finding := range notice.Findings {
			found = append(found, finding.Rule.ID)
		}
		return nil
	}, nil)
	must(t, err)
	return path, summary.Rows, found
}

// wantAllRowsOnce compares the accounts with the rows that the tables have.
func wantAllRowsOnce(t *testing.T, path string, accounts []engine.RowAccount) {
	t.Helper()
	database, err := open.Location(t.Context(), path, source.Options{})
	must(t, err)
	defer func() { must(t, database.Close()) }()
	for i, table := range rules.Catalogue.Schema.Tables {
		rows := 0
		must(t, database.Scan(t.Context(), source.Query{Table: table.Name, Columns: []string{table.Key[0].Name}}, func([]source.Value) error {
			rows++
			return nil
		}))
		a := accounts[i]
		if sum := a.Judged + a.Suppressed + a.Reported + a.Unowned + a.Satellite + a.NotSelected - a.Shared; sum != rows {
			t.Errorf("%s has %d rows, and its account %d: %+v", table.Name, rows, sum, a)
		}
	}
}

// The notice of gso has six emissions: 2 and 1 in the groups of its transmitting beam, and 2 and 1 in
// those of its receiving one. The notice of mod has three, and its target two.
func TestEveryEmissionIsAccountedFor(t *testing.T) {
	type counts struct{ judged, suppressed, reported, unowned, notSelected, shared int }
	tests := []struct {
		name, bases, change, administration string
		want                                counts
		finding                             string
	}{
		{name: "sound", want: counts{judged: 6}},
		{name: "a faulty key", change: "update emiss set grp_id = 'x' where grp_id = 119600001", want: counts{judged: 4, unowned: 2}, finding: "db/orphan"},
		{name: "no key", change: "update emiss set grp_id = null where grp_id = 119600002", want: counts{judged: 5, unowned: 1}, finding: "db/orphan"},
		{name: "a group of no notice", change: "update grp set ntc_id = 7 where grp_id = 119600001", want: counts{judged: 4, unowned: 2}, finding: "db/orphan"},
		{name: "the same with --adm", change: "update grp set ntc_id = 7 where grp_id = 119600001", administration: "F", want: counts{judged: 4, unowned: 2}, finding: "db/orphan"},
		{name: "a group of no beam", change: "update grp set beam_name = 'X' where grp_id = 119600003", want: counts{judged: 4, reported: 2}, finding: "db/orphan"},
		{name: "a beam twice", change: "insert into e_ant select * from e_ant", want: counts{judged: 6}, finding: "db/duplicate"},
		{name: "a notice twice", change: "insert into notice select * from notice where ntc_type = 'S'", want: counts{judged: 6}, finding: "db/duplicate"},
		{name: "a suppressed beam", change: "update e_ant set act_code = 'S' where emi_rcp = 'R'", want: counts{judged: 3, suppressed: 3}},
		{name: "a suppressed group", change: "update grp set act_code = 'S' where grp_id = 119600002", want: counts{judged: 5, suppressed: 1}},
		{name: "a suppression", change: "update notice set act_code = 'S' where ntc_type = 'S'", want: counts{suppressed: 6}},
		{name: "an early exit", change: "update notice set prov = null where ntc_type = 'S'", want: counts{reported: 6}, finding: "5/1"},
		{name: "a modification", bases: "mod", want: counts{judged: 11}},
		{name: "another administration", bases: "mod", administration: "D", want: counts{judged: 5, notSelected: 6}},
		{name: "a group in two notices", bases: "mod", change: "update grp set ntc_id = 119500101 where grp_id = 123600602; insert into grp (grp_id, ntc_id, emi_rcp, beam_name) values (123600602, 123500602, 'E', 'KUP')", want: counts{judged: 12, shared: 1}, finding: "1600/3"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			bases, request := []string{"gso"}, config.Options{}
			if test.bases != "" {
				bases = append(bases, test.bases)
			}
			if test.administration != "" {
				request.Administrations = []string{test.administration}
			}
			path, accounts, found := validate(t, cases.Script(bases...)+";"+test.change, request)
			wantAllRowsOnce(t, path, accounts)
			a := accounts[rules.Catalogue.Schema.Table("emiss").Index]
			if got := (counts{a.Judged, a.Suppressed, a.Reported, a.Unowned, a.NotSelected, a.Shared}); got != test.want || a.Satellite == 0 {
				t.Errorf("got %+v, want %+v and the satellites' rows", a, test.want)
			}
			if test.finding != "" && !slices.Contains(found, test.finding) {
				t.Errorf("%s is not among %v", test.finding, found)
			}
		})
	}
}

func TestRowsWithRandomKeysAreAccountedFor(t *testing.T) {
	random, tables := rand.New(rand.NewPCG(1, 2)), rules.Catalogue.Schema.Tables
	values := []string{"null", "'x'", "7", "1.5", "119500101", "118500601", "900000001", "119600001", "118600602", "900000101"}
	for range 15 {
		changes := ""
		for range 8 {
			table := tables[random.IntN(len(tables))]
			keys := slices.Concat(table.Join, table.Key)
			changes += fmt.Sprintf(";update %s set %s = %s where rowid %% 4 = %d", table.Name, keys[random.IntN(len(keys))].Name, values[random.IntN(len(values))], random.IntN(4))
		}
		path, accounts, found := validate(t, cases.Script("gso", "mod")+changes, config.Options{})
		wantAllRowsOnce(t, path, accounts)
		hasUnowned := slices.ContainsFunc(accounts, func(a engine.RowAccount) bool { return a.Unowned > 0 })
		if hasUnowned && !slices.Contains(found, "db/orphan") {
			t.Errorf("unowned rows are not reported after %s", changes)
		}
	}
}

// sharedTarget gives the target of mod 300 more modifications, which is more than one batch.
const sharedTarget = `;
	update emiss set pep_min = 21 where grp_id = 118600601;
	create temp table numbers as with recursive n(i) as (select 1 union all select i + 1 from n where i < 300) select 123500602 + i as id from n;
	insert into notice (ntc_id, ntc_type, prov, ntf_rsn, act_code, tgt_ntc_id, adm) select id, 'S', '11.2', 'N', 'M', 118500601, 'D' from numbers`

func TestEachModificationOfOneTargetInheritsItsFault(t *testing.T) {
	_, _, found := validate(t, cases.Script("mod")+sharedTarget, config.Options{KeepTrees: true})
	// The target has it too. The modification of the base restates that group.
	if faults := len(slices.DeleteFunc(found, func(rule string) bool { return rule != "1672/5" })); faults != 301 {
		t.Errorf("1672/5 is found %d times, want 301", faults)
	}
}

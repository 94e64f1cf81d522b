package fixes_test

import (
	"database/sql"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/validator"
)

// The ways to break a value, as SQL.
var (
	symbolSlips = []string{"lower(%s)", "lower(%s)", "replace(%s, '-', ' ')", "replace(%s, '0', 'O')", "substr(%s, 2)", "nullif(%[1]s, %[1]s)",
		"char(65 + unicode(%s) %% 26)", "coalesce(%s, 'M')", "substr('SNTRWEGMKDA', 1 + (unicode(%s) + rowid) %% 11, 1)"}
	numberSlips = []string{"-%s", "-%s", "%s * 1000", "%s / 1000.0", "%s + 20", "nullif(%[1]s, %[1]s)", "replace(%s, '.', ',')", "coalesce(%s, 5)"}
)

// breakOne changes one value of an earth station, and returns the statement.
func breakOne(t *testing.T, db *sql.DB, random *rand.Rand) string {
	table := srs.Schema.Tables[random.IntN(len(srs.Schema.Tables))]
	if random.IntN(3) == 0 {
		table = srs.Schema.Tables[random.IntN(2)] // the notice and its station bear on most rules
	}
	column, owner := table.Columns[random.IntN(len(table.Columns))], "grp_id"
	if table.Column("ntc_id") != nil {
		owner = "ntc_id"
	}
	if column.Name == owner {
		return ""
	}
	ways := numberSlips
	if column.Kind == runtime.KindSymbol {
		ways = symbolSlips
	}
	rows := fmt.Sprintf("from %s where %s < 900000000", table.Name, owner)
	statement := fmt.Sprintf("update %s set %s = %s where rowid = (select rowid %s limit 1 offset %d %% (select max(count(*), 1) %[4]s));",
		table.Name, column.Name, fmt.Sprintf(ways[random.IntN(len(ways))], column.Name), rows, random.IntN(1000))
	execute(t, db, statement)
	return statement
}

func execute(t *testing.T, db *sql.DB, statement string, values ...any) {
	t.Helper()
	if _, err := db.Exec(statement, values...); err != nil {
		t.Fatalf("%s: %v", statement, err)
	}
}

// rowOf finds the row of a change by its key, as a filer would, and returns its value too.
func rowOf(t *testing.T, db *sql.DB, notice string, change validator.Change) (row int, value any) {
	t.Helper()
	key := slices.Clone(change.Key)
	if srs.Schema.Table(change.Table).Column("ntc_id") != nil {
		key = append(key, validator.KeyPart{Column: "ntc_id", Value: notice})
	}
	var tests []string
	var values []any
	for _, part := range key {
		tests, values = append(tests, "("+part.Column+" is nullif(?, '') or trim("+part.Column+") = ?)"), append(values, part.Value, part.Value)
	}
	var count int
	query := fmt.Sprintf("select count(*), max(rowid), %s from %s where %s", change.Field, change.Table, strings.Join(tests, " and "))
	if err := db.QueryRow(query, values...).Scan(&count, &row, &value); err != nil || count != 1 {
		t.Fatalf("the key of %+v leads to %d rows: %v", change, count, err)
	}
	return row, value
}

// apply makes the fix, and returns how to take it back.
func apply(t *testing.T, db *sql.DB, notice string, fix *validator.Fix) (undo func()) {
	t.Helper()
	rows, old := make([]int, len(fix.Changes)), make([]any, len(fix.Changes))
	for i, change := range fix.Changes {
		rows[i], old[i] = rowOf(t, db, notice, change)
	}
	set := func(i int, value any) {
		execute(t, db, fmt.Sprintf("update %s set %s = nullif(?, '') where rowid = ?", fix.Changes[i].Table, fix.Changes[i].Field), value, rows[i])
	}
	for i, change := range fix.Changes {
		set(i, change.Value)
	}
	return func() {
		for i := range fix.Changes {
			set(i, old[i])
		}
	}
}

func noticeOf(fix *validator.Fix, findings []validator.Finding) string {
	return findings[slices.IndexFunc(findings, func(f validator.Finding) bool { return f.Fix == fix })].Notice
}

func places(findings []validator.Finding, notice string) map[string]int {
	counts := map[string]int{}
	for _, finding := range findings {
		if finding.Notice == notice {
			counts[place(finding)]++
		}
	}
	return counts
}

func place(f validator.Finding) string {
	return fmt.Sprint(f.Rule, " ", f.Severity, " ", f.Table, ".", f.Field, f.Key)
}

func TestEveryFixClearsItsFindingsAndBringsNone(t *testing.T) {
	applied := 0
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 11))
		options := validator.Options{External: random.IntN(3) == 0, Advice: random.IntN(2) == 0, AsPrinted: random.IntN(5) == 0}
		path := runtest.SQLite(t, cases.Script(cases.Bases...))
		db, changes := runtest.WriteTo(t, path, "select 1"), ""
		for range 16 {
			changes += breakOne(t, db, random)
		}
		plain, plainSummary := validate(t, path, options)
		suggesting := options
		suggesting.Suggest = true
		before, summary := validate(t, path, suggesting)
		bare := slices.Clone(before)
		for i := range bare {
			bare[i].Fix, bare[i].Message = nil, "" // the search may add to a message
		}
		for i := range plain {
			plain[i].Message = ""
		}
		if !reflect.DeepEqual(bare, plain) || !reflect.DeepEqual(summary, plainSummary) {
			t.Fatalf("seed %d: the search has changed the result of %s", seed, changes)
		}
		for _, fix := range fixesOf(before) {
			notice := noticeOf(fix, before)
			undo := apply(t, db, notice, fix)
			after, _ := validate(t, path, options)
			undo()
			if fault := judge(fix, before, places(before, notice), places(after, notice)); fault != "" {
				t.Errorf("seed %d, notice %s: %s But %s. The changes were %s", seed, notice, fix.Message, fault, changes)
			}
			applied++
		}
	}
	if applied < 25 {
		t.Errorf("only %d fixes were offered, which proves little", applied)
	}
	t.Log(applied, "fixes were applied")
}

func judge(fix *validator.Fix, findings []validator.Finding, before, after map[string]int) string {
	for _, finding := range findings {
		if finding.Fix == fix && after[place(finding)] > 0 {
			return place(finding) + " stays"
		}
	}
	for where, count := range after {
		if count > before[where] {
			return where + " comes"
		}
	}
	gone := 0
	for where, count := range before {
		if after[where] == 0 {
			gone += count
		}
	}
	if gone != fix.Clears {
		return fmt.Sprint(gone, " go")
	}
	return ""
}

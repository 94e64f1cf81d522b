package bench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// expression is a test as `srsgen model` prints it.
type expression struct {
	Test            string
	Fields          []string
	Value, Relation string
	Limit           json.RawMessage
	Symbols         []string
	BlankAllowed    bool `json:"blank_allowed"`
	Numbers         []float64
	Low             float64 `json:"lower_bound"`
	LowInclusive    bool    `json:"lower_bound_inclusive"`
	High            float64 `json:"upper_bound"`
	HighInclusive   bool    `json:"upper_bound_inclusive"`
	Parts           []expression
}

// ruleQueries is what a team would write instead of srsval: a query for the failing rows of each rule
// that reads one row of one table. It knows nothing of notice types, so it does less for each rule too.
func ruleQueries(t testing.TB) map[string]string {
	var printed bytes.Buffer
	if status := gen.Main([]string{"model"}, &printed, os.Stderr); status != 0 {
		t.Fatalf("srsgen model: exit status %d", status)
	}
	var model struct {
		Items []struct {
			Name  string
			Rules []struct {
				ID         string
				Expression expression
			}
		}
	}
	must(t, json.Unmarshal(printed.Bytes(), &model))
	queries := map[string]string{}
	for _, item := range model.Items {
		table, _, _ := strings.Cut(item.Name, ".")
		if table == "all" {
			continue
		}
		for _, rule := range item.Rules {
			if passes, ok := rule.Expression.sql(table); ok {
				queries[rule.ID] = fmt.Sprintf("select %s, %s from %s where not %s", keyOf(table), item.Name, table, passes)
			}
		}
	}
	return queries
}

func keyOf(name string) string {
	i := slices.IndexFunc(srs.Schema.Tables, func(table *runtime.Table) bool { return table.Name == name })
	return srs.Schema.Tables[i].Key[0].Name
}

func (e expression) sql(table string) (text string, ok bool) {
	var parts []string
	for _, part := range e.Parts {
		text, ok := part.sql(table)
		if !ok {
			return "", false
		}
		parts = append(parts, text)
	}
	for _, field := range e.Fields {
		if !strings.HasPrefix(field, table+".") || e.Value != "" && e.Value != e.Fields[0] {
			return "", false
		}
	}
	switch e.Test {
	case "All":
		text = strings.Join(parts, " and ")
	case "Any":
		text = strings.Join(parts, " or ")
	case "Not":
		text = "not " + parts[0]
	case "If":
		text = "not coalesce(" + parts[0] + ", false) or " + parts[1]
	default:
		text = e.valueTest()
	}
	return "(" + text + ")", text != ""
}

func (e expression) valueTest() string {
	orEqual := map[bool]string{true: "="}
	switch e.Test {
	case "WellFormed":
		return "true" // left to the column's type
	case "Provided":
		return e.Fields[0] + " is not null"
	case "OneOf":
		return fmt.Sprintf("coalesce(%s in ('%s'), %t)", e.Fields[0], strings.Join(e.Symbols, "', '"), e.BlankAllowed)
	case "NumberIn":
		return e.Value + " in (" + strings.ReplaceAll(strings.Trim(fmt.Sprint(e.Numbers), "[]"), " ", ", ") + ")"
	case "Between":
		return fmt.Sprintf("%s >%s %v and %[1]s <%[4]s %[5]v", e.Value, orEqual[e.LowInclusive], e.Low, orEqual[e.HighInclusive], e.High)
	case "Compare":
		if limit := strings.Trim(string(e.Limit), `"`); e.Limit[0] != '"' || slices.Contains(e.Fields, limit) {
			return e.Value + " " + e.Relation + " " + limit
		}
	}
	return ""
}

// Queries that did no work would make a ratio meaningless.
func TestTheQueryOfARuleFindsItsFault(t *testing.T) {
	shape := maker.SRS(20)
	shape.Faulty = 0
	t.Setenv("SRSVAL_DATABASES", "") // this test changes its database
	source, queries := newDatabases(t).get(t, recipe{sqlite, shape, false}).location, ruleQueries(t)
	for rule, fault := range map[string]string{
		"1672/5": "update emiss set pep_min = pep_max + 1 where rowid = (select max(rowid) from emiss where pep_max is not null)",
		"1034/2": "update e_ant set gain = 70.1 where rowid = 1",
		"1751/2": "update assgn set freq_sym = 'T' where rowid = 1",
		"1003/2": "update e_stn set long_deg = -1 where rowid = 1",
	} {
		before := runQueries(t, sqlite, source, []string{queries[rule]})
		must(t, sample.Write(t.Context(), source, fault))
		if after := runQueries(t, sqlite, source, []string{queries[rule]}); before != 0 || after != 1 {
			t.Errorf("%s: %d rows before the fault and %d after", queries[rule], before, after)
		}
	}
}

package grammar_test

import (
	"database/sql"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	_ "modernc.org/sqlite"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// probe is a change to the geostationary base notice, on which a rule must fire or pass.
type probe struct {
	SQL   []string
	Fires bool
}

// prober evaluates trees on a database. To generate the rules and run them would take a build of srsval.
type prober struct {
	*testing.T
	db    *sql.DB
	model *model.Model
}

func newProber(t *testing.T, m *model.Model) prober {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	db.SetMaxOpenConns(1) // another connection would have another database
	p := prober{t, db, m}
	p.exec(cases.Script("gso"))
	return p
}

func (p prober) exec(script string) {
	if _, err := p.db.Exec(script); err != nil {
		p.Fatalf("%s: %v", script, err)
	}
}

// missed returns the probes with which a rule disagrees. A rule that is not checked agrees with none.
func (p prober) missed(r *model.Rule, probes []probe) (missed []probe) {
	for _, next := range probes {
		p.exec("begin;" + strings.Join(next.SQL, ";"))
		outcome := runtime.Pass()
		for _, notice := range p.notices(r) {
			if !rule.At(&notice).Eval(p.model.Satellite).Met() {
				outcome = outcome.And(p.outcome(r, &notice))
			}
		}
		p.exec("rollback")
		if (outcome.Verdict() == runtime.False) != next.Fires || !outcome.Reason().IsZero() {
			missed = append(missed, next)
		}
	}
	return missed
}

// outcome joins a rule's outcomes on its rows at and below a row.
func (p prober) outcome(r *model.Rule, row *runtime.Row) runtime.Outcome {
	own := r.Item.Field.Table
	if row.Table == own {
		env := rule.At(row)
		return runtime.If(env.Eval(p.model.NoticeType(r.Item.TypeCode).Applies)).Then(env.Eval(r.Expr))
	}
	step := own
	for step.Parent != row.Table {
		step = step.Parent
	}
	rows := row.Below[step.Position]
	if len(rows) == 0 && step == own && r.Scope == runtime.EachRowOrNone {
		rows = []runtime.Row{{Table: own, Parent: row, Inputs: row.Inputs, Cells: make([]runtime.Cell, len(own.Columns))}}
	}
	outcome := runtime.Pass()
	for i := range rows {
		outcome = outcome.And(p.outcome(r, &rows[i]))
	}
	return outcome
}

// notices reads the notices, and the reference tables that the rule looks in.
func (p prober) notices(r *model.Rule) []runtime.Row {
	day, _ := time.Parse(time.DateOnly, cases.AsOf)
	inputs := &runtime.Inputs{AsOf: runtime.Date{Cell: dateCell(day)}, Repeats: map[*runtime.Column]map[runtime.Cell]int{}}
	for _, reference := range p.model.Schema.References {
		data := runtime.NewReferenceData(reference, "")
		if slices.ContainsFunc(slices.Collect(rule.Walk(r.Expr)), func(node rule.Expr) bool { return rule.ReferenceOf(node) == reference }) {
			for _, cells := range p.read(reference.Name, reference.Columns) {
				data.Add(cells)
			}
		}
		inputs.References = append(inputs.References, data)
	}
	tables := map[*runtime.Table][][]runtime.Cell{}
	for _, table := range p.model.Tables {
		tables[table] = p.read(table.Name, table.Columns)
	}
	own := r.Item.Field
	inputs.Repeats[own] = map[runtime.Cell]int{}
	for _, cells := range tables[own.Table] {
		inputs.Repeats[own][cells[own.Index]]++
	}
	return joinRows(tables, p.model.Tables[0], nil, inputs)
}

// joinRows returns a table's rows that belong to a parent, with all that lies below them.
func joinRows(tables map[*runtime.Table][][]runtime.Cell, table *runtime.Table, parent *runtime.Row, inputs *runtime.Inputs) (rows []runtime.Row) {
	for _, cells := range tables[table] {
		differs := func(join *runtime.Column) bool {
			return cells[join.Index] != parent.Cells[table.Parent.Column(join.Name).Index]
		}
		if !slices.ContainsFunc(table.Join, differs) {
			rows = append(rows, runtime.Row{Table: table, Cells: cells, Parent: parent, Inputs: inputs, Index: len(rows)})
		}
	}
	for i := range rows {
		for _, child := range table.Children {
			rows[i].Below = append(rows[i].Below, joinRows(tables, child, &rows[i], inputs))
		}
	}
	return rows
}

// read returns a table's cells. A column that the database lacks is blank.
func (p prober) read(table string, columns []*runtime.Column) (all [][]runtime.Cell) {
	rows, err := p.db.Query("select * from " + table)
	if err != nil {
		p.Fatal(err)
	}
	defer func() { _ = rows.Close() }()
	names, _ := rows.Columns()
	values := make([]any, len(names))
	targets := make([]any, len(names))
	for i := range values {
		targets[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			p.Fatal(err)
		}
		cells := make([]runtime.Cell, len(columns))
		for i, column := range columns {
			if at := slices.Index(names, column.Name); at >= 0 && values[at] != nil {
				cells[i] = p.cell(column, values[at])
			}
		}
		all = append(all, cells)
	}
	if err := rows.Err(); err != nil {
		p.Fatal(err)
	}
	return all
}

func (p prober) cell(column *runtime.Column, value any) runtime.Cell {
	if day, ok := value.(time.Time); ok && column.Kind == runtime.KindDate {
		return dateCell(day)
	}
	text := fmt.Sprint(value)
	if text == "0" && column.Item != 0 && p.model.Item(column.Item).ZeroIsBlank {
		return runtime.Cell{}
	}
	number, err := strconv.ParseFloat(text, 64)
	switch {
	case column.Kind == runtime.KindSymbol:
		return runtime.SymbolCell(text)
	case column.Kind == runtime.KindNumber && err == nil:
		return runtime.NumberCell(number)
	}
	return runtime.MalformedCell(text)
}

func dateCell(day time.Time) runtime.Cell {
	return runtime.DateCell(day.Year(), int(day.Month()), day.Day())
}

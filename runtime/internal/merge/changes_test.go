package merge_test

import (
	"cmp"
	"database/sql"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// values holds SQL literals by column. A blank has no entry.
type values map[string]string

// node is a row of a notice with those below it, and what was changed in it.
type node struct {
	table  string
	values values
	below  []*node
	// given holds the new values, and action is "A", "S" or "".
	given  values
	action string
}

var (
	tablesBelow = map[string][]string{"notice": {"e_stn", "hor_elev", "e_ant_elev", "e_ant"}, "e_ant": {"grp"}, "grp": groupTables}
	keys        = map[string][]string{"notice": {"ntc_id"}, "e_ant": {"ntc_id", "emi_rcp", "beam_name"}, "grp": {"grp_id"}}
)

func load(t *testing.T, db *sql.DB, table, condition string) (nodes []*node) {
	var literals string
	must(t, db.QueryRow(`select group_concat('''' || name || '='' || quote(' || name || ')', ' || ''|'' || ') from pragma_table_info(?)`, table).Scan(&literals))
	var rows string
	must(t, db.QueryRow(fmt.Sprintf("select coalesce(group_concat(%s, char(10)), '') from %s where %s", literals, table, condition)).Scan(&rows))
	for line := range strings.Lines(rows) {
		next := &node{table: table, values: values{}}
		for pair := range strings.SplitSeq(strings.TrimSpace(line), "|") {
			if column, literal, _ := strings.Cut(pair, "="); literal != "NULL" && column != "act_code" {
				next.values[column] = literal
			}
		}
		var join []string
		for _, column := range keys[table] {
			join = append(join, column+" is "+cmp.Or(next.values[column], "null"))
		}
		for _, child := range tablesBelow[table] {
			next.below = append(next.below, load(t, db, child, strings.Join(join, " and "))...)
		}
		nodes = append(nodes, next)
	}
	return nodes
}

func (n *node) clone() *node {
	copied := &node{table: n.table, values: maps.Clone(n.values), given: values{}}
	for _, child := range n.below {
		copied.below = append(copied.below, child.clone())
	}
	return copied
}

// rows returns the rows of a table below this one that are not suppressed.
func (n *node) rows(table string) (found []*node) {
	for _, child := range n.below {
		if child.action != "S" && child.table == table {
			found = append(found, child)
		} else if child.action != "S" {
			found = append(found, child.rows(table)...)
		}
	}
	return found
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

// setting lists new values for a column, and the columns and tables that a filer who changes it must give again.
type setting struct{ table, column, values, voids string }

var settings = []setting{
	{"e_stn", "ant_alt", "100 9500", ""},
	{"e_stn", "elev_min", "2 40 95", ""},
	{"e_stn", "azm_fr", "10 200 400", ""},
	{"e_stn", "ctry", "'F' 'QQ'", ""},
	{"e_stn", "attch_hor", "7", "hor_elev"},
	{"e_stn", "sat_name", "'EXEMPLAR-30W' 'UNKNOWN'", "long_nom elev_min azm_fr azm_to e_ant_elev"},
	{"e_stn", "lat_min", "1 61", "lat_dec long_dec"},
	{"e_ant", "gain", "30 49 71.5", ""},
	{"e_ant", "bmwdth", "0.1 3 400", ""},
	{"e_ant", "ant_diam", "0.9 9", ""},
	{"e_ant", "attch_e", "4", "pattern_id"},
	{"e_ant", "pattern_id", "605 606 9", "attch_e"},
	{"grp", "bdwdth", "100 9000 900000", ""},
	{"grp", "noise_t", "5 400", ""},
	{"grp", "d_inuse", "'2020-01-01' '2040-01-01'", ""},
	{"grp", "polar_type", "'L' 'V' 'Q'", "polar_ang"},
	{"grp", "adm_resp", "'B' 'a'", ""},
	{"hor_elev", "elev_ang", "3 95", ""},
	{"e_ant_elev", "elev_ang", "8 95", ""},
	{"assgn", "freq_mhz", "13900 6000", ""},
	{"assgn", "freq_sym", "'M' 'T'", ""},
	{"emiss", "design_emi", "'90M0G7W--' '2M00G7W--' 'WRONG'", ""},
	{"emiss", "pep_max", "-5 60", ""},
	{"srv_cls", "stn_cls", "'TJ' 'UA' 'EC'", ""},
	{"provn", "agree_st", "'R' 'O' 'X'", ""},
	{"gpub", "pub_no", "1 4001", ""},
}

func setValue(notice *node, random *rand.Rand) {
	change := pick(random, settings)
	rows := notice.rows(change.table)
	if len(rows) == 0 {
		return
	}
	row, value := pick(random, rows), pick(random, strings.Fields(change.values))
	if row.values[change.column] == value {
		return
	}
	row.values[change.column], row.given[change.column] = value, value
	for _, name := range strings.Fields(change.voids) {
		delete(row.values, name)
		delete(row.given, name)
		notice.below = slices.DeleteFunc(notice.below, func(child *node) bool { return child.table == name })
	}
}

// addedGroup ends the number of a group that the target does not have.
const addedGroup = "99"

var changes = []func(notice *node, random *rand.Rand){
	setValue, setValue, setValue, setValue, setValue, setValue,
	func(notice *node, random *rand.Rand) {
		if beams := notice.rows("e_ant"); len(beams) > 1 {
			// The name of a suppressed beam is still checked, so it keeps the target's.
			if beam := pick(random, beams); beam.given["beam_old"] == "" {
				beam.action = "S"
			}
		}
	},
	func(notice *node, random *rand.Rand) {
		if groups := pick(random, notice.rows("e_ant")).rows("grp"); len(groups) > 1 {
			pick(random, groups).action = "S"
		}
	},
	func(notice *node, random *rand.Rand) {
		if beam := pick(random, notice.rows("e_ant")); beam.values["beam_name"] != "" && beam.given["beam_old"] == "" {
			beam.given["beam_old"], beam.values["beam_name"] = beam.values["beam_name"], "'N"+beam.values["beam_name"][1:]
		}
	},
	func(notice *node, random *rand.Rand) {
		if slices.ContainsFunc(notice.rows("grp"), func(group *node) bool { return group.action == "A" }) {
			return
		}
		beam := pick(random, notice.rows("e_ant"))
		added := beam.rows("grp")[0].clone()
		added.action, added.values["grp_id"] = "A", addedGroup
		delete(added.values, pick(random, []string{"polar_type", "bdwdth", "remark"}))
		beam.below = append(beam.below, added)
	},
}

func (n *node) touched() bool {
	return len(n.given) > 0 || n.action != "" || slices.ContainsFunc(n.below, (*node).touched)
}

// form is a way to write a changed notice.
type form int

const (
	asChanged form = iota
	asWhole
	asPartial
)

// write adds the inserts for a row and those below it. join has the columns that it shares with its parent.
func (n *node) write(script *strings.Builder, how form, trial int, join values) {
	row := maps.Clone(n.values)
	structural := n.table == "e_ant" || n.table == "grp"
	switch {
	case n.action == "S" && (how == asChanged || how == asWhole && n.table == "grp"), n.action == "S" && n.values["grp_id"] == addedGroup:
		return
	case how == asPartial && n.action == "A":
		row["act_code"], how = "'A'", asWhole
	case n.action == "S", how == asPartial && (structural || n.table == "e_stn"):
		maps.DeleteFunc(row, func(column, _ string) bool { return n.given[column] == "" && !slices.Contains(keys[n.table], column) })
		if structural {
			row["act_code"] = "'M'"
		}
		if n.action == "S" {
			row["act_code"] = "'S'"
		}
		if n.table == "grp" {
			row["tgt_grp_id"] = row["grp_id"]
		}
	}
	if old := n.given["beam_old"]; old != "" && how != asChanged {
		row["beam_old"] = old
	}
	if id := row["grp_id"]; n.table == "grp" {
		row["grp_id"] = fmt.Sprint(1256000+trial, id[len(id)-2:])
	}
	maps.Copy(row, join)
	columns := slices.Sorted(maps.Keys(row))
	literals, key := make([]string, len(columns)), values{}
	for i, column := range columns {
		literals[i] = row[column]
		if slices.Contains(keys[n.table], column) {
			key[column] = row[column]
		}
	}
	fmt.Fprintf(script, "insert into %s (%s) values (%s);\n", n.table, strings.Join(columns, ","), strings.Join(literals, ","))
	for _, child := range n.below {
		// A table without a key of its own is filed whole or not at all.
		refiled := keys[child.table] == nil && slices.ContainsFunc(n.rows(child.table), (*node).touched)
		if n.action != "S" && (how != asPartial || child.touched() || refiled) {
			child.write(script, how, trial, key)
		}
	}
}

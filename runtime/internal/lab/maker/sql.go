package maker

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/sqlite"
)

// SQLite makes a new SQLite file, without indexes.
func SQLite(ctx context.Context, shape Shape, path string) (Totals, error) {
	return run(ctx, shape, func(tables []*table) (sink, error) { return openSQLite(ctx, path, tables) })
}

func openSQLite(ctx context.Context, path string, tables []*table) (sink, error) {
	uri, err := sqlite.URI(path, "_pragma=synchronous(off)&_pragma=journal_mode(off)")
	if err != nil {
		return nil, err
	}
	return openSQL(ctx, "sqlite", uri, tables)
}

// Postgres fills an empty PostgreSQL database, without indexes.
func Postgres(ctx context.Context, shape Shape, url string) (Totals, error) {
	return run(ctx, shape, func(tables []*table) (sink, error) { return openSQL(ctx, "postgres", url, tables) })
}

// Indexes is the SQL of the indexes that BR's primary keys and `srsval import` give.
func Indexes() string {
	var script strings.Builder
	for _, index := range strings.Fields(`notice(ntc_id) e_stn(ntc_id) hor_elev(ntc_id,azm) e_ant_elev(ntc_id,azm) e_ant(ntc_id,emi_rcp,beam_name)
		grp(grp_id) grp(ntc_id) gpub(grp_id,seq_no) provn(grp_id) srv_cls(grp_id,seq_no) emiss(grp_id,seq_no) assgn(grp_id,seq_no)
		geo(ntc_id) geo(sat_name) non_geo(ntc_id) non_geo(sat_name) s_beam(ntc_id,emi_rcp,beam_name) rf_estn(stn_name) rf_sat(sat_name)`) {
		fmt.Fprintf(&script, "create index %q on %s;\n", index, index)
	}
	return script.String() + "analyze;"
}

// rowsPerStatement is how many rows go into one statement.
const rowsPerStatement = 2000

type sqlSink struct {
	ctx     context.Context
	db      *sql.DB
	tx      *sql.Tx
	waiting map[*table][]row
}

func openSQL(ctx context.Context, driver, location string, tables []*table) (sink, error) {
	db, err := sql.Open(driver, location)
	if err != nil {
		return nil, err
	}
	tx, err := db.BeginTx(ctx, nil)
	for i := 0; i < len(tables) && err == nil; i++ {
		_, err = tx.ExecContext(ctx, tables[i].definition)
	}
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return &sqlSink{ctx, db, tx, map[*table][]row{}}, nil
}

func (s *sqlSink) add(next row) error {
	s.waiting[next.table] = append(s.waiting[next.table], next)
	if len(s.waiting[next.table]) < rowsPerStatement {
		return nil
	}
	return s.flush(next.table)
}

func (s *sqlSink) flush(t *table) error {
	rows := s.waiting[t]
	if len(rows) == 0 {
		return nil
	}
	s.waiting[t] = nil
	var names []string
	var places []int
	for i, name := range t.columns {
		if slices.ContainsFunc(rows, func(next row) bool { return next.values[i].Kind != source.Null }) {
			names, places = append(names, name), append(places, i)
		}
	}
	// Literals are faster than parameters.
	statement := fmt.Appendf(nil, "insert into %s (%s) values", t.name, strings.Join(names, ","))
	for _, next := range rows {
		separator := byte('(')
		for _, place := range places {
			statement, separator = appendLiteral(append(statement, separator), next.values[place]), ','
		}
		statement = append(statement, "),"...)
	}
	_, err := s.tx.ExecContext(s.ctx, string(statement[:len(statement)-1]))
	return err
}

// appendLiteral needs no escaping: the text is the cases' own.
func appendLiteral(statement []byte, value source.Value) []byte {
	switch value.Kind {
	case source.Null:
		return append(statement, "null"...)
	case source.Number:
		return appendPlain(statement, value)
	default:
		return append(appendPlain(append(statement, '\''), value), '\'')
	}
}

func appendPlain(text []byte, value source.Value) []byte {
	switch value.Kind {
	case source.Number:
		return strconv.AppendFloat(text, value.Number, 'f', -1, 64)
	case source.Date:
		return dayOf(value).AppendFormat(text, time.DateOnly)
	default:
		return append(text, value.Text...)
	}
}

func dayOf(value source.Value) time.Time {
	day := int(value.Number)
	return time.Date(day/10000, time.Month(day/100%100), day%100, 0, 0, 0, 0, time.UTC)
}

func (s *sqlSink) close() (err error) {
	for t := range s.waiting {
		err = errors.Join(err, s.flush(t))
	}
	return errors.Join(err, s.tx.Commit(), s.db.Close())
}

package importer

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/lib/pq"
	"github.com/lib/pq/pqerror"
)

// oldTable is a table of the target schema that has a needed table's name, in any letter case.
type oldTable struct {
	name     string
	imported bool
	grants   []string
}

// tablesToDrop returns the tables that would be overwritten, and those that would mix old rows into the results.
// Only reference tables that the schema's users put there themselves can stay.
func (p *postgresTarget) tablesToDrop(ctx context.Context, tables []*table, result *Result) ([]string, error) {
	existing, err := p.oldTables(ctx)
	if err != nil {
		return nil, p.failed(err)
	}
	var names []string
	p.grants = map[string][]string{}
	for _, t := range tables {
		for _, old := range existing[t.name] {
			if !t.found() && t.role == lookUp && !old.imported {
				result.Kept = append(result.Kept, old.name)
				continue
			}
			if !t.found() {
				result.Removed = append(result.Removed, old.name)
			}
			names = append(names, old.name)
			p.grants[t.name] = old.grants
		}
	}
	if names != nil && !p.request.Replace {
		return nil, fmt.Errorf("%s has these tables already: %s; name another schema with schema=NAME, or give --replace", p.name, strings.Join(names, ", "))
	}
	return names, nil
}

// partitionsOf returns the tables, of any schema, that the server drops along with the named ones.
func (p *postgresTarget) partitionsOf(ctx context.Context, tables []string) (partitions []string, err error) {
	err = p.tx.QueryRowContext(ctx, `
		with recursive dropped (oid, name) as (
			select c.oid, null::text collate "C" from pg_class c join pg_namespace n on n.oid = c.relnamespace where n.nspname = $1 and c.relname = any($2::name[])
			union
			select c.oid, (n.nspname || '.' || c.relname) collate "C" from dropped d join pg_inherits i on i.inhparent = d.oid
			join pg_class c on c.oid = i.inhrelid and c.relispartition join pg_namespace n on n.oid = c.relnamespace)
		select array(select name from dropped where name is not null order by 1)`, p.schema, pq.Array(tables)).Scan(pq.Array(&partitions))
	return partitions, err
}

func (p *postgresTarget) oldTables(ctx context.Context) (map[string][]oldTable, error) {
	rows, err := p.tx.QueryContext(ctx, `
		select c.relname, coalesce(obj_description(c.oid, 'pg_class'), '') like $2 || '%',
		       array(select format('grant %s on %I to %s%s', privilege_type, lower(c.relname),
		                           case grantee when 0 then 'public' else grantee::regrole::text end,
		                           case when is_grantable then ' with grant option' end)
		             from aclexplode(coalesce(c.relacl, acldefault('r', c.relowner))))
		from pg_class c join pg_namespace n on n.oid = c.relnamespace
		where n.nspname = $1 and c.relkind in ('r', 'p', 'v', 'm', 'f') order by 1`, p.schema, mark)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	existing := map[string][]oldTable{}
	for rows.Next() {
		var old oldTable
		if err := rows.Scan(&old.name, &old.imported, pq.Array(&old.grants)); err != nil {
			return nil, err
		}
		lower := strings.ToLower(old.name)
		existing[lower] = append(existing[lower], old)
	}
	return existing, rows.Err()
}

// maxWait is how long other sessions may keep the old tables in use.
const maxWait = time.Minute

// drop tries for its lock many times, briefly. A validation reads over several connections. One long wait for
// the first would block the second, in a deadlock that the server cannot see.
func (p *postgresTarget) drop(ctx context.Context, names []string) error {
	if names == nil {
		return nil
	}
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = quote(name)
	}
	tables := strings.Join(quoted, ", ")
	for start := time.Now(); time.Since(start) < maxWait; {
		err := p.exec(ctx, "savepoint turn; set local lock_timeout = '250ms'; drop table "+tables+"; set local lock_timeout to default")
		if pq.As(err, pqerror.LockNotAvailable) == nil {
			return err
		}
		if err := p.exec(ctx, "rollback to turn; select pg_sleep(0.25)"); err != nil {
			return err
		}
	}
	return fmt.Errorf("cannot write %s: other sessions keep its tables in use; try again when they are done", p.name)
}

package postgres

import (
	"context"
	"errors"
	"fmt"

	"github.com/lib/pq"

	"github.com/srsval/srsval/runtime/internal/source/sqlscan"
)

// A snapshot holds for rows, but not for what tables there are: a table that was truncated, rewritten or made
// since reads as empty, and views and partitions are taken as they are now. So after each scan, what was read
// is compared with the catalogue's tables, which a query still sees as they were in the snapshot.

// lockedRelations are all that the transaction has read, even through a function. $1 names the scanned tables.
const lockedRelations = `
	select relation from pg_locks where pid = pg_backend_pid() and locktype = 'relation'`

// declaredRelations take their place where a role may not see its locks.
const declaredRelations = `
	select unnest($1::text[])::regclass::oid
	union select child from uses join used on parent = used.oid`

const changedRelations = `
	with recursive uses (parent, child) as (
		select inhparent, inhrelid from pg_inherits
		union all
		select r.ev_class, d.refobjid from pg_rewrite r
		join pg_class v on v.oid = r.ev_class and v.relkind = 'v' and v.oid >= 16384
		join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = r.oid and d.refclassid = 'pg_class'::regclass
	), used (oid) as (%s
	), present as (
		select oid, identity, pg_relation_filenode(oid) as file from used, pg_identify_object('pg_class'::regclass, oid, 0)
		where oid >= 16384 and type in ('table', 'view', 'materialized view', 'foreign table') -- not the system's, nor an index
	), definitions (oid, ended) as (
		select inhparent, xmax::text::int8 from pg_inherits where inhparent in (select oid from present)
		union all
		select ev_class, xmax::text::int8 from pg_rewrite where ev_class in (select oid from present)
	)
	-- It is new, renamed or rewritten.
	select identity from present p where not exists (
		select from pg_class c join pg_namespace n on n.oid = c.relnamespace
		where c.oid = p.oid and c.relfilenode = coalesce(p.file, 0) and quote_ident(n.nspname) || '.' || quote_ident(c.relname) = p.identity)
	union all
	-- It lost a child, or has a new query: a later transaction, whose number is here widened to 64 bits, ended the row.
	select identity from present join definitions using (oid), txid_snapshot_xmin(txid_current_snapshot()) as oldest
	where case when ended <> 0 and (ended - oldest) & 2147483648 = 0
	           then txid_status(oldest + ((ended - oldest) & 2147483647)) = 'committed' end
	union all
	-- It became a child: nothing led to it before. Where a function leads is not known.
	select identity from present
	where file is not null and oid <> all ($1::text[]::regclass[]::oid[])
	and oid not in (select child from uses where parent in (select oid from present))
	and not exists (
		select from pg_rewrite r join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = r.oid
		where r.ev_class in (select oid from present) and d.refclassid in ('pg_proc'::regclass, 'pg_operator'::regclass))
	limit 1`

// confirmer returns the check that what a reader has scanned is still what its snapshot knows.
func confirmer(ctx context.Context, first *sqlscan.Reader) (sqlscan.Confirm, error) {
	var seesLocks bool
	err := first.GetContext(ctx, &seesLocks, "select has_table_privilege('pg_locks', 'select') and has_function_privilege('pg_lock_status()', 'execute')")
	query := fmt.Sprintf(changedRelations, declaredRelations)
	if seesLocks {
		query = fmt.Sprintf(changedRelations, lockedRelations)
	}
	return func(ctx context.Context, tx *sqlscan.Reader, scanned []string) error {
		// Planning it takes five times as long as running it.
		check, err := tx.Prepared(ctx, query)
		if err != nil {
			return err
		}
		var changed []string
		if err := check.SelectContext(ctx, &changed, pq.Array(scanned)); err != nil || changed == nil {
			return err
		}
		return errors.New(changed[0] + " was replaced or emptied on the server during this run, or partitions were changed; run again")
	}, err
}

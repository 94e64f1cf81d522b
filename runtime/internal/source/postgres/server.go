package postgres

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"slices"
	"strings"

	"github.com/lib/pq"
)

// Server is a database on a server. Its DB must be closed.
type Server struct {
	DB *sql.DB
	// ID is the same for a database by whatever address and role it is reached.
	ID string
	// Schemas are those that the location chooses, in the order in which they are searched.
	Schemas []string
	// Lacking is the chosen schema if it does not exist. Schemas is then empty.
	Lacking string
	name    string
	// config is the one host and SSL mode with which the login succeeded.
	config pq.Config
	// dialer is nil unless the database is opened for reading.
	dialer *dialer
}

// Name returns the URL of one of the database's schemas, with no password.
func (p *Server) Name(schema string) string { return p.name + "?schema=" + url.QueryEscape(schema) }

func (p *Server) chooseSchemas(ctx context.Context, asked string) error {
	var path string
	var all, usable []string
	err := p.DB.QueryRowContext(ctx, `
		select extract(epoch from pg_postmaster_start_time()) || '/' || current_database(),
		       current_setting('search_path'), current_schemas(false)::text[],
		       array(select nspname::text from pg_namespace order by 1),
		       array(select nspname::text from pg_namespace where has_schema_privilege(oid, 'usage'))`,
	).Scan(&p.ID, &path, pq.Array(&p.Schemas), pq.Array(&all), pq.Array(&usable))
	if err != nil || asked == "" && len(p.Schemas) > 0 {
		return Explain(err)
	}
	if asked == "" {
		// The server passes over a schema on the path that is missing, forbidden or in another letter case.
		first, _, _ := strings.Cut(strings.TrimPrefix(path, `"$user",`), ",")
		asked = strings.Trim(first, ` "`)
		if asked == "" {
			return errors.New("the search path is empty: add schema=NAME to the URL")
		}
	}
	p.Schemas = []string{asked}
	if !slices.Contains(all, asked) {
		p.Schemas = slices.DeleteFunc(all, func(name string) bool { return !strings.EqualFold(name, asked) })
	}
	switch {
	case len(p.Schemas) == 0:
		p.Lacking = asked
	case len(p.Schemas) > 1:
		return fmt.Errorf("schema %s could be any of %s: give its exact letter case", asked, strings.Join(p.Schemas, ", "))
	case !slices.Contains(usable, p.Schemas[0]):
		return fmt.Errorf("permission denied for schema %s: ask its owner to grant USAGE on it", p.Schemas[0])
	}
	return nil
}

// Explain rewords the loss of a connection for the user, and leaves other errors as they are.
func Explain(err error) error {
	var network net.Error
	refusal := pq.As(err)
	shutDown := refusal != nil && strings.HasPrefix(string(refusal.Code), "57P")
	// The last two are what a later query gets on a connection that an earlier one found broken.
	broken := []error{driver.ErrBadConn, io.EOF, io.ErrUnexpectedEOF, sql.ErrConnDone, sql.ErrTxDone}
	if shutDown || errors.As(err, &network) || slices.ContainsFunc(broken, func(known error) bool { return errors.Is(err, known) }) {
		return fmt.Errorf("the connection to the server was lost: %w", err)
	}
	return err
}

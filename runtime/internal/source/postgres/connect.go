package postgres

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"slices"
	"strings"

	"github.com/lib/pq"
	"github.com/lib/pq/pqerror"
)

// Connect connects to the database that a postgres:// URL names.
func Connect(ctx context.Context, location string) (*Server, error) {
	return connect(ctx, location, false)
}

// connect sets a read timeout only for reading, because a write, such as building an index, may take any time.
func connect(ctx context.Context, location string, reading bool) (*Server, error) {
	given, err := readSettings(location)
	if err != nil {
		return nil, err
	}
	endpoints, err := given.endpoints()
	if err != nil {
		return nil, err
	}
	timeout, err := given.readTimeout()
	if err != nil {
		return nil, err
	}
	server, err := connectToFirst(ctx, endpoints, given.choice("target_session_attrs"), func(config pq.Config) (*Server, error) {
		if !reading {
			return newServer(config, nil)
		}
		return newServer(config, newDialer(ctx, timeout))
	})
	if err != nil {
		return nil, err
	}
	if err := server.chooseSchemas(ctx, given["schema"].value); err != nil {
		_ = server.DB.Close() // the earlier error is the one to report
		return nil, fmt.Errorf("%s: %w", server.name, err)
	}
	return server, nil
}

// serverFactory prepares a server's pool, and does not connect yet.
type serverFactory func(pq.Config) (*Server, error)

func newServer(config pq.Config, dialer *dialer) (*Server, error) {
	connector, err := pq.NewConnectorConfig(config)
	if err != nil {
		return nil, err
	}
	if dialer != nil {
		connector.Dialer(dialer)
	}
	return &Server{DB: sql.OpenDB(connector), name: endpointName(config), config: config, dialer: dialer}, nil
}

// connectToFirst returns the first host that accepts the login and has the wanted session attributes. Every later
// connection uses that host and SSL mode, so reports name the server that was really read.
func connectToFirst(ctx context.Context, endpoints []pq.Config, wanted string, open serverFactory) (*Server, error) {
	rounds := []string{wanted}
	if wanted == "prefer-standby" {
		rounds = []string{"standby", "any"}
	}
	var failures []error
	for _, wanted := range rounds {
		failures = nil
		for _, config := range endpoints {
			server, err := logIn(ctx, config, open)
			if err == nil {
				err = server.checkSessionAttrs(ctx, wanted)
				if err == nil {
					return server, nil
				}
				_ = server.DB.Close() // nothing was written
			}
			failures = append(failures, connectionFailure(config, err))
			// As in libpq, a server that rejects the login ends the search.
			if refusal := pq.As(err); ctx.Err() != nil || refusal != nil && refusal.Code != pqerror.CannotConnectNow {
				return nil, joinErrors(failures)
			}
		}
	}
	return nil, joinErrors(failures)
}

func logIn(ctx context.Context, config pq.Config, open serverFactory) (*Server, error) {
	var failures []error
	modes := sslModesToTry(config.SSLMode)
	for _, mode := range modes {
		config.SSLMode = mode
		server, err := open(config)
		if err != nil {
			return nil, err
		}
		err = server.ping(ctx)
		if err == nil {
			return server, nil
		}
		_ = server.DB.Close() // the earlier error is the one to report
		repeated := slices.ContainsFunc(failures, func(earlier error) bool { return earlier.Error() == err.Error() })
		if !repeated && (len(modes) == 1 || !errors.Is(err, pq.ErrSSLNotSupported)) {
			failures = append(failures, err)
		}
		if ctx.Err() != nil || timedOut(err) {
			break
		}
	}
	return nil, joinErrors(failures)
}

// ping runs in a goroutine, because the driver ignores the context while a server is silent.
func (p *Server) ping(ctx context.Context) error {
	answered := make(chan error, 1)
	go func() { answered <- p.DB.PingContext(ctx) }()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-answered:
		return err
	}
}

// checkSessionAttrs checks target_session_attrs. The driver's own check does not count a standby as read-only.
func (p *Server) checkSessionAttrs(ctx context.Context, wanted string) error {
	if wanted == "any" {
		return nil
	}
	var standby, readOnly bool
	if err := p.DB.QueryRowContext(ctx, "select pg_is_in_recovery(), current_setting('transaction_read_only')::bool").Scan(&standby, &readOnly); err != nil {
		return err
	}
	if !map[string]bool{"standby": standby, "primary": !standby, "read-only": readOnly, "read-write": !readOnly}[wanted] {
		return fmt.Errorf("the server is not %s, as target_session_attrs asks", wanted)
	}
	return nil
}

func timedOut(err error) bool {
	var network net.Error
	return errors.As(err, &network) && network.Timeout()
}

// connectionFailure describes a failed login, and hides what follows a colon in the role's name. That may be a
// password, if the colon before it was escaped by mistake.
func connectionFailure(config pq.Config, err error) error {
	if before, _, hasColon := strings.Cut(config.User, ":"); hasColon {
		shortened := before + "..."
		if config.Database == config.User {
			config.Database = shortened
		}
		config.User = shortened
		if refusal := pq.As(err); refusal != nil { // the server's message repeats the name
			err = fmt.Errorf("the server refused the login (%s); the role's name has a colon, so if a password follows it, write : and not %%3A", refusal.Code.Name())
		}
	}
	return fmt.Errorf("%s: cannot connect: %w", endpointName(config), explainConnecting(err))
}

func explainConnecting(err error) error {
	switch {
	case timedOut(err):
		return fmt.Errorf("the server did not answer in time (connect_timeout): %w", err)
	case pq.As(err, pqerror.InvalidPassword) != nil:
		return fmt.Errorf("%w; give the password in PGPASSWORD or in the password file", err)
	}
	return err
}

// joinErrors puts errors on one line.
func joinErrors(failures []error) error {
	all := failures[0]
	for _, next := range failures[1:] {
		all = fmt.Errorf("%w; %w", all, next)
	}
	return all
}

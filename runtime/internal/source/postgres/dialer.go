package postgres

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"sync/atomic"
	"time"
)

// readTimeout is how long a server may leave a query unanswered, unless the URL gives read_timeout.
const readTimeout = 30 * time.Second

func (s settings) readTimeout() (time.Duration, error) {
	given, isGiven := s["read_timeout"]
	if !isGiven {
		return readTimeout, nil
	}
	seconds, err := strconv.ParseFloat(given.value, 64)
	if err != nil || !(seconds >= 0 && seconds < 1e9) {
		return 0, fmt.Errorf("%s must be a number of seconds, or 0 for no limit", given.origin)
	}
	return time.Duration(seconds * float64(time.Second)), nil
}

// dialer opens the connections to one server. It closes them all when the run is cancelled or one of them times
// out, because in both cases the driver would wait for ever.
type dialer struct {
	run context.Context
	// timeout is 0 for no limit.
	timeout time.Duration
	// silent ends, by markSilent, once any connection has timed out.
	silent     context.Context
	markSilent context.CancelCauseFunc
}

func newDialer(run context.Context, timeout time.Duration) *dialer {
	silent, markSilent := context.WithCancelCause(context.Background())
	return &dialer{run, timeout, silent, markSilent}
}

// cause returns the timeout that closed the connections, or else err. The driver reports only "bad connection"
// to every query but the first.
func (d *dialer) cause(err error) error {
	if d.silent.Err() == nil {
		return err
	}
	// By this type the driver knows that the connection is of no more use.
	return &net.OpError{Op: "waiting", Err: context.Cause(d.silent)}
}

func (d *dialer) Dial(network, address string) (net.Conn, error) {
	return d.DialContext(context.Background(), network, address)
}

func (d *dialer) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	return d.DialContext(ctx, network, address)
}

func (d *dialer) DialContext(ctx context.Context, network, address string) (net.Conn, error) {
	// These probes find a host that has gone in 20 seconds, whatever the timeout.
	tcp := net.Dialer{KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 5 * time.Second, Interval: 5 * time.Second, Count: 3}}
	conn, err := tcp.DialContext(ctx, network, address)
	if err != nil || d.run.Err() != nil {
		return conn, err // a connection this late only asks the server to cancel a query
	}
	closeConn := func() { _ = conn.Close() }
	watched := &watchedConn{Conn: conn, dialer: d, stopWatching: []func() bool{context.AfterFunc(d.run, closeConn), context.AfterFunc(d.silent, closeConn)}}
	return bufferedConn{watched, bufio.NewReaderSize(watched, readAhead)}, nil
}

// readAhead saves system calls: the driver asks for 4 kB at a time.
const readAhead = 64 << 10

type bufferedConn struct {
	net.Conn
	incoming *bufio.Reader
}

func (c bufferedConn) Read(data []byte) (int, error) { return c.incoming.Read(data) }

type watchedConn struct {
	net.Conn
	dialer       *dialer
	stopWatching []func() bool
	// timed is set while the driver has a deadline of its own, which is connect_timeout.
	timed atomic.Bool
}

func (c *watchedConn) SetDeadline(deadline time.Time) error {
	c.timed.Store(!deadline.IsZero())
	return c.Conn.SetDeadline(deadline)
}

func (c *watchedConn) Read(data []byte) (int, error)  { return c.transfer(c.Conn.Read, data) }
func (c *watchedConn) Write(data []byte) (int, error) { return c.transfer(c.Conn.Write, data) }

func (c *watchedConn) transfer(move func([]byte) (int, error), data []byte) (int, error) {
	limited := c.dialer.timeout > 0 && !c.timed.Load()
	if limited {
		_ = c.Conn.SetDeadline(time.Now().Add(c.dialer.timeout)) // if it is closed, move says so
	}
	n, err := move(data)
	if limited && errors.Is(err, os.ErrDeadlineExceeded) {
		c.dialer.markSilent(fmt.Errorf("no answer for %v; if the server is only slow, or a table is locked, add read_timeout=SECONDS to the URL", c.dialer.timeout))
	}
	if err != nil {
		err = c.dialer.cause(err)
	}
	return n, err
}

func (c *watchedConn) Close() error {
	for _, stop := range c.stopWatching {
		stop()
	}
	return c.Conn.Close()
}

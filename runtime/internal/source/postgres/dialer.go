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

// link makes the connections to one server, and cuts them all when the run is cancelled or one of
// them stays silent. The driver by itself would wait for ever in both cases.
type link struct {
	run context.Context
	// patience is 0 for no limit.
	patience time.Duration
	silent   context.Context
	giveUp   context.CancelCauseFunc
}

func newLink(run context.Context, patience time.Duration) *link {
	silent, giveUp := context.WithCancelCause(context.Background())
	return &link{run, patience, silent, giveUp}
}

// cause returns the silence for which the connections were cut, or else the error: the driver gives
// only "bad connection" for all but the first query to meet it.
func (l *link) cause(err error) error {
	if l.silent.Err() == nil {
		return err
	}
	// By this type the driver knows that the connection is of no more use.
	return &net.OpError{Op: "waiting", Err: context.Cause(l.silent)}
}

func (l *link) Dial(network, address string) (net.Conn, error) {
	return l.DialContext(context.Background(), network, address)
}

func (l *link) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	return l.DialContext(ctx, network, address)
}

func (l *link) DialContext(ctx context.Context, network, address string) (net.Conn, error) {
	// These probes find a host that has gone in 20 seconds, whatever the patience.
	dialer := net.Dialer{KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 5 * time.Second, Interval: 5 * time.Second, Count: 3}}
	conn, err := dialer.DialContext(ctx, network, address)
	if err != nil || l.run.Err() != nil {
		return conn, err // a connection this late only asks the server to cancel a query
	}
	cut := func() { _ = conn.Close() }
	linked := &linkConn{Conn: conn, link: l, watches: []func() bool{context.AfterFunc(l.run, cut), context.AfterFunc(l.silent, cut)}}
	return bufferedConn{linked, bufio.NewReaderSize(linked, readAhead)}, nil
}

// readAhead saves system calls: the driver asks for 4 kB at a time.
const readAhead = 64 << 10

type bufferedConn struct {
	net.Conn
	incoming *bufio.Reader
}

func (c bufferedConn) Read(data []byte) (int, error) { return c.incoming.Read(data) }

type linkConn struct {
	net.Conn
	link    *link
	watches []func() bool
	// timed is set while the driver has a deadline of its own, which is connect_timeout.
	timed atomic.Bool
}

func (c *linkConn) SetDeadline(deadline time.Time) error {
	c.timed.Store(!deadline.IsZero())
	return c.Conn.SetDeadline(deadline)
}

func (c *linkConn) Read(data []byte) (int, error)  { return c.transfer(c.Conn.Read, data) }
func (c *linkConn) Write(data []byte) (int, error) { return c.transfer(c.Conn.Write, data) }

func (c *linkConn) transfer(move func([]byte) (int, error), data []byte) (int, error) {
	limited := c.link.patience > 0 && !c.timed.Load()
	if limited {
		_ = c.Conn.SetDeadline(time.Now().Add(c.link.patience)) // if it is closed, move says so
	}
	n, err := move(data)
	if limited && errors.Is(err, os.ErrDeadlineExceeded) {
		c.link.giveUp(fmt.Errorf("no answer for %v; if the server is only slow, or a table is locked, add read_timeout=SECONDS to the URL", c.link.patience))
	}
	if err != nil {
		err = c.link.cause(err)
	}
	return n, err
}

func (c *linkConn) Close() error {
	for _, stop := range c.watches {
		stop()
	}
	return c.Conn.Close()
}

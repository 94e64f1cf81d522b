package cli

import (
	"context"
	"database/sql"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
)

// between returns a URL at which serve stands between each client and the test's server. Both
// connections are closed when it returns.
func between(t *testing.T, server *testenv.Postgres, url string, serve func(client, upstream net.Conn)) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	address := fmt.Sprint("127.0.0.1:", server.Port)
	connect := func(client net.Conn) {
		defer client.Close()
		if upstream, err := net.Dial("tcp", address); err == nil {
			defer upstream.Close()
			serve(client, upstream)
		}
	}
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			go connect(client)
		}
	}()
	return strings.Replace(url, address, listener.Addr().String(), 1)
}

// relay passes connections on to the test's server. Each message to the server first goes to hear,
// and once that has returned false, nothing is passed on any more.
func relay(t *testing.T, server *testenv.Postgres, url string, hear func(message string) bool) string {
	var silent atomic.Bool
	return between(t, server, url, func(client, upstream net.Conn) {
		go func() {
			_, _ = io.Copy(client, upstream)
			_ = client.Close()
		}()
		_, _ = io.Copy(writerFunc(func(message []byte) (int, error) {
			if silent.Load() || !hear(string(message)) {
				silent.Store(true)
				return len(message), nil
			}
			return upstream.Write(message)
		}), client)
	})
}

// cutBefore closes a connection cleanly before the first row that holds the text.
func cutBefore(t *testing.T, server *testenv.Postgres, url, text string) string {
	return between(t, server, url, func(client, upstream net.Conn) {
		go func() { _, _ = io.Copy(upstream, client) }()
		// A message is its type, its length with those four bytes, and its body.
		for head := make([]byte, 5); ; {
			if _, err := io.ReadFull(upstream, head); err != nil {
				return
			}
			body := make([]byte, binary.BigEndian.Uint32(head[1:])-4)
			if _, err := io.ReadFull(upstream, body); err != nil || head[0] == 'D' && strings.Contains(string(body), text) {
				return
			}
			_, _ = client.Write(slices.Concat(head, body))
		}
	})
}

func TestPostgresFaults(t *testing.T) {
	t.Parallel()
	server := testenv.StartPostgres(t)
	const readsGroups = `from "public"."grp"`
	// before returns a database, and a relay to it on which a script runs just before a message is first sent.
	before := func(t *testing.T, message, script string) (direct, relayed string) {
		direct = server.Create(t, cases.Script("gso"))
		writer, err := sql.Open("postgres", direct)
		must(t, err)
		t.Cleanup(func() { _ = writer.Close() })
		var once sync.Once
		return direct, relay(t, server, direct, func(heard string) bool {
			if strings.Contains(heard, message) {
				once.Do(func() {
					if _, err := writer.Exec(script); err != nil {
						t.Error(err)
					}
				})
			}
			return true
		})
	}
	want := validate(t, database(t, "gso"))
	for _, moment := range []string{`from "public"."notice"`, readsGroups} {
		t.Run("a writer at "+moment, func(t *testing.T) {
			direct, relayed := before(t, moment, "delete from e_ant; delete from assgn; update grp set bdwdth = -1; update emiss set grp_id = 1; delete from rf_status")
			wantSameReport(t, t.Name(), want, validate(t, relayed, "--workers", "4"))
			if validate(t, direct).status != statusFatal {
				t.Error("the writer did not write")
			}
		})
	}
	t.Run("a table is emptied", func(t *testing.T) {
		_, relayed := before(t, readsGroups, "truncate assgn")
		srsval(t, "validate", relayed).wantRefusal(t, "assgn", "replaced or emptied")
	})
	t.Run("a table behind a view is reloaded", func(t *testing.T) {
		direct, relayed := before(t, readsGroups, "create table kept as table held; truncate held; insert into held table kept")
		testenv.Exec(t, direct, "alter table assgn rename to held; create view assgn as table held")
		srsval(t, "validate", relayed, "--workers", "1").wantRefusal(t, "reading table assgn", "public.held was replaced or emptied")
	})
	t.Run("the backends are killed", func(t *testing.T) {
		_, relayed := before(t, readsGroups, "select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'srsval'")
		srsval(t, "validate", relayed, "--workers", "4").wantRefusal(t, "the connection to the server was lost")
	})
	t.Run("the connection ends between two rows", func(t *testing.T) {
		url := server.Create(t, cases.Script("gso")+`; alter table assgn rename to held; create view assgn as select * from held`)
		srsval(t, "validate", cutBefore(t, server, url, "14165"), "--workers", "1").wantRefusal(t, "assgn", "the connection to the server was lost")
	})
	url := server.Create(t, cases.Script("gso"))
	t.Run("the server stops answering", func(t *testing.T) {
		relayed := relay(t, server, url, func(heard string) bool { return !strings.Contains(heard, readsGroups) })
		srsval(t, "validate", relayed+"&read_timeout=1", "--workers", "4").wantRefusal(t, "the connection to the server was lost", "no answer for 1s")
		srsval(t, "validate", url+"&read_timeout=soon").wantRefusal(t, "read_timeout", "seconds")
	})
	t.Run("an interruption while it is silent", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		relayed := relay(t, server, url, func(heard string) bool {
			if strings.Contains(heard, readsGroups) {
				cancel()
			}
			return ctx.Err() == nil
		})
		runInto(ctx, rules.Catalogue, io.Discard, "validate", relayed+"&read_timeout=0").wantRefusal(t, "interrupted")
	})
}

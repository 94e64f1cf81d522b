package postgres

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/source"
)

// whileBusy acts while one reader is in the middle of a scan.
func whileBusy(t *testing.T, opened source.Source, act func()) {
	var once sync.Once
	must(t, opened.Scan(t.Context(), keysOf("notice"), func([]source.Value) error { once.Do(act); return nil }))
}

// scanConcurrently makes scans wait for a busy reader long enough for further connections to be tried.
func scanConcurrently(t *testing.T, opened source.Source, pause time.Duration) {
	var scans sync.WaitGroup
	whileBusy(t, opened, func() {
		for range 4 {
			scans.Go(func() { wantSevenRows(t, opened, "notice") })
		}
		time.Sleep(pause)
	})
	scans.Wait()
}

func testHelpers(t *testing.T, server *testenv.Postgres) {
	const pause = 300 * time.Millisecond
	url := server.Create(t, `create table notice as select generate_series(1, 7) as ntc_id; create table grp as table notice;
		create role limited login; grant select on notice, grp to limited`)
	limited := url + "&user=limited"
	t.Run("they share the snapshot", func(t *testing.T) {
		opened := open(t, url, 2)
		testenv.Exec(t, url, "delete from grp")
		whileBusy(t, opened, func() { wantSevenRows(t, opened, "grp") })
	})
	t.Run("idle transactions are ended", func(t *testing.T) {
		opened := open(t, url+"&idle_in_transaction_session_timeout=250", 4)
		scanConcurrently(t, opened, 2*pause)
		scanConcurrently(t, opened, 0)
	})
	t.Run("one is ended", func(t *testing.T) {
		opened := open(t, url+"&application_name=ended", 2)
		whileBusy(t, opened, func() { wantSevenRows(t, opened, "notice") })
		testenv.Exec(t, url, "select pg_terminate_backend((select pid from pg_stat_activity where application_name = 'ended' order by backend_start desc limit 1))")
		scanConcurrently(t, opened, 0)
	})
	t.Run("a writer waits for the first", func(t *testing.T) {
		opened := open(t, url, 2)
		wantSevenRows(t, opened, "notice")
		var writer sync.WaitGroup
		writer.Go(func() { testenv.Exec(t, url, "begin; lock table notice; commit") })
		for testenv.Query(t, url, "select count(*) from pg_locks where not granted") == "0" {
			time.Sleep(10 * time.Millisecond)
		}
		scanConcurrently(t, opened, pause)
		must(t, opened.Close())
		writer.Wait()
	})
	t.Run("a limit that leaves one for each source", func(t *testing.T) {
		testenv.Exec(t, url, "alter role limited connection limit 2")
		first, second := open(t, limited, 4), open(t, limited, 4)
		scanConcurrently(t, first, pause)
		scanConcurrently(t, second, 0)
	})
	t.Run("the snapshot may not be exported", func(t *testing.T) {
		testenv.Exec(t, url, "alter role limited connection limit -1; revoke execute on function pg_export_snapshot from public")
		scanConcurrently(t, open(t, limited, 4), 0)
	})
	for _, mode := range []string{"session", "transaction"} {
		t.Run("a pool of one for each "+mode, func(t *testing.T) {
			opened := open(t, fmt.Sprint(url, "&port=", server.StartPooler(t, mode)), 4)
			scanConcurrently(t, opened, pause)
			must(t, opened.Close())
		})
	}
}

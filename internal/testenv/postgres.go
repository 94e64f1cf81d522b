package testenv

import (
	"database/sql"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"

	_ "github.com/lib/pq" // the driver
)

// Postgres is a throw-away server on the loopback address.
type Postgres struct {
	Port      int
	databases atomic.Int64
}

// StartPostgres starts a server, which ends with the test. Every role but postgres needs its password.
func StartPostgres(t testing.TB) *Postgres {
	t.Helper()
	programs := postgresFolder(t)
	// Not t.TempDir: under root the server runs as another user, who must reach the folder.
	folder, err := os.MkdirTemp("", "srsval-pg-")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	run := func(command ...string) {
		t.Helper()
		process := exec.Command(command[0], command[1:]...)
		process.Dir = folder
		if printed, err := process.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", command, err, printed)
		}
	}
	var as []string
	if os.Geteuid() == 0 {
		run("chown", "postgres", folder)
		as = []string{"runuser", "-u", "postgres", "--"}
	}
	server := &Postgres{Port: freePort(t)}
	data := filepath.Join(folder, "data")
	control := slices.Concat(as, []string{filepath.Join(programs, "pg_ctl"), "-D", data, "-w", "-l", filepath.Join(folder, "log")})
	run(append(as, filepath.Join(programs, "initdb"), "-D", data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "-N")...)
	access := "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n"
	if err := os.WriteFile(filepath.Join(data, "pg_hba.conf"), []byte(access), 0o600); err != nil {
		t.Fatal(err)
	}
	run(append(control, "-o", fmt.Sprintf("-c listen_addresses=127.0.0.1 -c fsync=off -c unix_socket_directories= -p %d", server.Port), "start")...)
	t.Cleanup(func() { run(append(control, "-m", "immediate", "stop")...) })
	return server
}

// NeedPostgres skips the test where no server can be started.
func NeedPostgres(t testing.TB) { postgresFolder(t) }

func postgresFolder(t testing.TB) string {
	if path, err := exec.LookPath("initdb"); err == nil {
		return filepath.Dir(path)
	}
	debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if debian == nil {
		Missing(t, "PostgreSQL")
	}
	return filepath.Dir(debian[len(debian)-1])
}

func freePort(t testing.TB) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// URL returns the address of one of the server's databases.
func (p *Postgres) URL(database string) string {
	return fmt.Sprintf("postgres://postgres@127.0.0.1:%d/%s?sslmode=disable", p.Port, database)
}

// Create makes a new database, runs the script in it, and returns its URL.
func (p *Postgres) Create(t testing.TB, script string) string {
	t.Helper()
	name := fmt.Sprint("test", p.databases.Add(1))
	Exec(t, p.URL("postgres"), "create database "+name)
	if script != "" {
		Exec(t, p.URL(name), script)
	}
	return p.URL(name)
}

// Exec runs a script on a PostgreSQL database.
func Exec(t testing.TB, url, script string) {
	t.Helper()
	db, err := sql.Open("postgres", url)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.Exec(script); err != nil {
		t.Fatal(err)
	}
}

// Query returns the one value that a query gives, as text.
func Query(t testing.TB, url, query string) string {
	t.Helper()
	db, err := sql.Open("postgres", url)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	var value sql.NullString
	if err := db.QueryRow(query).Scan(&value); err != nil {
		t.Fatal(err)
	}
	return value.String
}

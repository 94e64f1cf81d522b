package testenv

import (
	"database/sql"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"testing"

	_ "github.com/lib/pq" // the driver
)

// Postgres is a throw-away server on the loopback address.
type Postgres struct {
	Port int
	// Folder holds its socket, except on Windows.
	Folder string
	// run runs a command as the server's user.
	run       func(command ...string)
	databases atomic.Int64
}

// StartPostgres starts a server, which ends with the test. Every role but postgres needs its password.
func StartPostgres(t testing.TB) *Postgres {
	t.Helper()
	return startPostgres(t, "", func(*Postgres) string { return "" })
}

// startPostgres puts the access rules before the usual ones, and adds the settings.
func startPostgres(t testing.TB, access string, settings func(*Postgres) string) *Postgres {
	t.Helper()
	programs := postgresFolder(t)
	// These variables would send a test's writes to another server than its URL names.
	_, _ = os.Unsetenv("PGSERVICE"), os.Unsetenv("PGHOSTADDR")
	// Not t.TempDir: under root the server runs as another user, who must reach the folder.
	folder, err := os.MkdirTemp("", "srsval-pg-")
	Must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	run := func(command ...string) {
		t.Helper()
		process := exec.Command(command[0], command[1:]...)
		process.Dir = folder
		if printed, err := process.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", command, err, printed)
		}
	}
	server := &Postgres{Port: freePort(t), Folder: folder, run: run}
	if os.Geteuid() == 0 {
		run("chown", "postgres", folder)
		server.run = func(command ...string) { run(append([]string{"runuser", "-u", "postgres", "--"}, command...)...) }
	}
	data := filepath.Join(folder, "data")
	control := []string{filepath.Join(programs, "pg_ctl"), "-D", data, "-w", "-l", filepath.Join(folder, "log")}
	server.run(filepath.Join(programs, "initdb"), "-D", data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "-N")
	sockets := folder
	if runtime.GOOS == "windows" {
		sockets = ""
	}
	server.write(t, "data/pg_hba.conf", access+"host all postgres all trust\nhost all all all scram-sha-256\n")
	server.write(t, "data/postgresql.conf", fmt.Sprintf("listen_addresses = '127.0.0.1,::1'\nport = %d\nunix_socket_directories = '%s'\nfsync = off\n%s", server.Port, sockets, settings(server)))
	server.run(append(control, "start")...)
	t.Cleanup(func() { server.run(append(control, "-m", "immediate", "stop")...) })
	return server
}

// write makes a file in the server's folder that only the server's user can read.
func (p *Postgres) write(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(p.Folder, name)
	err := os.WriteFile(path, []byte(text), 0o600)
	if err == nil && os.Geteuid() == 0 {
		err = exec.Command("chown", "postgres", path).Run()
	}
	Must(t, err)
	return path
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
	Must(t, err)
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
	Must(t, err)
	defer db.Close()
	_, err = db.Exec(script)
	Must(t, err)
}

// Query returns the one value that a query gives, as text.
func Query(t testing.TB, url, query string) string {
	t.Helper()
	db, err := sql.Open("postgres", url)
	Must(t, err)
	defer db.Close()
	var value sql.NullString
	Must(t, db.QueryRow(query).Scan(&value))
	return value.String
}

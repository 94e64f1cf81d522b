package postgres

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

// whoAmI tells where a connection led, and how.
const whoAmI = `select concat_ws(' ', current_user, current_database(), coalesce(host(inet_server_addr()), 'socket'),
	(select coalesce(version, 'clear') from pg_stat_ssl where pid = pg_backend_pid()))`

// deadPort returns a port that the test holds, and on which nothing listens.
func deadPort(t *testing.T, server *testenv.Postgres) int {
	conn, err := net.Dial("tcp", fmt.Sprint("127.0.0.1:", server.Port))
	must(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	return conn.LocalAddr().(*net.TCPAddr).Port
}

func testAgainstPsql(t *testing.T, server *testenv.Postgres) {
	psql := testenv.Program(t, "psql")
	for _, statement := range []string{
		"create database prod", "create database scratch",
		"create role plain login; create role secure login; create role me login password 'a+s3cr3t'; create role odd login password 's3cr3t?#:'",
		`create database "a@b"`, `create role "a:b" login password 's3cr3t\'`,
	} {
		testenv.Exec(t, server.URL("postgres"), statement)
	}
	folder := t.TempDir()
	fill := strings.NewReplacer("<at>", fmt.Sprint("127.0.0.1:", server.Port), "<port>", fmt.Sprint(server.Port),
		"<dead>", fmt.Sprint("127.0.0.1:", deadPort(t, server)), "<socket>", escape(server.Folder), "<folder>", folder).Replace
	must(t, os.WriteFile(filepath.Join(folder, "pg_service.conf"), []byte(fill(
		"[other]\ndbname=postgres\n\n[prod]\n# The live one.\nhost=127.0.0.1\nport=<port>\nuser=postgres\ndbname=prod\nsslmode=disable\nkeepalives=1\n[bad]\npassword s3cr3t\n")), 0o600))
	must(t, os.WriteFile(filepath.Join(folder, "passwords"), []byte("127.0.0.1:*:prod:me:a+s3cr3t\n"), 0o600))
	for name, file := range map[string]struct {
		text string
		mode os.FileMode
	}{
		"sixth":   {"*:*:*:me:a+s3cr3t:a remark\n", 0o600},
		"0700":    {"*:*:*:me:a+s3cr3t", 0o700},
		"0400":    {"#*:*:*:me:no\r\n*:*:*:me\r\n\\*:*:*:me:no\r\n*:<port>:pro\\d:me:a+s3cr3t\r\n", 0o400},
		"escapes": {"*:*:*:odd:s3cr3t?#\\::\n*:*:*:a\\:b:s3cr3t\\\n", 0o600},
		"first":   {"*:*:*:me:no\n*:*:*:me:a+s3cr3t\n", 0o600},
	} {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(fill(file.text)), file.mode))
	}
	const service, usual = "PGSERVICEFILE=<folder>/pg_service.conf PGSERVICE=prod ", "postgres prod 127.0.0.1 TLSv1.2"
	for _, c := range []struct{ url, environment, want, refusal string }{
		{"<at>/scratch", service, "postgres scratch 127.0.0.1 clear", ""},
		{"secure@?dbname=scratch&sslmode=require", service, "secure scratch 127.0.0.1 TLSv1.2", ""},
		{"", service + "PGDATABASE=scratch PGUSER=me PGSSLMODE=require", "postgres prod 127.0.0.1 clear", ""},
		{"<at>?service=other", service + "PGUSER=plain", "plain postgres 127.0.0.1 clear", ""},
		{"<at>?service=prod", "PGSYSCONFDIR=<folder>", "postgres prod 127.0.0.1 clear", ""},
		{"<at>?service=none", service, "", `the service "none"`},
		{"<at>?service=bad", service, "", "pg_service.conf, line 13"},
		{"postgres@<at>/prod", "PGHOST=<folder>,<folder> PGDATABASE=scratch", usual, ""},

		{"postgres@<dead>,<at>/prod", "", usual, ""},
		{"postgres@<dead>,<at>/prod?target_session_attrs=read-write", "", usual, ""},
		{"postgres@<dead>,<at>/prod?target_session_attrs=prefer-standby", "", usual, ""},
		{"postgres@<dead>,<dead>/prod?target_session_attrs=prefer-standby", "", "", "cannot connect"},
		{"postgres@<at>,<at>/prod?target_session_attrs=standby", "", "", "not standby"},
		{"postgres@<at>/prod?target_session_attrs=read-only", "PGOPTIONS=-cdefault_transaction_read_only=on", usual, ""},
		{"postgres@[::1]/prod", "PGPORT=<port>", "postgres prod ::1 TLSv1.2", ""},
		{"postgres@<socket>:<port>/prod?sslmode=require", "", "postgres prod socket clear", ""},
		{"postgres@/prod?host=<socket>&port=<port>", "", "postgres prod socket clear", ""},
		{"postgres@/prod?hostaddr=127.0.0.1&port=<port>", "", usual, ""},

		{"me:a+s3cr3t@<at>/prod", "", "me prod 127.0.0.1 TLSv1.2", ""},
		{"me@<at>/prod?password=a+s3cr3t", "", "me prod 127.0.0.1 TLSv1.2", ""},
		{"odd:s3cr3t?#:@<at>/prod", "", "odd prod 127.0.0.1 TLSv1.2", ""},
		{"me@<at>/prod", "PGPASSFILE=<folder>/passwords", "me prod 127.0.0.1 TLSv1.2", ""},
		{"me:s3cr3t@<at>/prod", "", "", "password authentication failed"},
		{"me@<at>/prod", "PGPASSFILE=<folder>/sixth", "me prod 127.0.0.1 TLSv1.2", ""},
		{"me@<at>/prod?passfile=<folder>/0700", "", "me prod 127.0.0.1 TLSv1.2", ""},
		{"me:@<at>/prod", "PGPASSFILE=<folder>/0400", "me prod 127.0.0.1 TLSv1.2", ""},
		{"odd@<at>/prod", "PGPASSFILE=<folder>/escapes", "odd prod 127.0.0.1 TLSv1.2", ""},
		{"a%3Ab@<at>/prod", "PGPASSFILE=<folder>/escapes", "a:b prod 127.0.0.1 TLSv1.2", ""},
		{"me@<at>/prod", "PGPASSFILE=<folder>/first", "", "password authentication failed"},

		{"a%3ab:s3cr3t%5C@<at>/prod", "", "a:b prod 127.0.0.1 TLSv1.2", ""},
		{"me%3Aa+s3cr3t@<at>", "", "", "write : and not %3A"},
		{"me%3Aa+s3cr3t@<dead>", "", "", "cannot connect"},
		{"postgres@<at>/prod?application_name=me@work&options=-cmy.mail%3Dme@work", "", usual, ""},
		{"me:a+s3cr3t@<at>?dbname=a@b", "", "me a@b 127.0.0.1 TLSv1.2", ""},
		{"postgres@<at>/a@b", "", "postgres a@b 127.0.0.1 TLSv1.2", ""},
		{"<at>/prod?application_name=me@work&user=postgres", "", usual, ""},

		{"postgres@<at>/prod?gssencmode=disable&keepalives=1&keepalives_idle=9&keepalives_interval=9&keepalives_count=9&tcp_user_timeout=9000" +
			"&channel_binding=prefer&sslcompression=0&krbsrvname=x&gsslib=x&sslpassword=s3cr3t&sslsni=0&client_encoding=LATIN1&replication=0&requirepeer=x", "", usual, ""},
		{"postgres@<at>/prod", "PGGSSENCMODE=disable PGCHANNELBINDING=disable PGSSLCOMPRESSION=0 PGKRBSRVNAME=x PGGSSLIB=x PGREQUIRESSL=0 PGSSLCRL=<folder>/none", usual, ""},
		{"postgres@<at>/prod?gssencmode=require", "", "", "gssencmode in the URL asks for Kerberos"},
		{"postgres@<at>/prod", "PGCHANNELBINDING=require", "", "PGCHANNELBINDING asks for"},
		{"postgres@<socket>:<port>/prod?requirepeer=nobody", "", "", "requirepeer"},

		{"plain@<at>/prod", "", "plain prod 127.0.0.1 clear", ""},
		{"plain@<at>/prod?ssl=true", "", "", "pg_hba.conf"},
		{"plain@<at>/prod", "PGREQUIRESSL=1", "", "pg_hba.conf"},
		{"secure@<at>/prod?sslmode=allow", "", "secure prod 127.0.0.1 TLSv1.2", ""},
		{"postgres@<at>/prod?sslmode=allow", "", "postgres prod 127.0.0.1 clear", ""},
		{"postgres@<at>/prod?sslmode=verify-full", "", "", "certificate"},
		{"postgres@<at>/prod?sslmode=require", "PGSSLMINPROTOCOLVERSION=TLSv1.3", "", "protocol version"},
		{"postgres@<at>/prod?sslmode=require", "PGSSLMINPROTOCOLVERSION=tlsv1", usual, ""},
		{"postgres@<at>/prod", "PGSSLMINPROTOCOLVERSION=1.3", "", "PGSSLMINPROTOCOLVERSION must be one of"},
		{"postgres@<at>/prod", "PGSSLMAXPROTOCOLVERSION=TLSv1.1", "", "PGSSLMAXPROTOCOLVERSION is below"},
	} {
		t.Run(c.url+" "+c.environment, func(t *testing.T) {
			if strings.Contains(c.url, "<socket>") && runtime.GOOS == "windows" {
				t.Skip("the server has no socket")
			}
			if strings.Contains(c.url, "::1") {
				listener, err := net.Listen("tcp", "[::1]:0")
				if err != nil {
					t.Skip("this machine has no IPv6")
				}
				must(t, listener.Close())
			}
			for pair := range strings.FieldsSeq(c.environment) {
				name, value, _ := strings.Cut(pair, "=")
				t.Setenv(name, fill(value))
			}
			url := "postgres://" + fill(c.url)
			if printed, err := exec.Command(psql, "-XAtw", "-c", whoAmI, url).Output(); strings.TrimSpace(string(printed)) != c.want {
				t.Errorf("psql gives %q (%v), want %q", printed, err, c.want)
			}
			connected, err := Connect(t.Context(), url)
			if c.refusal != "" {
				wantError(t, err, c.refusal)
				return
			}
			must(t, err)
			defer connected.DB.Close()
			var got string
			must(t, connected.DB.QueryRow(whoAmI).Scan(&got))
			if got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			// The name in a report leads back to the same place.
			named, err := parseURL(connected.Name("public"))
			must(t, err)
			if named["host"].value != connected.config.Host || named["port"].value != fmt.Sprint(server.Port) || named["dbname"].value != strings.Fields(c.want)[1] {
				t.Errorf("it is named %s", connected.Name("public"))
			}
		})
	}
}

func TestURLsThatNeedNoServer(t *testing.T) {
	isolate(t)
	for url, want := range map[string]string{
		"me@":                          "me@localhost:5432/me",
		"me@[2001:db8::1]/srs":         "me@[2001:db8::1]:5432/srs",
		"me@[fe80::1%25eth0]/srs":      "me@[fe80::1%25eth0]:5432/srs",
		"me@a,b:6,[::1]/a+b":           "me@a:5432/a%2Bb me@b:6/a%2Bb me@[::1]:5432/a%2Bb",
		"me@/srs?host=a,b&port=6":      "me@a:6/srs me@b:6/srs",
		"a?user=me@org&password=b@c":   "me%40org@a:5432/me%40org",
		"me%40org:a%2Fb@c@a/my%20srs?": "me%40org@a:5432/my%20srs",
	} {
		given, err := readSettings("postgres://" + url)
		must(t, err)
		endpoints, err := given.endpoints()
		must(t, err)
		var names []string
		for _, config := range endpoints {
			names = append(names, strings.TrimPrefix(endpointName(config), "postgres://"))
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s leads to %s, want %s", url, got, want)
		}
	}
	for parameters, want := range map[string]string{
		"require_auth=scram-sha-256": "require_auth", "sslcertmode=require": "sslcertmode", "sslcrldir=.": "revoked", "replication=database": "replication",
		"port=1,2": "one port", "port=x": "a number", "sslnegotiation=direct": "sslmode=require", "sslrootcert=system&sslmode=require": "verify-full",
	} {
		given, err := readSettings("postgres://me:s3cr3t@a/srs?" + parameters)
		must(t, err)
		_, err = given.endpoints()
		wantError(t, err, want)
	}
}

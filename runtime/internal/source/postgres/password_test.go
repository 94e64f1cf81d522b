package postgres

import (
	"strings"
	"testing"
)

func TestHidePasswords(t *testing.T) {
	for _, c := range []struct{ arg, message, want string }{
		{`postgres://me:a"b@host`, `unknown command "postgres://me:a\"b@host"`, "unknown command (a connection string)"},
		{"--notice=host=a password=b", "there is no notice host=a password=b", "there is no notice (a connection string)"},
		{"-opostgres://me:b@host", "cannot write postgres://me:b@host: no folder", "cannot write (a connection string): no folder"},
		{"-psecret", "unknown shorthand flag: 'p' in -psecret", "unknown shorthand flag: 'p' in -p"},
		{"postgres://me@host:5432/srs", "postgres://me@host:5432/srs: refused", "postgres://me@host:5432/srs: refused"},
		{`C:\me@work\srs.mdb`, `C:\me@work\srs.mdb: not found`, `C:\me@work\srs.mdb: not found`},
		{`--srs=C:\me@work\srs.mdb`, `C:\me@work\srs.mdb: not found`, `C:\me@work\srs.mdb: not found`},
	} {
		if got := HidePasswords(c.message, []string{c.arg}); got != c.want {
			t.Errorf("%s: got %q, want %q", c.arg, got, c.want)
		}
	}
}

func TestPasswordIsNeverTakenForAHost(t *testing.T) {
	for _, location := range []string{"postgres://me:a@secret?b@host/srs", "postgres://me:a@secret?b=c@host/srs", "postgres://me:a@secret/b@host", "postgres://me:a@secret#b@host"} {
		if _, err := parseURL(location); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: the error is %v", location, err)
		}
	}
}

package postgres

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// settings are a connection's parameters by name. The driver's own parser is not used, because it lets the
// service file override the URL, and refuses or ignores many of libpq's variables.
type settings map[string]setting

type setting struct {
	value string
	// origin names the setting where the user gave it.
	origin string
}

// keywords are the client's settings, each with its environment variable if it has one. Any other setting is sent
// to the server. A keyword that this package uses nowhere else is accepted and ignored.
var keywords = map[string]string{
	"host": "PGHOST", "hostaddr": "PGHOSTADDR", "port": "PGPORT", "dbname": "PGDATABASE", "user": "PGUSER",
	"password": "PGPASSWORD", "passfile": "PGPASSFILE", "service": "PGSERVICE", "options": "PGOPTIONS",
	"application_name": "PGAPPNAME", "fallback_application_name": "", "connect_timeout": "PGCONNECT_TIMEOUT",
	"target_session_attrs": "PGTARGETSESSIONATTRS", "load_balance_hosts": "PGLOADBALANCEHOSTS", "replication": "",
	"min_protocol_version": "PGMINPROTOCOLVERSION", "max_protocol_version": "PGMAXPROTOCOLVERSION",
	"client_encoding": "", "datestyle": "", "timezone": "PGTZ",
	"keepalives": "", "keepalives_idle": "", "keepalives_interval": "", "keepalives_count": "", "tcp_user_timeout": "",

	"sslmode": "PGSSLMODE", "sslnegotiation": "PGSSLNEGOTIATION", "sslsni": "PGSSLSNI", "sslcompression": "",
	"sslcert": "PGSSLCERT", "sslkey": "PGSSLKEY", "sslpassword": "", "sslcertmode": "PGSSLCERTMODE", "sslkeylogfile": "",
	"sslrootcert": "PGSSLROOTCERT", "sslcrl": "PGSSLCRL", "sslcrldir": "PGSSLCRLDIR",
	"ssl_min_protocol_version": "PGSSLMINPROTOCOLVERSION", "ssl_max_protocol_version": "PGSSLMAXPROTOCOLVERSION",

	"require_auth": "PGREQUIREAUTH", "channel_binding": "PGCHANNELBINDING", "requirepeer": "PGREQUIREPEER",
	"gssencmode": "PGGSSENCMODE", "krbsrvname": "", "gsslib": "", "gssdelegation": "",
	"scram_client_key": "", "scram_server_key": "",
	"oauth_issuer": "", "oauth_client_id": "", "oauth_client_secret": "", "oauth_scope": "",

	// These are the driver's.
	"sslinline": "", "krbspn": "", "binary_parameters": "", "disable_prepared_binary_result": "",
	// These are srsval's.
	"schema": "", "read_timeout": "",
}

func isSecret(name string) bool {
	return name == "password" || name == "sslpassword" || name == "oauth_client_secret"
}

// readSettings takes each setting from the first that has it: the URL, the service file, the environment.
func readSettings(location string) (settings, error) {
	s, err := parseURL(location)
	if err != nil {
		return nil, err
	}
	s.addEnvironment("service", "PGSERVICE")
	if s["service"].value != "" {
		if err := s.addService(); err != nil {
			return nil, err
		}
	}
	for name, variable := range keywords {
		s.addEnvironment(name, variable)
	}
	if strings.HasPrefix(os.Getenv("PGREQUIRESSL"), "1") {
		s.add("sslmode", setting{"require", "PGREQUIRESSL"})
	}
	return s, nil
}

func (s settings) add(name string, given setting) {
	if _, settled := s[name]; !settled {
		s[name] = given
	}
}

func (s settings) addEnvironment(name, variable string) {
	if value := os.Getenv(variable); value != "" {
		s.add(name, setting{value, variable})
	}
}

// userFile returns where libpq looks for one of the user's files.
func userFile(name string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(os.Getenv("APPDATA"), "postgresql", name)
	}
	home, _ := os.UserHomeDir() // without one, the file is not found
	return filepath.Join(home, name)
}

// addService looks in the user's service file, and then in the system's.
func (s settings) addService() error {
	named := os.Getenv("PGSERVICEFILE")
	paths := []string{cmp.Or(named, userFile(".pg_service.conf"))}
	if folder := os.Getenv("PGSYSCONFDIR"); folder != "" {
		paths = append(paths, filepath.Join(folder, "pg_service.conf"))
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil && (path == named || !errors.Is(err, fs.ErrNotExist)) {
			return fmt.Errorf("cannot read the service file: %w", err)
		}
		if found, err := s.addSection(path, string(text)); found {
			return err
		}
	}
	return fmt.Errorf("%s names the service %q, which is not in %s", s["service"].origin, s["service"].value, strings.Join(paths, " or "))
}

func (s settings) addSection(path, text string) (found bool, err error) {
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		line = strings.TrimSpace(line)
		switch {
		case strings.HasPrefix(line, "[") && found:
			return true, nil
		case strings.HasPrefix(line, "["):
			found = strings.HasPrefix(line, "["+s["service"].value+"]")
		case found && line != "" && line[0] != '#':
			name, value, assigned := strings.Cut(line, "=")
			if _, known := keywords[name]; !known || !assigned || name == "service" {
				// The line may hold a password.
				return true, fmt.Errorf("%s, line %d: write NAME=VALUE, with the name of a connection setting and no space around =", path, i+1)
			}
			s.add(name, setting{value, name + " in " + path})
		}
	}
	return found, nil
}

// choices are the values that a keyword takes. The first is the default.
var choices = map[string][]string{
	"sslmode":                  {"prefer", "disable", "allow", "require", "verify-ca", "verify-full"},
	"sslnegotiation":           {"postgres", "direct"},
	"sslcertmode":              {"allow", "disable", "require"},
	"ssl_min_protocol_version": {"TLSv1.2", "TLSv1", "TLSv1.0", "TLSv1.1", "TLSv1.3"},
	"ssl_max_protocol_version": {"TLSv1.3", "TLSv1", "TLSv1.0", "TLSv1.1", "TLSv1.2"},
	"gssencmode":               {"prefer", "disable", "require"},
	"channel_binding":          {"prefer", "disable", "require"},
	"target_session_attrs":     {"any", "read-write", "read-only", "primary", "standby", "prefer-standby"},
	"load_balance_hosts":       {"disable", "random"},
	"min_protocol_version":     {"3.0", "3.2", "latest"},
	"max_protocol_version":     {"3.0", "3.2", "latest"},
	"replication":              {"0", "false", "off", "no"},
}

// choice returns a keyword's value as choices spells it, or "" if it is none of them.
func (s settings) choice(name string) string {
	given := cmp.Or(s[name].value, choices[name][0])
	if i := slices.IndexFunc(choices[name], func(known string) bool { return strings.EqualFold(known, given) }); i >= 0 {
		return choices[name][i]
	}
	return ""
}

// boolean reads a setting that is true or false.
func (s settings) boolean(name string, fallback bool) bool {
	if s[name].value == "" {
		return fallback
	}
	return slices.Contains([]string{"1", "true", "on", "yes"}, strings.ToLower(s[name].value))
}

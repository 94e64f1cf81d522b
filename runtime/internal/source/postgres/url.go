package postgres

import (
	"cmp"
	"errors"
	"net"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lib/pq"
)

// connectTimeout holds unless the URL or the environment gives one.
const connectTimeout = 15 * time.Second

var (
	postgresScheme = regexp.MustCompile(`^(?i)postgres(ql)?://`)
	parameterName  = regexp.MustCompile(`^[\w.]+$`)
)

// Neither error repeats the location, in which a password could be anywhere.
var (
	errNotURL     = errors.New("a connection string was given in another form than postgres://USER@HOST:PORT/DATABASE, or a file was not found; it is not repeated here, as it may hold a password")
	errInvalidURL = errors.New("the postgres:// URL is not valid: write postgres://USER@HOST:PORT/DATABASE?NAME=VALUE&NAME=VALUE, and in a password write / ? # @ & % as %2F %3F %23 %40 %26 %25")
)

// IsLocation reports whether the location is meant for a server, even if it is written wrongly.
func IsLocation(location string) bool {
	return postgresScheme.MatchString(location) || mayHoldPassword(location) || connectionKeyword.MatchString(location) && !exists(location)
}

// parsePostgres completes a URL from the environment, as libpq does. The schema is a parameter of our own.
func parsePostgres(location string) (config pq.Config, schema string, err error) {
	if !postgresScheme.MatchString(location) {
		return config, "", errNotURL
	}
	parsed, err := url.Parse(location)
	if err != nil {
		return config, "", errInvalidURL
	}
	parameters, err := url.ParseQuery(parsed.RawQuery)
	if err != nil || spillsPassword(parsed, parameters) {
		return config, "", errInvalidURL
	}
	schema = parameters.Get("schema")
	parameters.Del("schema")
	// The driver refuses any others, and PGCLIENTENCODING and PGDATESTYLE are often set for psql.
	parameters.Set("client_encoding", "UTF8")
	parameters.Set("datestyle", "ISO, MDY")
	parsed.Path, parsed.RawQuery = cmp.Or(parsed.Path, "/"), parameters.Encode()
	if config, err = pq.NewConfig(parsed.String()); err != nil {
		return config, "", err
	}
	config.SSLMode = cmp.Or(config.SSLMode, pq.SSLModePrefer)
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, connectTimeout)
	config.ApplicationName = cmp.Or(config.ApplicationName, "srsval")
	config.Database = cmp.Or(config.Database, config.User) // the password file is searched by it
	if config.TZ != "" {
		config.Runtime["timezone"] = config.TZ
	}
	return config, schema, nil
}

// spillsPassword reports whether a mistyped or unescaped separator may have left some of a password in
// a part of the URL that messages repeat.
func spillsPassword(parsed *url.URL, parameters url.Values) bool {
	user := parsed.User.Username()
	if parsed.Fragment != "" || strings.Contains(user, ":") || strings.Contains(parsed.EscapedPath(), "@") || passwordKeyword.MatchString(user+parsed.Host+parsed.Path) {
		return true
	}
	for pair := range strings.SplitSeq(parsed.RawQuery, "&") {
		name, value, assigned := strings.Cut(pair, "=")
		if pair == "" || name == "password" && assigned {
			continue
		}
		if !assigned || !parameterName.MatchString(name) || name != "user" && strings.Contains(value, "@") || passwordKeyword.MatchString(parameters.Get(name)) {
			return true
		}
	}
	return false
}

// postgresName returns a URL that leads to the same database, with no password.
func postgresName(config pq.Config) string {
	host := config.Host
	if config.Hostaddr.IsValid() {
		host = config.Hostaddr.String()
	}
	if strings.Contains(host, "/") {
		host = url.PathEscape(host) // a socket's folder
	}
	return "postgres://" + url.User(config.User).String() + "@" + net.JoinHostPort(host, strconv.Itoa(int(config.Port))) + "/" + url.PathEscape(config.Database)
}

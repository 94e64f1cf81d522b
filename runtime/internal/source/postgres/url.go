package postgres

import (
	"errors"
	"net/url"
	"regexp"
	"strings"
)

var (
	postgresScheme = regexp.MustCompile(`^(?i)postgres(ql)?://`)
	parameterName  = regexp.MustCompile(`^[\w.]+$`)
	// credentials end at an @ before any slash. Further ones are taken as part of the password.
	credentials = regexp.MustCompile(`^([^/@]*(?:@[^/?#@]*)*)@`)
	// credentialParameter shows that the @ belongs to a parameter, as in HOST?user=me@org.
	credentialParameter = regexp.MustCompile(`^[^@]*\?([^@]*&)?(user|password)=`)
	hostAndPort         = regexp.MustCompile(`^(?:\[([^\]@]+)\]|([^\[\]:@#]*))(?::(\d*))?$`)
)

// Neither error repeats the location, in which a password could be anywhere.
var (
	errNotURL     = errors.New("a connection string was given in another form than postgres://USER@HOST:PORT/DATABASE, or a file was not found; it is not repeated here, as it may hold a password")
	errInvalidURL = errors.New("the postgres:// URL is not valid: write postgres://USER@HOST:PORT/DATABASE?NAME=VALUE&NAME=VALUE, and in a password or a name write / ? # @ & % as %2F %3F %23 %40 %26 %25")
)

// IsLocation reports whether the location is meant for a server, even if it is written wrongly.
func IsLocation(location string) bool {
	return postgresScheme.MatchString(location) || mayHoldPassword(location) || connectionKeyword.MatchString(location) && !exists(location)
}

// parseURL follows libpq's grammar, which net/url does not: it has lists of hosts, an escaped folder for a
// host, and a + that stands for itself. It refuses a URL in which a mistyped or unescaped separator may have
// left some of a password in a part that messages repeat.
func parseURL(location string) (settings, error) {
	scheme := postgresScheme.FindString(location)
	if scheme == "" {
		return nil, errNotURL
	}
	parser := urlParser{found: settings{}}
	rest := location[len(scheme):]
	// An @ in the database's name could end a password that began at an earlier colon.
	userAndHost, _, _ := strings.Cut(rest, "/")
	firstPart, _, _ := strings.Cut(userAndHost, "@")
	mayBeInPassword := strings.Contains(firstPart, ":")
	if match := credentials.FindStringSubmatch(rest); match != nil && !credentialParameter.MatchString(rest) {
		user, password, _ := strings.Cut(match[1], ":")
		parser.part("user", user)
		parser.part("password", password)
		rest = rest[len(match[0]):]
	}
	rest, query, _ := strings.Cut(rest, "?")
	servers, database, _ := strings.Cut(rest, "/")
	parser.servers(servers)
	parser.part("dbname", database)
	parser.require(!mayBeInPassword || !strings.Contains(database, "@"))
	for pair := range strings.SplitSeq(query, "&") {
		if pair != "" {
			parser.parameter(pair)
		}
	}
	if parser.invalid {
		return nil, errInvalidURL
	}
	return parser.found, nil
}

type urlParser struct {
	found   settings
	invalid bool
}

func (p *urlParser) require(holds bool) { p.invalid = p.invalid || !holds }

func (p *urlParser) decode(escaped string) string {
	text, err := url.PathUnescape(escaped)
	p.require(err == nil && !strings.Contains(text, "\x00"))
	return text
}

func (p *urlParser) set(name, escaped string) {
	value := p.decode(escaped)
	p.require(isSecret(name) || !passwordKeyword.MatchString(value))
	p.found[name] = setting{value, name + " in the URL"}
}

// part sets a part of the URL unless it is empty, in which case the service file or the environment may supply it.
func (p *urlParser) part(name, escaped string) {
	if escaped != "" {
		p.set(name, escaped)
	}
}

func (p *urlParser) servers(list string) {
	var hosts, ports []string
	for server := range strings.SplitSeq(list, ",") {
		match := hostAndPort.FindStringSubmatch(server)
		p.require(match != nil)
		if match != nil {
			hosts, ports = append(hosts, match[1]+match[2]), append(ports, match[3])
		}
	}
	p.part("host", strings.Join(hosts, ","))
	p.part("port", strings.Join(ports, ","))
}

func (p *urlParser) parameter(pair string) {
	name, value, assigned := strings.Cut(pair, "=")
	name = p.decode(name)
	p.require(assigned && parameterName.MatchString(name))
	switch {
	case name == "ssl" && value == "true", name == "requiressl" && strings.HasPrefix(value, "1"):
		name, value = "sslmode", "require"
	case name == "requiressl":
		name, value = "sslmode", "prefer"
	case name == "database":
		name = "dbname"
	case name == "tz":
		name = "timezone"
	case name == "schema":
		value = strings.ReplaceAll(value, "+", "%20") // as Server.Name writes a space
	}
	// An unknown name before an @ may be the rest of a password that has a ? in it.
	_, known := keywords[name]
	p.require(known || !strings.Contains(value, "@"))
	p.set(name, value)
}

// escape writes a part of a URL so that parseURL and psql read it back.
func escape(part string) string { return strings.ReplaceAll(url.QueryEscape(part), "+", "%20") }

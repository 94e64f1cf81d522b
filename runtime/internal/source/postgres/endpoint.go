package postgres

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"net"
	"net/netip"
	"net/url"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lib/pq"
)

// connectTimeout is the default of connect_timeout.
const connectTimeout = 15 * time.Second

// noFile is a path at which there is nothing.
var noFile = filepath.Join(os.DevNull, "none")

// endpoints returns the driver's configuration for each host, in the order in which they are tried.
func (s settings) endpoints() ([]pq.Config, error) {
	for _, name := range slices.Sorted(maps.Keys(choices)) {
		if s.choice(name) == "" {
			return nil, fmt.Errorf("%s must be one of %s", s[name].origin, strings.Join(choices[name], ", "))
		}
	}
	shared, err := s.session()
	if err != nil {
		return nil, err
	}
	if err := s.configureSSL(&shared); err != nil {
		return nil, err
	}
	list := func(name string) []string { return strings.Split(s[name].value, ",") }
	hosts, addresses, ports := list("host"), list("hostaddr"), list("port")
	count := max(len(hosts), len(addresses))
	if len(hosts) != len(addresses) && s["host"].value != "" && s["hostaddr"].value != "" {
		return nil, fmt.Errorf("%s and %s must list as many servers", s["host"].origin, s["hostaddr"].origin)
	}
	if len(ports) != 1 && len(ports) != count {
		return nil, fmt.Errorf("%s must list one port, or one for each host", s["port"].origin)
	}
	endpoints := make([]pq.Config, count)
	for i := range endpoints {
		address := addresses[i%len(addresses)]
		config := shared
		config.Host = cmp.Or(hosts[i%len(hosts)], address, "localhost")
		config.Hostaddr, err = netip.ParseAddr(address)
		if err != nil && address != "" {
			return nil, fmt.Errorf("%s must be an IP address", s["hostaddr"].origin)
		}
		port, err := strconv.ParseUint(cmp.Or(strings.TrimSpace(ports[i%len(ports)]), "5432"), 10, 16)
		if err != nil || port == 0 {
			return nil, fmt.Errorf("%s must be a number from 1 to 65535", s["port"].origin)
		}
		config.Port = uint16(port)
		if isSocket(config) {
			config.SSLMode = pq.SSLModeDisable
		}
		if err := s.checkSupported(config); err != nil {
			return nil, err
		}
		endpoints[i] = withPassfilePassword(config)
	}
	if s.choice("load_balance_hosts") == "random" {
		rand.Shuffle(count, func(i, j int) { endpoints[i], endpoints[j] = endpoints[j], endpoints[i] })
	}
	return endpoints, nil
}

// session returns the configuration that is the same for every host.
func (s settings) session() (pq.Config, error) {
	config := pq.Config{
		User: s["user"].value, Password: s["password"].value, Passfile: s["passfile"].value, Options: s["options"].value,
		ApplicationName:    cmp.Or(s["application_name"].value, s["fallback_application_name"].value, "srsval"),
		MinProtocolVersion: pq.ProtocolVersion(s.choice("min_protocol_version")),
		MaxProtocolVersion: pq.ProtocolVersion(max(s.choice("min_protocol_version"), s.choice("max_protocol_version"))),
		ConnectTimeout:     connectTimeout,
		// The driver can read no other encoding or style of date.
		ClientEncoding: "UTF8", Datestyle: "ISO, MDY",
		Runtime: map[string]string{},
	}
	for name, given := range s {
		if _, known := keywords[name]; !known || name == "timezone" && !strings.EqualFold(cmp.Or(given.value, "default"), "default") {
			config.Runtime[name] = given.value
		}
	}
	if given := s["connect_timeout"]; given.value != "" {
		seconds, err := strconv.ParseInt(strings.TrimSpace(given.value), 10, 32)
		if err != nil {
			return config, fmt.Errorf("%s must be a whole number of seconds", given.origin)
		}
		config.ConnectTimeout = time.Duration(max(seconds, 0)) * time.Second
	}
	if config.User == "" {
		current, err := user.Current()
		if err != nil {
			return config, fmt.Errorf("give the role in the URL, since your login name is not known: %w", err)
		}
		config.User = current.Username[strings.LastIndex(current.Username, `\`)+1:] // without a Windows domain
	}
	config.Database = cmp.Or(s["dbname"].value, config.User)
	return config, nil
}

func (s settings) configureSSL(config *pq.Config) error {
	version := func(name string) pq.SSLProtocolVersion {
		if s.choice(name) == "TLSv1" {
			return pq.SSLProtocolVersionTLS10
		}
		return pq.SSLProtocolVersion(s.choice(name))
	}
	config.SSLMode, config.SSLNegotiation = pq.SSLMode(s.choice("sslmode")), pq.SSLNegotiation(s.choice("sslnegotiation"))
	config.SSLCert, config.SSLKey, config.SSLRootCert = s["sslcert"].value, s["sslkey"].value, s["sslrootcert"].value
	config.SSLSNI, config.SSLInline = s.boolean("sslsni", true), s.boolean("sslinline", false)
	config.SSLMinProtocolVersion, config.SSLMaxProtocolVersion = version("ssl_min_protocol_version"), version("ssl_max_protocol_version")
	if s.choice("sslcertmode") == "disable" {
		config.SSLCert = noFile // the driver sends none if the file is missing
	}
	if config.SSLRootCert == "system" && s["sslmode"].value == "" {
		config.SSLMode = pq.SSLModeVerifyFull
	}
	switch {
	case config.SSLMinProtocolVersion > config.SSLMaxProtocolVersion:
		return fmt.Errorf("%s is below the lowest version allowed, %s", s["ssl_max_protocol_version"].origin, config.SSLMinProtocolVersion)
	case config.SSLRootCert == "system" && config.SSLMode != pq.SSLModeVerifyFull:
		return fmt.Errorf("%s is system, which needs sslmode=verify-full", s["sslrootcert"].origin)
	case config.SSLNegotiation == pq.SSLNegotiationDirect && slices.Contains(sslModesToTry(config.SSLMode), pq.SSLModeDisable):
		return fmt.Errorf("%s is direct, which needs sslmode=require or stronger", s["sslnegotiation"].origin)
	}
	return nil
}

// checkSupported refuses a setting that asks for a protection which the driver lacks.
func (s settings) checkSupported(config pq.Config) error {
	given := func(name string) bool { return s[name].value != "" }
	ssl := config.SSLMode != pq.SSLModeDisable
	for _, request := range []struct {
		name, protection string
		isSet            bool
	}{
		{"gssencmode", "Kerberos encryption", s.choice("gssencmode") == "require"},
		{"channel_binding", "channel binding", s.choice("channel_binding") == "require"},
		{"sslcertmode", "a check that the server wants a client certificate", s.choice("sslcertmode") == "require"},
		{"require_auth", "a check of the way of logging in", given("require_auth")},
		{"requirepeer", "a check of who owns the socket", given("requirepeer") && isSocket(config)},
		{"sslcrl", "a check for revoked certificates", exists(s["sslcrl"].value) && ssl},
		{"sslcrldir", "a check for revoked certificates", exists(s["sslcrldir"].value) && ssl},
	} {
		if request.isSet {
			return fmt.Errorf("%s asks for %s, which srsval does not have; remove the setting to connect without it", s[request.name].origin, request.protection)
		}
	}
	return nil
}

// sslModesToTry expands prefer and allow, because the driver does not retry without SSL when a role is rejected with it.
func sslModesToTry(mode pq.SSLMode) []pq.SSLMode {
	switch mode {
	case pq.SSLModePrefer:
		return []pq.SSLMode{pq.SSLModeRequire, pq.SSLModeDisable}
	case pq.SSLModeAllow:
		return []pq.SSLMode{pq.SSLModeDisable, pq.SSLModeRequire}
	default:
		return []pq.SSLMode{mode}
	}
}

func isSocket(config pq.Config) bool {
	return !config.Hostaddr.IsValid() && (filepath.IsAbs(config.Host) || strings.HasPrefix(config.Host, "@"))
}

// endpointName returns a URL that leads to the same database, with no password.
func endpointName(config pq.Config) string {
	host := config.Host
	if config.Hostaddr.IsValid() {
		host = config.Hostaddr.String()
	}
	if isSocket(config) {
		host = escape(host)
	} else {
		host = strings.ReplaceAll(host, "%", "%25") // before an IPv6 zone
	}
	return "postgres://" + url.User(config.User).String() + "@" + net.JoinHostPort(host, strconv.Itoa(int(config.Port))) + "/" + escape(config.Database)
}

package postgres

import (
	"cmp"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/lib/pq"
)

// withPassfilePassword searches the password file as libpq does, unless a password was given. The driver's own
// search skips a file of mode 0700 and a line with a sixth field.
func withPassfilePassword(config pq.Config) pq.Config {
	if config.Password != "" {
		return config
	}
	path := cmp.Or(config.Passfile, defaultPassfile())
	info, err := os.Stat(path)
	if err == nil && runtime.GOOS != "windows" && info.Mode().Perm()&0o077 != 0 {
		return config // the driver warns that others can read the file, and ignores it
	}
	config.Passfile = noFile
	text, _ := os.ReadFile(path) // as in libpq, the login then goes on without a password
	for line := range strings.Lines(string(text)) {
		if password, found := passwordInLine(strings.TrimRight(line, "\r\n"), config); found {
			config.Password = password
			break
		}
	}
	return config
}

func defaultPassfile() string {
	if path := userFile("pgpass.conf"); runtime.GOOS == "windows" && exists(path) {
		return path
	}
	return userFile(".pgpass")
}

// passwordInLine reads HOST:PORT:DATABASE:USER:PASSWORD, and ignores any further field.
func passwordInLine(line string, config pq.Config) (password string, found bool) {
	if strings.HasPrefix(line, "#") {
		return "", false
	}
	for i, wanted := range []string{config.Host, strconv.Itoa(int(config.Port)), config.Database, config.User} {
		field, rest, ended := cutField(line)
		isLocalSocket := i == 0 && field == "localhost" && isSocket(config)
		matches := strings.HasPrefix(line, "*:") || field == wanted || isLocalSocket
		if !ended || !matches {
			return "", false
		}
		line = rest
	}
	password, _, _ = cutField(line)
	return password, true
}

// cutField splits a line at its first colon. A backslash makes the next character stand for itself.
func cutField(line string) (field, rest string, ended bool) {
	var text []byte
	for i := 0; i < len(line); i++ {
		if line[i] == ':' {
			return string(text), line[i+1:], true
		}
		if line[i] == '\\' && i+1 < len(line) {
			i++
		}
		text = append(text, line[i])
	}
	return string(text), "", false
}

package specdata

import (
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"
)

// Quote writes a text as a TOML string. It uses no escapes where TOML allows, since most sentences have double quotes.
func Quote(text string) string {
	switch {
	case strings.ContainsFunc(text, unicode.IsControl), strings.Contains(text, "''"):
		escaped, _ := toml.Marshal(text) // every string can be written
		return string(escaped)
	case strings.Contains(text, "'"):
		return "'''" + text + "'''"
	}
	return "'" + text + "'"
}

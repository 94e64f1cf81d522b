package open

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// isWildcard reports whether the location must be expanded. The shells of Windows leave * and ? to the program.
func isWildcard(location string) bool {
	_, err := os.Lstat(location)
	return err != nil && hasWildcard(location)
}

func hasWildcard(path string) bool {
	return strings.ContainsAny(strings.TrimPrefix(path, `\\?\`), "*?")
}

// matches expands a wildcard as Windows would: in any letter case, and with brackets standing for
// themselves, neither of which filepath.Glob does.
func matches(pattern string) (paths []string) {
	if !hasWildcard(pattern) {
		if _, err := os.Lstat(pattern); err == nil {
			return []string{pattern}
		}
		return nil
	}
	pattern = filepath.Clean(pattern)
	name := namePattern(pattern)
	for _, folder := range matches(filepath.Dir(pattern)) {
		entries, _ := os.ReadDir(folder) // what cannot be listed holds no match
		for _, entry := range entries {
			if name.MatchString(entry.Name()) {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return paths
}

// namePattern matches the names that the last element of a wildcard does.
func namePattern(pattern string) *regexp.Regexp {
	quoted := regexp.QuoteMeta(strings.ToValidUTF8(filepath.Base(pattern), "?"))
	return regexp.MustCompile("(?is)^" + strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(quoted) + "$")
}

package postgres

import (
	"os"
	"regexp"
	"strconv"
	"strings"
)

var (
	// schemeOrDrive ends in a colon that no password follows.
	schemeOrDrive     = regexp.MustCompile(`^([\w+:]+://|(\\\\\?\\)?[A-Za-z]:[\\/])`)
	userAndPassword   = regexp.MustCompile(`(?si)(:|%3A).*@`)
	passwordKeyword   = regexp.MustCompile(`(?i)(password|passwd|pwd)\s*=`)
	connectionKeyword = regexp.MustCompile(`(?i)(^|[\s;])(host|dbname|user|service)\s*=`)
)

// mayHoldPassword reports whether text that is not a file's name looks like a connection string, however
// malformed, with a password in it.
func mayHoldPassword(text string) bool {
	return (passwordKeyword.MatchString(text) || userAndPassword.MatchString(schemeOrDrive.ReplaceAllString(text, ""))) && !exists(text)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// HidePasswords removes from a message each command-line argument that may hold a password. An error about a
// misplaced connection string would otherwise repeat it.
func HidePasswords(message string, args []string) string {
	for _, arg := range args {
		if strings.HasPrefix(arg, "-p") { // as other database programs take a password
			message = strings.ReplaceAll(message, arg, "-p")
		}
		forms := []string{arg}
		if strings.HasPrefix(arg, "-") {
			_, value, _ := strings.Cut(arg, "=")
			forms = append(forms, value, arg[min(2, len(arg)):])
		}
		for _, form := range forms {
			if mayHoldPassword(form) {
				const hidden = "(a connection string)"
				message = strings.NewReplacer(strconv.Quote(form), hidden, form, hidden).Replace(message)
			}
		}
	}
	return message
}

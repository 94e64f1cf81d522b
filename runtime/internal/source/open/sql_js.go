package open

import (
	"context"
	"errors"

	"github.com/srsval/srsval/runtime/internal/source"
)

// A browser has no connections, and the SQLite driver does not build for it.

func isServer(string) bool { return false }

func openServer(context.Context, string, source.Options) (source.Source, error) {
	return nil, errors.ErrUnsupported
}

func openSQLite(context.Context, string, string, source.Options) (source.Database, error) {
	return nil, errors.New("a SQLite file cannot be read in a browser: check it with the srsval program, or give the Access file that it was made from")
}

// HidePasswords has nothing to hide where no server can be named.
func HidePasswords(message string, _ []string) string { return message }

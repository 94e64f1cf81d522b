//go:build !js

package open

import (
	"context"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/postgres"
	"github.com/srsval/srsval/runtime/internal/source/sqlite"
)

func isServer(location string) bool { return postgres.IsLocation(location) }

func openServer(ctx context.Context, location string, options source.Options) (source.Source, error) {
	return postgres.Open(ctx, location, options)
}

func openSQLite(ctx context.Context, path, name string, options source.Options) (source.Database, error) {
	return sqlite.Open(ctx, path, name, options)
}

// HidePasswords takes out of a message each argument that may hold a password.
func HidePasswords(message string, args []string) string {
	return postgres.HidePasswords(message, args)
}

//go:build !js

package open

import (
	"context"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/postgres"
	"github.com/srsval/srsval/runtime/internal/source/sqlite"
)

func isServer(location string) bool { return postgres.IsLocation(location) }

func openServer(ctx context.Context, location string, options source.Options) (source.Source, error) {
	database, err := postgres.Open(ctx, location, options)
	if err != nil {
		return nil, err
	}
	return meaning.OfDatabase(ctx, database, options), nil
}

func openSQLite(ctx context.Context, path string, options source.Options) (source.Source, error) {
	return sqlite.Open(ctx, path, options)
}

func sideFiles(path string) []string { return sqlite.SideFiles(path) }

// HidePasswords takes out of a message each argument that may hold a password.
func HidePasswords(message string, args []string) string {
	return postgres.HidePasswords(message, args)
}

package validation

import (
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/store"
)

// References says where a run would take each reference table from. The request needs no Source.
func References(ctx context.Context, catalogue *runtime.Catalogue, request Request) ([]store.Origin, error) {
	opened := sources{options: request.Reading}
	defer opened.close()
	var main source.Source
	if request.Source != "" {
		if found, _ := opened.open(ctx, request.Source); found != nil {
			main = found[0]
		}
	}
	options := store.Options{Notices: request.Notices}
	options.SRS, _ = opened.open(ctx, request.SRS...)
	options.Ref, _ = opened.open(ctx, request.Ref...)
	if opened.err != nil {
		return nil, opened.err
	}
	return store.FindReferences(ctx, main, catalogue, options)
}

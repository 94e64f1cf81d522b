package validation

import (
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/store"
)

// References says where a run would take each reference table from. The request needs no Sources.
func References(ctx context.Context, catalogue *runtime.Catalogue, request Request) (origins []store.Origin, missingParts []string, err error) {
	opener := open.Opener{Options: request.Reading}
	defer opener.Close()
	sources, err := openSources(ctx, &opener, request)
	if err != nil {
		return nil, nil, err
	}
	var info Info
	info.describe(sources)
	origins, err = store.FindReferences(ctx, sources, catalogue, store.Options{Notices: request.Notices})
	return origins, info.missingParts(), err
}

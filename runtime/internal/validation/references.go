package validation

import (
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/store"
)

// Survey is where a run would take each reference table from, and what it would say of its reading.
type Survey struct {
	Origins                   []store.Origin
	MissingParts, Assumptions []string
}

// References surveys the reference tables. The request needs no Sources.
func References(ctx context.Context, catalogue *runtime.Catalogue, request Request) (Survey, error) {
	request.Reading.Assumptions = &source.Assumptions{}
	opener := open.Opener{Options: request.Reading}
	defer opener.Close()
	sources, err := openSources(ctx, &opener, request)
	if err != nil {
		return Survey{}, err
	}
	var info Info
	info.describe(sources)
	origins, err := store.FindReferences(ctx, sources, catalogue, store.Options{Notices: request.Notices})
	return Survey{origins, info.missingParts(), request.Reading.Assumptions.List()}, err
}

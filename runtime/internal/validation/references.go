package validation

import (
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/store"
)

// Survey is where a run would take each reference table from, and what it would say of its reading.
type Survey struct {
	Origins                   []store.Origin
	MissingParts, Assumptions []string
}

// References surveys the reference tables. The options need no Sources.
func References(ctx context.Context, catalogue *runtime.Catalogue, options config.Options) (Survey, error) {
	options.Reading.Assumptions = &source.Assumptions{}
	opener := open.Opener{Options: options.Reading}
	defer opener.Close()
	sources, err := openSources(ctx, &opener, options)
	if err != nil {
		return Survey{}, err
	}
	var info Info
	info.describe(sources)
	origins, err := store.FindReferences(ctx, sources, catalogue, options)
	return Survey{origins, info.missingParts(), options.Reading.Assumptions.List()}, err
}

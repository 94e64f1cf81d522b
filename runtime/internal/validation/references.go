package validation

import (
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
)

// Survey is where a run would take each reference table from, and what it would say of its reading.
type Survey struct {
	Origins                   []lookup.Origin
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
	options.Notices = nil // no station is read, so no name can narrow a table
	_, origins, err := lookup.NewLoader(sources, catalogue, options).References(ctx)
	return Survey{origins, info.missingParts(), options.Reading.Assumptions.List()}, err
}

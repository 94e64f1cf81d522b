package open

import (
	"context"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Filing is what is validated on its own. It can be opened until the opener that found it is closed.
type Filing struct {
	// Name is its file, zip or folder, or its parts, without any password.
	Name string

	locations []string
}

// Filings splits the locations into filings, and returns too what belongs to none of them. A filing
// that cannot be read is among them, and fails when it is opened.
func (o *Opener) Filings(ctx context.Context, locations ...string) (filings []Filing, leftOut []source.LeftOut, err error) {
	for _, together := range group(locations) {
		filings = append(filings, Filing{HidePasswords(together[0], together), together})
	}
	return filings, nil, ctx.Err()
}

// Filing opens a filing that any opener found. With an opener for each, only one is open at a time.
func (o *Opener) Filing(ctx context.Context, filing Filing) (*parts.Database, error) {
	return o.Database(ctx, filing.locations...)
}

package open

import (
	"context"
	"fmt"

	"github.com/srsval/srsval/runtime/internal/source"
)

// Scan refuses a value over the limit. Every table of every kind of source is read through here.
func (p *part) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	return p.Source.Scan(ctx, query, func(values []source.Value) error {
		for i := range values {
			if value := &values[i]; len(value.Text) > source.MaxCell && value.Kind == source.Text {
				return fmt.Errorf("%s: a value of %s.%s has %d bytes, and the limit is %d", p.Name(), query.Table, query.Columns[i], len(value.Text), source.MaxCell)
			}
		}
		return visit(values)
	})
}

package open

import (
	"context"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
)

// rename makes a source that was unpacked go by its name in the zip, in its errors too.
func (f file) rename(opened source.Source) source.Source {
	if f.name == f.path {
		return opened
	}
	return renamed{opened, f}
}

type renamed struct {
	source.Source
	file file
}

func (r renamed) Name() string { return r.file.name }

func (r renamed) Columns(ctx context.Context, table string) ([]string, error) {
	columns, err := r.Source.Columns(ctx, table)
	return columns, r.reword(err)
}

func (r renamed) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	return r.reword(r.Source.Scan(ctx, query, visit))
}

func (r renamed) reword(err error) error {
	if err == nil || !strings.Contains(err.Error(), r.file.path) {
		return err
	}
	return rewordedError{strings.ReplaceAll(err.Error(), r.file.path, r.file.name), err}
}

type rewordedError struct {
	text  string
	cause error
}

func (e rewordedError) Error() string { return e.text }

func (e rewordedError) Unwrap() error { return e.cause }

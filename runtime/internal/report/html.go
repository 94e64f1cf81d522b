package report

import (
	"errors"
	"io"
)

func beginHTML(io.Writer, Run) (Writer, error) { return nil, errors.ErrUnsupported }

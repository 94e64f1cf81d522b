package report

import (
	"errors"
	"io"
)

func beginXLSX(io.Writer, Run) (Writer, error) { return nil, errors.ErrUnsupported }

package report

import (
	"errors"
	"io"
)

func beginJUnit(io.Writer, Run) (Writer, error) { return nil, errors.ErrUnsupported }

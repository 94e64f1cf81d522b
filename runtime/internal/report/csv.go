package report

import (
	"errors"
	"io"
)

func beginCSV(io.Writer, Run) (Writer, error) { return nil, errors.ErrUnsupported }

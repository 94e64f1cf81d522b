package table

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/srsval/srsval/runtime/internal/report"
)

// spooled holds the rows of a list, in bounded memory, until the findings are written. It must be closed.
type spooled[Row any] struct {
	report.Spool
	count int
}

func (l *spooled[Row]) add(row Row) error {
	l.count++
	return json.NewEncoder(l).Encode(row)
}

func (l *spooled[Row]) each(use func(Row)) error {
	decoder := json.NewDecoder(l.Reader())
	for {
		var row Row
		err := decoder.Decode(&row)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		use(row)
	}
}

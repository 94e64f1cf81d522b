package table

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/overflow"
)

// modification is a row of the list of modifications.
type modification struct{ Notice, Station, Adm, State, Target, From, Words, Source string }

// modifications keeps that list aside until the findings are written.
type modifications struct {
	overflow.Buffer
	count int
}

func (l *modifications) add(run report.Run, notice *engine.Notice) error {
	m := notice.Modification
	if m == nil {
		return nil
	}
	l.count++
	return json.NewEncoder(l).Encode(modification{
		notice.ID.String(), notice.Station, notice.Administration, report.MergeState(m), m.Target.String(), run.TargetHome(m), run.Merging(m), notice.Source,
	})
}

func (l *modifications) each(use func(modification)) error {
	for decoder := json.NewDecoder(l.Reader()); ; {
		var m modification
		if err := decoder.Decode(&m); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		use(m)
	}
}

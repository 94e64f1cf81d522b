package validator

import (
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Modification says whether a notice that modifies another was merged with it.
type Modification struct {
	// Notice is its number, and Target the one that it names, if any.
	Notice, Target string
	Merged         bool
	// Published marks one that needs no merging, since BR has published it whole.
	Published bool
	// From names the database that a merged target came from, and Reason says why there was no merging.
	From, Reason string
}

func modificationOf(info validation.Info, notice *engine.Notice) Modification {
	m := notice.Modification
	return Modification{
		Notice: notice.ID.String(), Target: m.Target.String(), Merged: m.Unmerged == "", Published: m.Published,
		From: report.Run{Info: info}.TargetHome(m), Reason: m.Unmerged,
	}
}

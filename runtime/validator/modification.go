package validator

import (
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Modification says whether a notice that modifies another was merged with it.
type Modification struct {
	// Notice is its number, and Target the one that it names, if any.
	Notice, Target string
	Merged         bool
	// Published marks one that needs no merging, since BR has published it whole.
	Published bool
	// From is "source" or "srs", for where a merged target was found. Reason says why there was no merging.
	From, Reason string
}

func modificationOf(notice *engine.Notice) Modification {
	m := notice.Modification
	return Modification{
		Notice: notice.ID.String(), Target: m.Target.String(), Merged: m.Unmerged == "", Published: m.Published,
		From: m.TargetIn(), Reason: m.Unmerged,
	}
}

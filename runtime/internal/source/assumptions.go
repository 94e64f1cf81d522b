package source

import (
	"maps"
	"slices"
	"sync"
)

// Assumptions collects what was taken for granted where a source does not say, so that the user can
// be told. It is safe for concurrent use, and a nil one keeps nothing.
type Assumptions struct {
	mutex sync.Mutex
	said  map[string]bool
}

// Add notes a sentence, once.
func (a *Assumptions) Add(sentence string) {
	if a == nil {
		return
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.said == nil {
		a.said = map[string]bool{}
	}
	a.said[sentence] = true
}

// List returns the sentences, sorted.
func (a *Assumptions) List() []string {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return slices.Sorted(maps.Keys(a.said))
}

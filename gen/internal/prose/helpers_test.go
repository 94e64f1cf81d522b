package prose_test

import (
	"sync"
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/gen/internal/prose"
)

var compiled = sync.OnceValues(func() (*model.Model, error) {
	repository, err := project.Find("")
	if err != nil {
		return nil, err
	}
	result, err := repository.Compile()
	return result.Model, err
})

// edition returns the model of the repository's document, whose items the sentences refer to.
func edition(t testing.TB) *model.Model {
	t.Helper()
	m, err := compiled()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func scopeOf(m *model.Model, item int) prose.Scope {
	return prose.Scope{Model: m, Self: m.Item(item).Field}
}

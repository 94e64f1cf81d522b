package grammar_test

import (
	"sync"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

var compiled = sync.OnceValues(func() (*model.Model, error) {
	data, err := specdata.Load(spectest.Files())
	if err != nil {
		return nil, err
	}
	doc, err := document.Parse("rules", spectest.Document())
	if err != nil {
		return nil, err
	}
	return compile.Compile(doc, data).Model, nil
})

// edition returns the model of the tests' edition, whose items the sentences refer to.
func edition(t testing.TB) *model.Model {
	t.Helper()
	m, err := compiled()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func scopeOf(m *model.Model, item int) grammar.Scope {
	return grammar.Scope{Model: m, Self: m.Item(item).Field}
}

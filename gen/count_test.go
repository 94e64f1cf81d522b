package gen

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

func TestARuleThatAnErratumAddsIsInNoTotal(t *testing.T) {
	item := &model.Item{Number: 9999}
	item.Rules = []*model.Rule{
		{Item: item, Number: "0", Text: "is added", Status: runtime.Generated},
		{Item: item, Number: "1", Printed: "is printed", Text: "is printed", Status: runtime.Extended},
	}
	const want = "1 items, 1 rules (0 generated, 1 extended, 0 declarative, 0 pending); an erratum adds 9999/0"
	if got := summarize(&model.Model{Items: []*model.Item{item}}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

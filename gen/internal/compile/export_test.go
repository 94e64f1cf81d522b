package compile

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// ReadRegulations compiles only the tables, against a copy of a model, so that a test of many tables is quick.
func ReadRegulations(m model.Model, spec *specdata.Spec) Result {
	c := &compiler{Result: Result{Model: &m}, spec: spec}
	c.readRegulations()
	return c.Result
}

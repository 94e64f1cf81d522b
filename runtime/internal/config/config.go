// Package config holds the options of a run. The command, the Go API and the page fill them in, and each step
// of the run reads those that concern it.
package config

import (
	goruntime "runtime"
	"sync/atomic"
	"time"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Options says what to validate, and how.
type Options struct {
	// Sources are the parts of one database, and so are SRS. Ref holds reference tables.
	Sources, SRS, Ref []string
	// Each makes Sources separate filings instead. EachIfNeeded does so only if they cannot be read as one database.
	Each, EachIfNeeded bool
	// SourceName, if set, is what reports call the source.
	SourceName string
	// Reading says how the sources are read.
	Reading source.Options
	// Notices and Administrations choose what is validated.
	Notices, Administrations []string

	// AsOf is the day of the run. Zero means today.
	AsOf time.Time
	// External is a filer's view, which leaves out the rules on what BR adds after receipt.
	External bool
	// AsPrinted leaves out the amendments that follow BR's practice.
	AsPrinted bool
	// Advice adds srsval's own checks.
	Advice bool
	// Suggest gives findings a fix where one is found.
	Suggest bool

	// Rules and Items choose the findings that are reported. They add up, and Severity narrows them.
	Rules, Items []string
	Severity     string
	// Baseline is the file of accepted findings. Record keeps the others, for the next baseline.
	Baseline string
	Record   bool
	// Strict makes a run incomplete if a rule was not checked, and FailOnWarnings fails it for a warning.
	Strict, FailOnWarnings bool
	// KeepTrees passes on each notice's rows with its findings, for a report that draws them.
	KeepTrees bool
	// InPage marks a run in srsval.html, where remedies name the page's controls instead of flags.
	InPage bool

	// Workers is how many processors to use. Zero means all.
	Workers int
	// Progress, if set, is kept up to date.
	Progress *Progress
}

// maxReaders bounds the connections to one server.
const maxReaders = 4

// WithDefaults fills in the options that were left zero, and those of Reading that follow from the others.
func (o Options) WithDefaults() Options {
	if o.AsOf.IsZero() {
		o.AsOf = time.Now()
	}
	if o.Workers <= 0 {
		o.Workers = goruntime.GOMAXPROCS(0)
	}
	o.Reading.Readers = min(o.Workers, maxReaders)
	o.Reading.InPage = o.InPage
	if o.Progress == nil {
		o.Progress = &Progress{}
	}
	return o
}

// Day returns AsOf as the rules see it.
func (o Options) Day() runtime.Date {
	year, month, day := o.AsOf.Date()
	return runtime.Day(year, int(month), day)
}

// SelectsNotices reports whether only some of the notices are to be validated.
func (o Options) SelectsNotices() bool { return len(o.Notices)+len(o.Administrations) > 0 }

// Progress counts while a run goes on.
type Progress struct {
	// Rows counts those that were read. Total is 0 until the checking starts.
	Rows, Done, Total atomic.Int64
	// OfFilings is set where Done and Total count filings, and not notices.
	OfFilings atomic.Bool
}

// Unit names what Done and Total count.
func (p *Progress) Unit() string {
	if p.OfFilings.Load() {
		return "filings"
	}
	return "notices"
}

package validator

import (
	"fmt"
	"slices"
	"time"

	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// Options says what to validate, and how. The zero value takes every notice, as of today.
type Options struct {
	// AsOf is the day of the run, in its own time zone. Zero means today.
	AsOf time.Time
	// External is a filer's view: it leaves out the rules on what BR adds after receipt.
	External bool
	// AsPrinted runs the rules as the document has them, without the amendments that follow BR's practice.
	AsPrinted bool
	// Advice adds srsval's own checks, as warnings. They are not BR's rules.
	Advice bool
	// Suggest gives findings a [Fix] where one is known.
	Suggest bool
	// Each takes every file, zip or sub-folder that holds a notice for a filing of its own, so that filings may use
	// the same numbers. [Summary.Filings] has their outcomes, and one that cannot be read does not stop the others.
	Each bool
	// Notices limits the run to these notice numbers. An unknown one is an error.
	Notices []string
	// Administrations limits it to the notices that these have filed.
	Administrations []string
	// SRS lists the parts of the database that holds satellite filings and target notices. Without any,
	// they are looked up in the validated source.
	SRS []string
	// Ref lists sources of reference tables, which are asked before the validated source and SRS.
	Ref []string
	// Rules and Items limit the findings to those of some rules, such as "1670/2", and of some items, such as "1670" or
	// "emiss.pep_max". They add up, and Severity narrows them. The summary counts the others. An unknown name is an error.
	Rules, Items []string
	Severity     Severity
	// Baseline is the path of a file of accepted findings, which "srsval validate --write-baseline" writes.
	// They are still yielded, with [Finding.Accepted] set, but do not fail the run.
	Baseline string
	// Strict keeps a run from passing unless it is complete, and FailOnWarnings if it has an open warning.
	Strict, FailOnWarnings bool
	// DateOrder says how to read a date such as 03/04/2019: "dmy" or "mdy". If it is empty, the
	// source's other dates must show it.
	DateOrder string
	// DecimalMark is "." or ",", for numbers in CSV files. If it is empty, the other numbers must show it.
	DecimalMark string
	// Encoding names the code page of CSV files, such as "gbk" or "windows-1251". If it is empty, they
	// must be in Unicode or windows-1252.
	Encoding string
	// Workers is how many processors to use. Zero means all. It has no bearing on the result.
	Workers int
}

var (
	dateOrders   = map[string]source.DateOrder{"": "", "dmy": source.DayFirst, "mdy": source.MonthFirst}
	decimalMarks = map[string]notation.Mark{"": 0, ".": notation.Point, ",": notation.Comma}
)

// internal converts the released options to those that a run passes along.
func (o Options) internal(locations []string) (config.Options, error) {
	order, known := dateOrders[o.DateOrder]
	if !known {
		return config.Options{}, fmt.Errorf(`the option DateOrder is %q: give "dmy" or "mdy"`, o.DateOrder)
	}
	mark, known := decimalMarks[o.DecimalMark]
	if !known {
		return config.Options{}, fmt.Errorf(`the option DecimalMark is %q: give "." or ","`, o.DecimalMark)
	}
	encoding, err := textfile.FindEncoding(o.Encoding)
	if err != nil {
		return config.Options{}, fmt.Errorf("the option Encoding is %q: %w", o.Encoding, err)
	}
	return config.Options{
		Sources: slices.Clone(locations), SRS: slices.Clone(o.SRS), Ref: slices.Clone(o.Ref),
		AsOf: o.AsOf, External: o.External, AsPrinted: o.AsPrinted, Workers: o.Workers,
		Advice: o.Advice, Notices: slices.Clone(o.Notices), Administrations: slices.Clone(o.Administrations),
		Suggest: o.Suggest, Each: o.Each, Baseline: o.Baseline, Strict: o.Strict, FailOnWarnings: o.FailOnWarnings,
		Rules: slices.Clone(o.Rules), Items: slices.Clone(o.Items), Severity: string(o.Severity),
		Reading: source.Options{DateOrder: order, DecimalMark: mark, Encoding: encoding},
	}, nil
}

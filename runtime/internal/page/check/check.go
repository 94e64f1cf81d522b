// Package check is one run as the page asks for it: files and choices in, the verdict and both reports out.
package check

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/html"
	"github.com/srsval/srsval/runtime/internal/report/table"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/notation"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Job is what the user has chosen. The settings have the names and the values of the command's flags.
type Job struct {
	Filing []string `json:"filing"`
	SRS    []string `json:"srs"`
	Ref    []string `json:"ref"`
	// BRView is a plain run, where the filer's view is --external --advice --suggest.
	BRView      bool             `json:"br-view"`
	AsOf        string           `json:"as-of"`
	Notices     []string         `json:"notice"`
	DateOrder   source.DateOrder `json:"date-order"`
	DecimalMark string           `json:"decimal-mark"`
	Encoding    string           `json:"encoding"`
}

func (j Job) request() (request config.Options, err error) {
	filer := !j.BRView
	request = config.Options{
		Sources: j.Filing, SRS: j.SRS, Ref: j.Ref, Notices: j.Notices, KeepTrees: true, InPage: true, EachIfNeeded: true,
		External: filer, Advice: filer, Suggest: filer,
	}
	if j.AsOf != "" {
		request.AsOf, err = time.Parse(time.DateOnly, j.AsOf)
		if err != nil {
			return request, fmt.Errorf("the day of the check, %s, needs a year of four digits", j.AsOf)
		}
	}
	request.Reading.DateOrder = j.DateOrder
	request.Reading.DecimalMark = map[string]notation.Mark{"point": notation.Point, "comma": notation.Comma}[j.DecimalMark]
	request.Reading.Encoding, err = textfile.FindEncoding(j.Encoding)
	return request, err
}

// Result is a finished run.
type Result struct {
	Verdict        report.Verdict
	Summary        validation.Summary
	Digest         string
	HTML, Workbook bytes.Buffer
}

// SettingFor names the setting that would remedy an error of Run, or is "".
func SettingFor(err error) string {
	switch {
	case errors.Is(err, source.ErrGiveDateOrder):
		return "date-order"
	case errors.Is(err, source.ErrGiveDecimalMark):
		return "decimal-mark"
	case errors.Is(err, source.ErrGiveEncoding):
		return "encoding"
	}
	return ""
}

// NeedsMoreFiles reports whether the remedy for an error of Run is to give a whole folder.
func NeedsMoreFiles(err error) bool { return errors.Is(err, source.ErrGiveFolder) }

// writers hands each result to several reports.
type writers []report.Writer

func (all writers) each(use func(report.Writer) error) error {
	for _, writer := range all {
		if err := use(writer); err != nil {
			return err
		}
	}
	return nil
}

func (all writers) Notice(notice *engine.Notice) error {
	return all.each(func(w report.Writer) error { return w.Notice(notice) })
}

func (all writers) Filing(filing *validation.Filing) error {
	return all.each(func(w report.Writer) error { return w.Filing(filing) })
}

// Run validates once, and writes both reports from that.
func Run(ctx context.Context, job Job, progress *config.Progress) (*Result, error) {
	request, err := job.request()
	if err != nil {
		return nil, err
	}
	request.Progress = progress
	batch, err := validation.Open(ctx, rules.Catalogue, request)
	if err != nil {
		return nil, err
	}
	defer batch.Close()
	run, result := report.Run{Info: batch.Info}, &Result{}

	var reports writers
	for _, wanted := range []struct {
		format report.Format
		out    io.Writer
	}{{html.Format, &result.HTML}, {table.XLSX, &result.Workbook}} {
		writer, err := wanted.format.Begin(wanted.out, run)
		if err != nil {
			return nil, err
		}
		defer writer.Close()
		reports = append(reports, writer)
	}
	result.Summary, err = batch.Run(ctx, reports.Notice, reports.Filing)
	if err != nil {
		return nil, err
	}
	if err := reports.each(func(w report.Writer) error { return w.End(result.Summary) }); err != nil {
		return nil, err
	}
	result.Verdict, result.Digest = run.Verdict(result.Summary), run.Digest(result.Summary)
	return result, nil
}

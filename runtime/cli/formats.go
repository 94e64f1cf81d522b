package cli

import (
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/html"
	"github.com/srsval/srsval/runtime/internal/report/jsonl"
	"github.com/srsval/srsval/runtime/internal/report/junit"
	"github.com/srsval/srsval/runtime/internal/report/table"
	"github.com/srsval/srsval/runtime/internal/report/text"
)

var reportFormats = report.Formats{text.Format, jsonl.Format, table.CSV, table.XLSX, html.Format, junit.Format}

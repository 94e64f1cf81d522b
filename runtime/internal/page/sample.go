package main

import (
	"archive/zip"
	"bytes"
	"context"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime/internal/page/check"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// makeSample returns the demo's notices as a workbook, since a browser reads no SQLite, and their HTML report.
func makeSample(ctx context.Context) (workbook, report []byte, err error) {
	folder, err := os.MkdirTemp("", "srsval-page-")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(folder)
	if workbook, err = workbookOf(ctx, sample.Demo()); err != nil {
		return nil, nil, err
	}
	path := filepath.Join(folder, "sample.xlsx")
	if err := os.WriteFile(path, workbook, 0o666); err != nil {
		return nil, nil, err
	}
	result, err := check.Run(ctx, check.Job{Filing: []string{path}}, nil)
	if err != nil {
		return nil, nil, err
	}
	return workbook, result.HTML.Bytes(), nil
}

// workbookOf runs SQL, and returns a workbook with a sheet for each of its tables.
func workbookOf(ctx context.Context, script string) ([]byte, error) {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	defer db.Close()
	db.SetMaxOpenConns(1) // each connection would have a database of its own
	if _, err := db.ExecContext(ctx, script); err != nil {
		return nil, err
	}
	tables, err := query(ctx, db, "select name from sqlite_master where type = 'table' order by name <> 'notice', name")
	if err != nil {
		return nil, err
	}
	book := excelize.NewFile()
	defer book.Close()
	blank := book.GetSheetName(0)
	for _, table := range slices.Concat(tables...) {
		if err := addSheet(ctx, book, db, fmt.Sprint(table)); err != nil {
			return nil, fmt.Errorf("table %s: %w", table, err)
		}
	}
	if err := book.DeleteSheet(blank); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = book.Write(&out)
	return out.Bytes(), err
}

func addSheet(ctx context.Context, book *excelize.File, db *sql.DB, table string) error {
	names, err := query(ctx, db, fmt.Sprintf("select name from pragma_table_info('%s')", table))
	if err != nil {
		return err
	}
	header := slices.Concat(names...)
	var selected []string
	for _, name := range header {
		selected = append(selected, fmt.Sprintf("+%q", name)) // the plus keeps the driver from reading dates
	}
	rows, err := query(ctx, db, fmt.Sprintf("select %s from %q", strings.Join(selected, ", "), table))
	if err != nil {
		return err
	}
	if _, err := book.NewSheet(table); err != nil {
		return err
	}
	for i, row := range append([][]any{header}, rows...) {
		if err := book.SetSheetRow(table, fmt.Sprint("A", i+1), &row); err != nil {
			return err
		}
	}
	return nil
}

// query returns cells as the driver gives them and excelize takes them.
func query(ctx context.Context, db *sql.DB, statement string) (all [][]any, err error) {
	rows, err := db.QueryContext(ctx, statement)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	columns, err := rows.Columns()
	for err == nil && rows.Next() {
		row, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range row {
			targets[i] = &row[i]
		}
		all, err = append(all, row), rows.Scan(targets...)
	}
	if err != nil {
		return nil, err
	}
	return all, rows.Err()
}

// referenceTemplates returns a zip with an empty CSV file for each reference table, for those who cannot run "srsval ref".
func referenceTemplates() ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, reference := range rules.Catalogue.Schema.References {
		var names []string
		for _, column := range reference.Columns {
			names = append(names, column.Name)
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: reference.Name + ".csv", Modified: time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return nil, err
		}
		if _, err := fmt.Fprint(entry, strings.Join(names, ","), "\r\n"); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

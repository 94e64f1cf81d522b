package main

import (
	"archive/zip"
	"bytes"
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime/internal/sample"
)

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
	tables, err := sample.Tables(ctx, db)
	if err != nil {
		return nil, err
	}
	book := excelize.NewFile()
	defer book.Close()
	blank := book.GetSheetName(0)
	for _, table := range tables {
		if _, err := book.NewSheet(table.Name); err != nil {
			return nil, err
		}
		for i, row := range table.Rows {
			if err := book.SetSheetRow(table.Name, fmt.Sprint("A", i+1), &row); err != nil {
				return nil, err
			}
		}
	}
	if err := book.DeleteSheet(blank); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = book.Write(&out)
	return out.Bytes(), err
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

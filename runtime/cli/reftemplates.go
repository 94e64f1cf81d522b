package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
)

// writeTemplates writes a header for each missing table, and if asked the built-in tables that a run would use.
func (a *app) writeTemplates(folder string, origins []lookup.Origin, withBuiltIn bool) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("--write: %w", err)
	}
	existing, err := os.ReadDir(folder)
	if err != nil {
		return fmt.Errorf("--write: %w", err)
	}
	fmt.Fprintln(a.stdout)
	for i, origin := range origins {
		table := templateOf(a.catalogue.Schema.References[i])
		if withBuiltIn && origin.BuiltIn {
			if table, err = builtin.Find(origin.Table); err != nil {
				return err
			}
		} else if origin.From != "" {
			continue
		}
		done, name := "Kept", fileOf(origin.Table, existing)
		if name == "" {
			done, name = "Wrote", origin.Table+".csv"
			if err := a.write(filepath.Join(folder, name), func(out io.Writer) error { return writeTable(out, table) }); err != nil {
				return err
			}
		}
		fmt.Fprintln(a.stdout, done, report.Printable(filepath.Join(folder, name)))
	}
	_, err = fmt.Fprintf(a.stdout, "Fill in the tables that you have, and give --ref %s. One that is left empty counts as missing.\n", report.Printable(folder))
	return err
}

// fileOf finds a table's file in any letter case and with any extension, since a second one would compete with it.
func fileOf(table string, files []os.DirEntry) string {
	for _, file := range files {
		if strings.EqualFold(strings.TrimSuffix(file.Name(), filepath.Ext(file.Name())), table) {
			return file.Name()
		}
	}
	return ""
}

func templateOf(reference *runtime.Reference) *builtin.Table {
	template := &builtin.Table{}
	for _, column := range reference.Columns {
		template.Columns = append(template.Columns, column.Name)
	}
	return template
}

func writeTable(out io.Writer, table *builtin.Table) error {
	writer, err := output.NewCSV(out)
	if err != nil {
		return err
	}
	for _, row := range slices.Concat([][]string{table.Columns}, table.Rows) {
		if err := writer.Write(row...); err != nil {
			return err
		}
	}
	return writer.Flush()
}

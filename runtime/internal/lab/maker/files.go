package maker

import (
	"bufio"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

// Access makes an Access 2000 file.
func Access(ctx context.Context, shape Shape, path string) (Totals, error) {
	return run(ctx, shape, func(tables []*table) (sink, error) { return openAccess(path, tables) })
}

// CSV makes a file for each table in the folder.
func CSV(ctx context.Context, shape Shape, folder string) (Totals, error) {
	return run(ctx, shape, func(tables []*table) (sink, error) { return openCSV(folder, tables) })
}

var accessTypes = map[string]accesstest.Type{
	"smallint": accesstest.Integer, "integer": accesstest.Long, "real": accesstest.Single,
	"double": accesstest.Double, "date": accesstest.Date, "varchar": accesstest.Text,
}

type accessSink struct {
	file   *accesstest.File
	tables map[*table]*accesstest.Table
	values []accesstest.Value
}

func openAccess(path string, tables []*table) (sink, error) {
	file, err := accesstest.Create(path)
	if err != nil {
		return nil, err
	}
	s := &accessSink{file: file, tables: map[*table]*accesstest.Table{}}
	for _, t := range tables {
		columns := make([]accesstest.Column, len(t.columns))
		for i, name := range t.columns {
			columns[i] = accesstest.Column{Name: name, Type: accessTypes[t.types[i]]}
		}
		s.tables[t], err = file.Table(t.name, columns...)
		if err != nil {
			return nil, errors.Join(err, file.Close())
		}
	}
	return s, nil
}

func (s *accessSink) add(next row) error {
	s.values = s.values[:0]
	for i, value := range next.values {
		s.values = append(s.values, accessValue(value, next.types[i]))
	}
	return s.tables[next.table].Append(s.values...)
}

func accessValue(value source.Value, columnType string) accesstest.Value {
	switch {
	case value.Kind == source.Null:
		return accesstest.Null()
	case value.Kind == source.Text:
		return accesstest.TextValue(string(value.Text))
	case value.Kind == source.Date:
		return accesstest.DateValue(dayOf(value))
	case columnType == "smallint":
		return accesstest.IntegerValue(int16(value.Number))
	case columnType == "integer":
		return accesstest.LongValue(int32(value.Number))
	case columnType == "real":
		return accesstest.SingleValue(float32(value.Number))
	}
	return accesstest.DoubleValue(value.Number)
}

func (s *accessSink) close() error { return s.file.Close() }

type csvSink struct {
	files   []*os.File
	writers map[*table]*bufio.Writer
	line    []byte
}

func openCSV(folder string, tables []*table) (sink, error) {
	s := &csvSink{writers: map[*table]*bufio.Writer{}}
	for _, t := range tables {
		file, err := os.Create(filepath.Join(folder, t.name+".csv"))
		if err != nil {
			return nil, errors.Join(err, s.close())
		}
		s.files, s.writers[t] = append(s.files, file), bufio.NewWriter(file)
		_, _ = s.writers[t].WriteString(strings.Join(t.columns, ",") + "\n") // Flush returns the error
	}
	return s, nil
}

func (s *csvSink) add(next row) error {
	s.line = s.line[:0]
	for _, value := range next.values {
		s.line = append(appendPlain(s.line, value), ',')
	}
	s.line[len(s.line)-1] = '\n'
	_, err := s.writers[next.table].Write(s.line)
	return err
}

func (s *csvSink) close() (err error) {
	for _, writer := range s.writers {
		err = errors.Join(err, writer.Flush())
	}
	for _, file := range s.files {
		err = errors.Join(err, file.Close())
	}
	return err
}

package sheets

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets/delimited"
)

// textGrid is a CSV or TSV file.
type textGrid struct {
	path    string
	open    func() (io.ReadCloser, error)
	zipped  bool
	options source.Options
}

func (g textGrid) String() string { return g.path }

// read calls use with a reader that has skipped some lines, and adds the line number to an error.
func (g textGrid) read(skip int, use func(*delimited.Reader) error) error {
	file, err := g.open()
	if err != nil {
		return err
	}
	defer file.Close()
	text := g.options.Encoding.NewReader(file)
	reader := delimited.NewReader(text)
	for ; skip > 0 && err == nil; skip-- {
		_, err = reader.ReadLine()
	}
	if err == nil {
		err = use(reader)
	}
	if text.Guessed() {
		remedy := english.Choose(g.options.InPage, `change the setting "Text of CSV files"`, "give --encoding")
		g.options.Assumptions.Add("CSV text that is not in Unicode was read as Western European (windows-1252); if names look wrong, " + remedy)
	}
	if err == nil || errors.As(err, &source.VisitError{}) || errors.Is(err, context.Canceled) {
		return err
	}
	// A damaged zip gives a bad row long before its checksum fails, so read on to find the real cause.
	if g.zipped {
		if _, rest := io.Copy(io.Discard, file); errors.Is(rest, archive.ErrDamaged) {
			return rest
		}
	}
	if errors.Is(err, textfile.ErrCodePage) {
		err = fmt.Errorf("%w, or %w", err, g.options.Ask(source.ErrGiveEncoding))
	}
	return fmt.Errorf("line %d: %w", reader.Line(), err)
}

func (g textGrid) layout() (layout, error) {
	var search headerSearch
	// Lines are split without regard to quotes here, since a title need not be valid CSV.
	err := g.read(0, func(reader *delimited.Reader) error {
		separators := ",;\t|"
		for reader.Line() < maxTitleRows && !search.isSure() {
			raw, err := reader.ReadLine()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return err
			}
			line := strings.ReplaceAll(string(raw), `"`, "")
			if stated, ok := strings.CutPrefix(strings.ToLower(line), "sep="); ok && stated != "" && reader.Line() == 1 {
				separators = stated[:1]
				continue
			}
			for _, separator := range []byte(separators) {
				search.consider(strings.SplitN(line, string(rune(separator)), delimited.MaxCells), reader.Line(), separator)
			}
		}
		return nil
	})
	if err != nil {
		return layout{}, err
	}
	found, err := search.result()
	if err != nil {
		return layout{}, err
	}
	var exact headerSearch
	err = g.read(found.headerRow-1, func(reader *delimited.Reader) error {
		cells, err := reader.ReadRow(found.separator)
		names := make([]string, len(cells))
		for i, cell := range cells {
			names[i] = string(cell)
		}
		exact.consider(names, found.headerRow, found.separator)
		return err
	})
	if err != nil {
		return layout{}, err
	}
	return exact.result()
}

func (g textGrid) rows(ctx context.Context, found layout, places []int, visit func([]source.Value) error) error {
	return g.read(found.headerRow-1, func(reader *delimited.Reader) error {
		values := make([]source.Value, len(places))
		widths := newWidthCheck(found.columns)
		for count := 0; ; count++ {
			if count%source.RowsPerPoll == 0 && ctx.Err() != nil {
				return source.VisitError{Err: ctx.Err()}
			}
			cells, err := reader.ReadRow(found.separator)
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			if count == 0 || !slices.ContainsFunc(cells, hasText) {
				continue
			}
			if err := widths.check(cells, reader); err != nil {
				return err
			}
			for i, place := range places {
				values[i] = source.Value{}
				if place < len(cells) {
					values[i] = textValue(cells[place])
				}
			}
			if err := visit(values); err != nil {
				return err
			}
		}
	})
}

func hasText(cell []byte) bool { return len(bytes.TrimSpace(cell)) > 0 }

// widthCheck refuses rows whose cells may be in the wrong columns. A short row is allowed only in a file that
// always omits trailing empty cells.
type widthCheck struct {
	// named counts the header's cells up to the last with a name, and all counts every one.
	named, all int
	// shortLine is the first short row's, and keepsEmpty is set once a row has ended in an empty cell.
	shortLine  int
	keepsEmpty bool
}

func newWidthCheck(columns []string) widthCheck {
	named := len(columns)
	for columns[named-1] == "" {
		named--
	}
	return widthCheck{named: named, all: len(columns)}
}

func (w *widthCheck) check(cells [][]byte, reader *delimited.Reader) error {
	short := len(cells) < w.named
	w.keepsEmpty = w.keepsEmpty || len(cells[len(cells)-1]) == 0
	switch {
	case len(cells) > w.all:
		return fmt.Errorf("the row has %d cells and the header %d; a cell that holds the separator must be in quotes", len(cells), w.all)
	case short && !reader.Ended() && w.shortLine == 0:
		return fmt.Errorf("the file is cut off: its last row has %d of the header's %d cells", len(cells), w.named)
	case short && w.keepsEmpty:
		return fmt.Errorf("the row has only %d of the header's %d cells; a cell is missing, or the file is cut off", len(cells), w.named)
	case w.shortLine > 0 && w.keepsEmpty:
		return fmt.Errorf("the row on line %d has fewer cells than this one and the header; a cell is missing there", w.shortLine)
	case short && w.shortLine == 0:
		w.shortLine = reader.Line()
	}
	return nil
}

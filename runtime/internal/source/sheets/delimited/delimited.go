// Package delimited splits CSV and TSV text into rows, in constant memory.
//
// Unlike encoding/csv it takes any line end and blanks around quotes, bounds the size of a row, and
// allocates nothing for one. On rows like those of grp, encoding/csv takes about twice as long
// (BenchmarkAgainstEncodingCSV).
package delimited

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// The limits of a row.
const (
	MaxRowSize = 1 << 20
	MaxCells   = 16384
)

// The reasons why a row cannot be split.
var (
	ErrOpenQuote  = errors.New("a quote is never closed, or the file is cut off")
	ErrAfterQuote = errors.New(`text follows a closing quote; a quote is unclosed, or one inside a cell is not written twice ("")`)
	ErrLongRow    = fmt.Errorf("the row is longer than the limit of %d MB; a quote may be unclosed", MaxRowSize>>20)
	ErrWideRow    = fmt.Errorf("the row has more than the limit of %d cells", MaxCells)
)

// Reader reads UTF-8 text by lines or by rows. What it returns is valid until the next call.
type Reader struct {
	lines *bufio.Scanner
	// read counts the lines so far, and start is the one on which the last row began.
	read, start int
	ended       bool
	unquoted    []byte
	cells       [][]byte
}

// NewReader returns a reader of r.
func NewReader(r io.Reader) *Reader {
	reader := &Reader{lines: bufio.NewScanner(r)}
	reader.lines.Buffer(make([]byte, 32<<10), MaxRowSize)
	reader.lines.Split(reader.splitLine)
	return reader
}

// Line returns the number of the line on which the last row, or the one that failed, begins.
func (r *Reader) Line() int { return r.start }

// Ended reports whether a line end follows the last row.
func (r *Reader) Ended() bool { return r.ended }

func (r *Reader) splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexByte(data, '\n')
	if end < 0 {
		end = len(data)
	}
	if carriage := bytes.IndexByte(data[:end], '\r'); carriage >= 0 {
		end = carriage
	}
	r.ended = end < len(data)
	switch {
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	case r.ended && (atEOF || data[end] == '\n' || end+1 < len(data)):
		return end + 1, data[:end], nil
	case atEOF && len(data) > 0:
		return end, bytes.TrimSuffix(data, []byte("\x1a")), nil // DOS ends a file with Ctrl-Z
	}
	return 0, nil, nil
}

// ReadLine returns the next line as it is, or io.EOF.
func (r *Reader) ReadLine() ([]byte, error) {
	r.start = r.read + 1
	return r.nextLine()
}

func (r *Reader) nextLine() ([]byte, error) {
	found := r.lines.Scan()
	switch err := r.lines.Err(); {
	case found && (r.ended || err == nil):
		r.read++
		return r.lines.Bytes(), nil
	case errors.Is(err, bufio.ErrTooLong):
		return nil, ErrLongRow
	case err != nil:
		return nil, err
	}
	return nil, io.EOF
}

// ReadRow returns the cells of the next row, or io.EOF.
func (r *Reader) ReadRow(separator byte) ([][]byte, error) {
	line, err := r.ReadLine()
	if err != nil {
		return nil, err
	}
	r.cells, r.unquoted = r.cells[:0], r.unquoted[:0]
	for len(r.cells) < MaxCells {
		// Cells are copied, because a later one may go on in the next line, which replaces this one.
		from := len(r.unquoted)
		if rest := bytes.TrimLeft(line, " "); len(rest) > 0 && rest[0] == '"' {
			line, err = r.readQuoted(rest[1:])
			if err != nil {
				return nil, err
			}
			line = bytes.TrimLeft(line, " ")
			if len(line) > 0 && line[0] != separator {
				return nil, ErrAfterQuote
			}
		} else {
			end := 0
			for end < len(line) && line[end] != separator {
				end++
			}
			r.unquoted, line = append(r.unquoted, line[:end]...), line[end:]
		}
		r.cells = append(r.cells, r.unquoted[from:len(r.unquoted):len(r.unquoted)])
		if len(line) == 0 {
			return r.cells, nil
		}
		line = line[1:]
	}
	return nil, ErrWideRow
}

// readQuoted copies a cell up to its closing quote, and returns the rest of the line that has it.
func (r *Reader) readQuoted(line []byte) (rest []byte, err error) {
	for len(r.unquoted) <= MaxRowSize {
		text, after, closed := bytes.Cut(line, []byte(`"`))
		r.unquoted = append(r.unquoted, text...)
		switch {
		case !closed:
			r.unquoted = append(r.unquoted, '\n')
			line, err = r.nextLine()
			if errors.Is(err, io.EOF) {
				return nil, ErrOpenQuote
			} else if err != nil {
				return nil, err
			}
		case len(after) > 0 && after[0] == '"':
			r.unquoted, line = append(r.unquoted, '"'), after[1:]
		default:
			return after, nil
		}
	}
	return nil, ErrLongRow
}

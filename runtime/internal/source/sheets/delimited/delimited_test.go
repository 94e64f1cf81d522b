package delimited

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

func readAll(text io.Reader) (rows [][]string, line int, err error) {
	reader := NewReader(text)
	for {
		cells, err := reader.ReadRow(',')
		if errors.Is(err, io.EOF) {
			return rows, 0, nil
		} else if err != nil {
			return nil, reader.Line(), err
		}
		var row []string
		for _, cell := range cells {
			row = append(row, string(cell))
		}
		rows = append(rows, row)
	}
}

var samples = map[string][][]string{
	"a,b\r\nc,\rd\n\ne":            {{"a", "b"}, {"c", ""}, {"d"}, {""}, {"e"}},
	`"a,""b""", "c" ,5" dish,""`:   {{`a,"b"`, "c", `5" dish`, ""}},
	"x,\"two\r\nlines\",y\r\n\x1a": {{"x", "two\nlines", "y"}, {""}},
}

func TestRows(t *testing.T) {
	for text, want := range samples {
		got, _, err := readAll(iotest.OneByteReader(strings.NewReader(text)))
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]error{
		"\"open\nmore\n":                          ErrOpenQuote,
		"\"open,1\n\"next\",2\n":                  ErrAfterQuote,
		strings.Repeat("x", MaxRowSize+1):         ErrLongRow,
		`"` + strings.Repeat("xxx\n", MaxRowSize): ErrLongRow,
		strings.Repeat(",", MaxCells):             ErrWideRow,
	} {
		if _, line, err := readAll(strings.NewReader("a\n" + text)); !errors.Is(err, want) || line != 2 {
			t.Errorf("%.20q: %v on line %d, want %v on line 2", text, err, line, want)
		}
	}
}

func TestHalfALineBeforeAnErrorIsNoRow(t *testing.T) {
	lost := errors.New("the disk is gone")
	reader := NewReader(io.MultiReader(strings.NewReader("1,2"), iotest.ErrReader(lost)))
	if cells, err := reader.ReadRow(','); !errors.Is(err, lost) {
		t.Errorf("got %q, %v", cells, err)
	}
}

// FuzzRows checks that the rows are those of encoding/csv wherever that reads the text.
func FuzzRows(f *testing.F) {
	for text := range samples {
		f.Add(text)
	}
	f.Add("a,\"b\"\"\nc\"\n\"\",d\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, _, err := readAll(strings.NewReader(text))
		standard := csv.NewReader(strings.NewReader(text))
		standard.FieldsPerRecord = -1
		want, refusal := standard.ReadAll()
		if refusal != nil || strings.ContainsAny(text, "\r\x1a") || len(text) >= MaxCells {
			return
		}
		isEmpty := func(row []string) bool { return len(row) == 1 && row[0] == "" }
		if err != nil || !slices.EqualFunc(slices.DeleteFunc(got, isEmpty), slices.DeleteFunc(want, isEmpty), slices.Equal) {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	})
}

package workbook

import (
	"fmt"
	"strings"
	"testing"
)

// These tests start their counts just short of the figures in docs/limits.md, which would take seconds to reach.

func TestTheCellsOfASheetAreLimited(t *testing.T) {
	const limit = 100 * 1_048_576
	for column, want := range map[string]string{"C": "<nil>", "D": "the sheet has more than the limit of 104857600 cells"} {
		tokens := newTokenReader(strings.NewReader(`<sheetData><row><c r="` + column + `1"><v>1</v></c></row></sheetData>`))
		reader := &rowReader{book: &Workbook{}, tokens: tokens, cellCount: limit - 3}
		err := tokens.eachElement("row", reader.readRow)
		if !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("a cell in column %s: got %v, want %s", column, err, want)
		}
	}
}

func TestSharedTextsAreLimited(t *testing.T) {
	const count, size = 5_000_000, 64 << 20
	const refusal = "the workbook's different texts are past the limit of 5000000 texts or 64 MB"
	ends, all := make([]uint32, count+2), make([]byte, size+2)
	for name, c := range map[string]struct {
		before sharedTexts
		want   string
	}{
		"the last text":     {sharedTexts{ends: ends[:count-1]}, "<nil>"},
		"one text too many": {sharedTexts{ends: ends[:count]}, refusal},
		"the last byte":     {sharedTexts{all: all[:size-2]}, "<nil>"},
		"one byte too many": {sharedTexts{all: all[:size-1]}, refusal},
	} {
		err := c.before.decode(newTokenReader(strings.NewReader("<sst><si><t>ab</t></si></sst>")))
		if fmt.Sprint(err) != c.want {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		}
	}
}

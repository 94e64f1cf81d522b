package output

import (
	"strings"
	"testing"
)

func TestFormulasStayText(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "+41": "'+41", "-A1": "'-A1", "@SUM(A1)": "'@SUM(A1)", "-1+2": "'-1+2", "-": "'-", "\t=1": "'\t=1", " =1": "' =1",
		"": "", " ": " ", "-12.5": "-12.5", "a=b": "a=b", "é": "é", "-1e+21": "-1e+21",
		"a;=1": "a;'=1", `a;"=1`: `a;'"=1`, "a\r\n@b": "a\n'@b", "a; -1": "a; -1", "a\rb": "a\nb",
	} {
		if got := escapeFormulas(cell); got != want {
			t.Errorf("escapeFormulas(%q) = %q, want %q", cell, got, want)
		}
	}
}

func TestFileIsAsExcelExpects(t *testing.T) {
	var file strings.Builder
	w := NewCSV(&file)
	w.Write("5°", `a,"b"`, "=c")
	w.Write("d")
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	if want := "\xEF\xBB\xBF5°,\"a,\"\"b\"\"\",'=c\r\nd\r\n"; file.String() != want {
		t.Errorf("got %q, want %q", file.String(), want)
	}
}

package sheets_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/notation"
	"github.com/srsval/srsval/runtime/internal/source/open"

	"github.com/srsval/srsval/internal/testenv"
)

// fileSet gives the content of files by name.
type fileSet map[string]string

func (files fileSet) folder(t testing.TB) string { return testenv.Folder(t, files) }

// showGrp returns the table grp as text: cells apart by spaces and rows by "|".
func showGrp(ctx context.Context, location string, options source.Options) (string, error) {
	opened, err := open.Location(ctx, location, options)
	if err != nil {
		return "", err
	}
	defer opened.Close()
	columns, err := opened.Columns(ctx, "grp")
	if err != nil || columns == nil {
		return "no table", err
	}
	var rows []string
	err = opened.Scan(ctx, source.Query{Table: "grp", Columns: columns}, func(values []source.Value) error {
		var cells []string
		for _, value := range values {
			number := strconv.FormatFloat(value.Number, 'f', -1, 64)
			cells = append(cells, map[source.ValueKind]string{source.Null: "-", source.Number: number, source.Date: "@" + number, source.Text: "'" + string(value.Text) + "'"}[value.Kind])
		}
		rows = append(rows, strings.Join(cells, " "))
		return nil
	})
	return strings.Join(rows, "|"), err
}

// wantGrp checks the rows or, if want starts with "!", that the error has each of its parts between "…".
func wantGrp(t *testing.T, location string, options source.Options, want string) {
	t.Helper()
	got, err := showGrp(t.Context(), location, options)
	message, refused := strings.CutPrefix(want, "!")
	if refused != (err != nil) || !refused && got != want {
		t.Fatalf("got %q, %v; want %q", got, err, want)
	}
	for part := range strings.SplitSeq(message, "…") {
		if refused && !strings.Contains(err.Error(), part) {
			t.Errorf("%q is missing from: %v", part, err)
		}
	}
}

var textTables = map[string]struct{ text, want string }{
	"title and empty rows":     {"Groups, \"all\nntc_id;7\n\nGRP_ID;Ntc Id\n;\n1;2\n  \n3;4", "1 2|3 4"},
	"sep line":                 {"sep=:\ngrp_id:remark\n1:a,b\n", "1 'a,b'"},
	"one column":               {"Status codes\nst_cur\n1\n50.0\n001\nx\n", "'01'|'50'|'001'|'x'"},
	"unnamed column":           {",grp_id,remark,\n0,1,a,\n", "1 'a'"},
	"ends left out":            {"grp_id\tremark\n1\n2\ta\n3", "1 -|2 'a'|3 -"},
	"faulty values":            {"grp_id,pwr_max,d_inuse\n1,#N/A,31/02/2019\n", "1 '#N/A' '31/02/2019'"},
	"exponents":                {"grp_id,prov,f_nfd_lnk,beam_name\n1.19500101E+08,1.12E+01,0.0,1E2\n", "119500101 '11.2' 0 '1E2'"},
	"decimal commas":           {"pwr_max;prov;remark;freq_mhz\n1,5;11,2;1,5;14,125\n", "1.5 '11.2' '1,5' 14.125"},
	"quoted decimal commas":    {"grp_id,pwr_max\n1,\"1,5\"\n", "1 1.5"},
	"a slip among points":      {"pwr_max,prov\n1.5,\"11,2\"\n2.5,\n2.345,\n\"3,5\",\n\"1,234\",\n", "1.5 '11,2'|2.5 -|2.345 -|'3,5' -|'1,234' -"},
	"thousands with points":    {"pwr_max;bdwdth\n1,5;36.000\n1,234;1.234,5\n", "1.5 36000|1.234 1234.5"},
	"thousands with commas":    {"pwr_max,bdwdth\n1.5,\"36,000\"\n", "1.5 36000"},
	"a point in a comma file":  {"grp_id,freq_assgn\n1,14.125\n", "1 14.125"},
	"unsettled comma":          {"grp_id;bdwdth\n1;1,234\n", `!grp.csv: line 2: bdwdth "1,234"…--decimal-mark`},
	"unsettled point":          {"grp_id;bdwdth\n1;1.234\n", "!line 2…--decimal-mark"},
	"point unlike its column":  {"grp_id;freq_assgn\n1;14125,5\n2;14.125\n", "!line 3…--decimal-mark"},
	"day first":                {"d_inuse\n01/02/19\n2019-05-06\n13/02/19\n", "@20190506|@20190201|@20190213"},
	"month first":              {"d_inuse,d_rcv\n1/2/2019,2/13/2019 1:00 PM\n", "@20190102 @20190213"},
	"order does not matter":    {"d_inuse\n02/02/2019\n40729\n2019\n2.0190312E+07\n", "@20190202|@20110705|'2019'|@20190312"},
	"unsettled order":          {"d_inuse\n01/02/2019\n31/02/2019\n", `!"01/02/2019" in grp.d_inuse…--date-order`},
	"contradictory order":      {"d_inuse\n13/02/2019\n02/13/2019\n", `!"13/02/2019"…"02/13/2019"…--date-order`},
	"unquoted separator":       {"grp_id,remark,page_no\n1,a,b,\n", "!grp.csv: line 2: the row has 4 cells"},
	"missing cell":             {"grp_id,remark,page_no\n1,a\n2,b,\n", "!line 2 has fewer cells"},
	"cut off":                  {"grp_id,remark,page_no\n1,a,1\n2,b", "!line 3: the file is cut off"},
	"cut off inside quotes":    {"grp_id,remark\n1,\"a", "!line 2: a quote is never closed"},
	"zeros where rows were":    {"grp_id,remark\n1,a\n\x00\x00\x00\x00", "!line 3: not a text file"},
	"no header":                {"1,E,5\n2,R,6\n", "!field names"},
	"empty":                    {"\r\n", "!grp.csv: it is empty"},
	"one name for two columns": {"grp_id,GRP_ID\n1,2\n", "!two of its columns are named grp_id"},
	"a rule under the header":  {"grp_id,remark\n------,------\n1,a\n", "!line 2…second header"},
	"rounded key":              {"grp_id,remark\n1.196E+08,a\n", "!grp.csv: line 2…grp_id is 1.196E+08…lost digits"},
	"rounded with a comma":     {"grp_id;ntc_id\n1;1,19501E+08\n", "!ntc_id…lost digits"},
	"rounded to one digit":     {"grp_id,tgt_grp_id\n1,1e8\n", "!tgt_grp_id…lost digits"},
	"rounded by a digit":       {"grp_id,pub_no\n1,1.1950010E+008\n", "!pub_no…lost digits"},
	"rounded in Russian":       {"grp_id;remark\n1,2Е+08;a\n", "!lost digits"},
	"whole in exponent form":   {"grp_id;seq_no;bdwdth\n1,19600000E+08;1E+00;3,6E+04\n", "119600000 1 36000"},
	"truth in words":           {"f_no_intfr,remark\nTrue,True\nFALSE,no\nYes,\nNo,\n-1,\nVRAI,\nЛОЖЬ,\nN,\n", "'Y' 'True'|- 'no'|'Y' -|- -|'Y' -|'Y' -|- -|'N' -"},
	"truth in digits":          {"f_no_intfr,f_nfd_lnk\n1,0\n1,1\n", "'Y' 0|'Y' 'Y'"},
	"truth in letters":         {"f_no_intfr\nt\nf\n", "'Y'|-"},
	"a faulty 1 among symbols": {"f_no_intfr,f_nfd_lnk,f_biu\n1,1,1\n0,Y,1\n,0,1\n", "'1' '1' '1'|0 'Y' '1'|- 0 '1'"},
	"another code page":        {"grp_id,remark\n1,a\n2,\xb1\xb1\xbe\xa9\n3,b\n", "!line 3…--encoding"},
	"totals":                   {"grp_id,bdwdth\n1,2\nTotal,2\n", "!line 3…totals"},
	"units":                    {"grp_id,bdwdth,noise_t\n,kHz,K\n1,2,3\n", "!line 2…units"},
}

func TestTextTables(t *testing.T) {
	for name, c := range textTables {
		t.Run(name, func(t *testing.T) { wantGrp(t, fileSet{"grp.csv": c.text}.folder(t), source.Options{}, c.want) })
	}
}

func TestFolders(t *testing.T) {
	const unsettled = "bdwdth;d_inuse\n1,234;01/02/2019\n"
	for name, c := range map[string]struct {
		files   fileSet
		options source.Options
		want    string
	}{
		"settled by other tables": {files: fileSet{"grp.csv": unsettled, "emiss.csv": "seq_no;pep_max\n1;1,5", "history.csv": "d_upd\n13/01/2019"}, want: "1.234 @20190201"},
		"settled by flags":        {fileSet{"grp.csv": unsettled}, source.Options{DateOrder: source.MonthFirst, DecimalMark: notation.Point}, "1234 @20190102"},
		"impossible in the order": {fileSet{"grp.csv": "d_inuse\n13/01/2019\n"}, source.Options{DateOrder: source.MonthFirst}, "'13/01/2019'"},
		"unreadable but unwanted": {files: fileSet{"GRP.Tab": "d_inuse\n13/01/2019", "notes.txt": "\x00", "~$grp.csv": "", "old/grp.csv": ""}, want: "@20190113"},
		"unpacked twice":          {files: fileSet{"export/grp.tsv": "grp_id\n1"}, want: "1"},
		"two files for a table":   {files: fileSet{"grp.csv": "grp_id\n1", "grp.txt": "grp_id\n2"}, want: "!grp.csv…same table as grp.txt"},
		"named by LibreOffice":    {files: fileSet{"My-Book-grp.csv": "grp_id\n1", "My-Book-cmr_grp.csv": ""}, want: "1"},
		"named by Google Sheets":  {files: fileSet{"Book (2) - GRP.csv": "grp_id\n1"}, want: "1"},
		"named by Excel online":   {files: fileSet{"Book-1(grp).csv": "grp_id\n1"}, want: "1"},
		"a copy put aside":        {files: fileSet{"grp.csv": "grp_id\n1", "a-grp.csv": "grp_id\n2", "grp - Copy.csv": ""}, want: "1"},
		"two books":               {files: fileSet{"a-grp.csv": "grp_id\n1", "b-grp.csv": "grp_id\n2"}, want: "!a-grp.csv…same table as b-grp.csv"},
		"a database inside":       {files: fileSet{"filing.mdb": "", "readme.txt": "hello"}, want: "!filing.mdb…empty"},
	} {
		t.Run(name, func(t *testing.T) { wantGrp(t, c.files.folder(t), c.options, c.want) })
	}
}

func TestOtherFilesGetAdvice(t *testing.T) {
	for content, want := range map[string]string{
		"ntc_id,adm\n1,F\n":                             "!give the folder",
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "\x00\x00": "!.xls…password…save it as",
	} {
		wantGrp(t, filepath.Join(fileSet{"file": content}.folder(t), "file"), source.Options{}, want)
	}
}

func openLongTable(t testing.TB, rows int) (source.Source, source.Query) {
	text := "grp_id;beam_name;pwr_max;st_cur;d_inuse;prov\r\n" + strings.Repeat("119600001;\"KU 1\";-12,5;1;13.02.2019 00:00:00;11,2\r\n", rows)
	opened, err := open.Location(t.Context(), fileSet{"grp.csv": text}.folder(t), source.Options{})
	testenv.Must(t, err)
	return opened, source.Query{Table: "grp", Columns: []string{"grp_id", "beam_name", "pwr_max", "st_cur", "d_inuse", "prov"}}
}

func TestScanAllocatesNothingForARow(t *testing.T) {
	const rows = 20_000
	opened, query := openLongTable(t, rows)
	allocations := testing.AllocsPerRun(1, func() {
		testenv.Must(t, opened.Scan(t.Context(), query, func([]source.Value) error { return nil }))
	})
	if allocations > rows/100 {
		t.Errorf("%v allocations for %d rows", allocations, rows)
	}
}

func TestScansRunSideBySideAndStopWhenCancelled(t *testing.T) {
	const rows = 3 * source.RowsPerPoll
	opened, query := openLongTable(t, rows)
	for i, cancels := range []bool{false, true, false} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			count := 0
			err := opened.Scan(ctx, query, func([]source.Value) error {
				count++
				if cancels {
					cancel()
				}
				return nil
			})
			if !errors.Is(err, ctx.Err()) || (count < rows) != cancels {
				t.Errorf("%d rows, %v", count, err)
			}
		})
	}
}

func BenchmarkScanCSV(b *testing.B) {
	const rows = 100_000
	opened, query := openLongTable(b, rows)
	for b.Loop() {
		if err := opened.Scan(b.Context(), query, func([]source.Value) error { return nil }); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N)*rows/b.Elapsed().Seconds(), "rows/s")
}

// FuzzTextTable checks that a file is either read, with no more rows than lines, or refused by name.
func FuzzTextTable(f *testing.F) {
	for _, c := range textTables {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		folder := fileSet{"grp.csv": text}.folder(t)
		got, err := showGrp(t.Context(), folder, source.Options{})
		if err != nil && !strings.HasPrefix(err.Error(), folder) {
			t.Errorf("the error names no source: %v", err)
		}
		if breaks := strings.Count(text, "\n") + strings.Count(text, "\r") + strings.Count(text, "|"); strings.Count(got, "|") > breaks {
			t.Errorf("%q has more rows than %q has lines", got, text)
		}
	})
}

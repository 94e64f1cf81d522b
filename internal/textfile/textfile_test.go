package textfile_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/srsval/srsval/internal/textfile"
)

func TestDecode(t *testing.T) {
	long := strings.Repeat("x", 200_001)
	for _, c := range []struct {
		name, data, want string
		err              error
	}{
		{name: "empty"},
		{name: "UTF-8", data: "Réunion\r\n", want: "Réunion\r\n"},
		{name: "UTF-8 with a mark", data: "\xef\xbb\xbfRé", want: "Ré"},
		{name: "long UTF-8", data: "x" + strings.Repeat("é€", 50_000), want: "x" + strings.Repeat("é€", 50_000)},
		{name: "UTF-8 with a stray byte", data: "é é \x96 x", want: "é é – x"},
		{name: "UTF-16LE with a mark", data: "\xff\xfeR\x00\xe9\x00", want: "Ré"},
		{name: "UTF-16BE with a mark", data: "\xfe\xff\x00R\x00\xe9", want: "Ré"},
		{name: "UTF-16LE", data: "R\x00\xe9\x00", want: "Ré"},
		{name: "UTF-16BE", data: "\x00R\x00\xe9", want: "Ré"},
		{name: "windows-1252", data: "\x93R\xe9\x94 caf\xe9", want: "“Ré” café"},
		{name: "windows-1252 that is partly valid UTF-8", data: "\x93\xc9T\xc9\x94", want: "“ÉTÉ”"},
		{name: "windows-1252 only at the end", data: long + "\xe9", want: long + "é"},
		{name: "windows-1252 with a rule of dashes", data: "\xe9\x97\x97\x97\x97\x97\x97\x97", want: "é———————"},
		{name: "windows-1251", data: "x \xcc\xee\xf1\xea\xe2\xe0 x", err: textfile.ErrCodePage},
		{name: "Shift JIS", data: "\x93\x8c\x8b\x9e\x83X\x83C\x83I", err: textfile.ErrCodePage},
		{name: "Western words", data: "S\xc3O JO\xc3O,A\xc7\xd5ES,\xe0 10\xb0E \xb10,5 m\xb2,N\xba1,\xbfQu\xe9,\xab\xa0\xe9t\xe9\xa0\xbb,\xde\xf3rsh\xf6fn,\xa35,caf\xe9\xae",
			want: "SÃO JOÃO,AÇÕES,à 10°E ±0,5 m²,Nº1,¿Qué,«\u00a0été\u00a0»,Þórshöfn,£5,café®"},
		{name: "Beijing in GBK", data: "1,\xb1\xb1\xbe\xa9,F", err: textfile.ErrCodePage},
		{name: "one character of GBK", data: "BJ\xb1\xb11", err: textfile.ErrCodePage},
		{name: "Taipei in Big5", data: "\xa5x\xa5_\n", err: textfile.ErrCodePage},
		{name: "Seoul in EUC-KR", data: "\xbc\xad\xbf\xef\n", err: textfile.ErrCodePage},
		{name: "Tokyo in Shift JIS", data: "\x93\x8c\x8b\x9e\n", err: textfile.ErrCodePage},
		{name: "Ufa in windows-1251", data: "x,\xd3\xf4\xe0", err: textfile.ErrCodePage},
		{name: "Qom in windows-1256", data: "\xde\xe3-1", err: textfile.ErrCodePage},
		{name: "Lodz in windows-1250", data: "\xa3\xf3d\x9f\n", err: textfile.ErrCodePage},
		{name: "windows-1251 pasted into UTF-8", data: "é é é é \xd3\xf4\xe0\n", err: textfile.ErrCodePage},
		{name: "cut UTF-8", data: "é é \xc3", err: textfile.ErrCutOff},
		{name: "cut UTF-16", data: "\xff\xfeR\x00\xe9", err: textfile.ErrCutOff},
		{name: "binary", data: "SQLite format 3\x00\x10\x00", err: textfile.ErrBinary},
	} {
		t.Run(c.name, func(t *testing.T) {
			check := func(got []byte, err error) {
				if !errors.Is(err, c.err) || err == nil && string(got) != c.want {
					t.Errorf("got %.40q, %v; want %.40q, %v", got, err, c.want, c.err)
				}
			}
			check(textfile.Decode([]byte(c.data)))
			check(io.ReadAll(iotest.OneByteReader(textfile.NewReader(iotest.HalfReader(strings.NewReader(c.data))))))
		})
	}
}

func TestReadErrorIsPassedOn(t *testing.T) {
	lost := errors.New("connection lost")
	source := io.MultiReader(strings.NewReader(strings.Repeat("x", 100_000)), iotest.ErrReader(lost))
	if _, err := io.ReadAll(textfile.NewReader(source)); !errors.Is(err, lost) {
		t.Errorf("got %v, want %v", err, lost)
	}
}

func TestAStatedEncoding(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"GBK", "\xb1\xb1\xbe\xa9", "北京"},
		{"cp936", strings.Repeat("x\xb1\xb1", 50_000), strings.Repeat("x北", 50_000)},
		{"cp932", "\x93\x8c\x8b\x9e", "東京"},
		{"1251", "\xd3\xf4\xe0", "Уфа"},
		{"cp850", "caf\x82", "café"},
		{"windows-1252", "\xfe\xfa", "þú"},
		{"gbk", "\ufeff北京", "北京"},
		{"gbk", "\xff\xfeR\x00", "R"},
		{"gbk", "\xb1\xb1\xbe,", "北 the text is not in the encoding gbk"},
		{"utf-8", "caf\xe9 ", "caf the text is not in the encoding utf-8"},
	} {
		encoding, err := textfile.FindEncoding(c.name)
		if err != nil {
			t.Fatal(c.name, err)
		}
		got, err := io.ReadAll(encoding.NewReader(strings.NewReader(c.data)))
		if err != nil {
			got = append(got, " "+err.Error()...)
		}
		if string(got) != c.want {
			t.Errorf("%s: got %.60q, want %.60q", c.name, got, c.want)
		}
	}
	if _, err := textfile.FindEncoding("chinese simplified"); err == nil {
		t.Error("an unknown name was taken")
	}
}

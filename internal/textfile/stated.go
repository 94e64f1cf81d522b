package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Encoding is an encoding that a user has stated. The zero value leaves it to the file's content.
type Encoding struct {
	name   string
	stated encoding.Encoding
}

// windowsNames has the code pages that Windows knows by a number and the standards do not.
var windowsNames = map[string]string{"874": "windows-874", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "65001": "utf-8"}

// FindEncoding returns the encoding of a name such as gbk, windows-1251 or cp932, or the zero value for "".
func FindEncoding(name string) (Encoding, error) {
	if name == "" {
		return Encoding{}, nil
	}
	number := strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(name), "windows-"), "cp")
	for _, label := range []string{name, windowsNames[number], "cp" + number, strings.ReplaceAll(name, "_", "-")} {
		found, err := htmlindex.Get(label)
		if err != nil || found == encoding.Replacement {
			found, err = ianaindex.IANA.Encoding(label)
		}
		if err == nil && found != nil {
			return Encoding{name, found}, nil
		}
	}
	return Encoding{}, errors.New("give an encoding such as utf-8, windows-1252, windows-1251, gbk, big5, shift_jis or euc-kr")
}

// NewReader is like the function [NewReader], but reads the stated encoding unless there is a byte-order mark.
func (e Encoding) NewReader(r io.Reader) *Reader {
	return &Reader{source: bufio.NewReaderSize(r, sampleSize), encoding: e}
}

func (e Encoding) decode(source io.Reader) io.Reader {
	return transform.NewReader(source, transform.Chain(unicode.BOMOverride(e.stated.NewDecoder()), invalidByteCheck{name: e.name}))
}

// invalidByteCheck fails at the character that a decoder writes for bytes that it cannot read.
type invalidByteCheck struct {
	transform.NopResetter
	name string
}

func (f invalidByteCheck) Transform(to, from []byte, atEOF bool) (written, read int, err error) {
	if at := bytes.IndexRune(from, utf8.RuneError); at >= 0 && at <= len(to) {
		return copy(to, from[:at]), at, fmt.Errorf("the text is not in the encoding %s", f.name)
	}
	return encoding.UTF8Validator.Transform(to, from, atEOF)
}

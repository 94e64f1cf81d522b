package textfile

import (
	"bufio"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

type byteEncoding int

const (
	undecided byteEncoding = iota
	utf8Encoding
	windows1252Encoding
)

// byteReader decodes UTF-8 or windows-1252. It chooses at the first byte that is not ASCII, however
// far into the file that is. A stray byte in UTF-8, as pasting leaves, is read as windows-1252.
type byteReader struct {
	source   *bufio.Reader
	encoding byteEncoding
	buffer   []byte
	unread   []byte
	// foreign counts the changes of byte in the current run of text that is not ASCII.
	foreign int
	last    byte
}

func (r *byteReader) Read(p []byte) (int, error) {
	for len(r.unread) == 0 {
		if err := r.fill(); err != nil {
			return 0, err
		}
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// maxForeign is more accented letters in a row than a Western word has. Cyrillic, Greek, Arabic and
// East Asian code pages have little else.
const maxForeign = 6

func (r *byteReader) weigh(b byte) {
	switch {
	case b >= utf8.RuneSelf && b != r.last:
		r.foreign++
	case b < '@', b < utf8.RuneSelf && r.last < utf8.RuneSelf: // one letter may be half a Japanese character
		r.foreign = 0
	}
	r.last = b
}

func (r *byteReader) fill() error {
	if r.foreign >= maxForeign {
		return ErrCodePage
	}
	window, err := r.source.Peek(sampleSize)
	if len(window) == 0 || err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	used := asciiPrefix(window)
	r.buffer = append(r.buffer[:0], window[:used]...)
	if r.encoding == undecided && used == 0 {
		r.encoding = likelierEncoding(window)
	}
	if used > 0 {
		r.foreign = 0
	}
	for r.encoding != undecided && used < len(window) && r.foreign < maxForeign {
		if r.encoding == windows1252Encoding {
			r.weigh(window[used])
		}
		character, size := r.decode(window[used:])
		if size == 0 {
			break
		}
		r.buffer = utf8.AppendRune(r.buffer, character)
		used += size
	}
	if used == 0 {
		return ErrCutOff
	}
	r.unread = r.buffer
	_, err = r.source.Discard(used)
	return err
}

// decode returns the first character of data, or size 0 if only its beginning is there.
func (r *byteReader) decode(data []byte) (character rune, size int) {
	if r.encoding == utf8Encoding {
		if !utf8.FullRune(data) {
			return 0, 0
		}
		if character, size = utf8.DecodeRune(data); character != utf8.RuneError || size > 1 {
			return character, size
		}
	}
	return charmap.Windows1252.DecodeByte(data[0]), 1
}

func asciiPrefix(data []byte) int {
	for i, b := range data {
		if b >= utf8.RuneSelf {
			return i
		}
	}
	return len(data)
}

// likelierEncoding goes by majority, because windows-1252 forms a UTF-8 sequence now and then.
func likelierEncoding(sample []byte) byteEncoding {
	lead := 0
	for len(sample) > 0 {
		character, size := utf8.DecodeRune(sample)
		if size > 1 {
			lead++
		} else if character == utf8.RuneError {
			lead--
		}
		sample = sample[size:]
	}
	if lead >= 0 {
		return utf8Encoding
	}
	return windows1252Encoding
}

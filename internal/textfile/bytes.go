package textfile

import (
	"bufio"
	"bytes"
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

// byteReader decodes UTF-8 or windows-1252. It chooses at the first byte that is not ASCII, however far into
// the file that is. An invalid byte in UTF-8, which pasting may leave, is read as windows-1252.
type byteReader struct {
	source   *bufio.Reader
	encoding byteEncoding
	buffer   []byte
	unread   []byte
	word     word
	// guessed is set once a byte was read as windows-1252.
	guessed bool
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

// fill decodes the next bytes into the buffer. It stops before the end of a word that is not Western, so that the
// error is reported on that word's line.
func (r *byteReader) fill() error {
	window, err := r.source.Peek(sampleSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if (len(window) == 0 || endsWord(rune(window[0]))) && r.word.isForeign() {
		if bytes.IndexByte(window, 0) >= 0 {
			return ErrBinary
		}
		return ErrCodePage
	}
	if len(window) == 0 {
		return err
	}
	used := 0
	if !r.word.guessed {
		used = asciiPrefix(window)
		if used > 0 {
			r.word = word{hasASCII: !endsWord(rune(window[used-1]))}
		}
	}
	r.buffer = append(r.buffer[:0], window[:used]...)
	if r.encoding == undecided && used == 0 {
		r.encoding = guessEncoding(window)
	}
	for r.encoding != undecided && used < len(window) {
		character, size := r.decode(window[used:])
		if size == 0 || endsWord(character) && r.word.isForeign() {
			break
		}
		if endsWord(character) {
			r.word = word{}
		} else {
			r.word.add(character, size == 1 && character >= utf8.RuneSelf)
			r.guessed = r.guessed || r.word.guessed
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
		character, size = utf8.DecodeRune(data)
		if character != utf8.RuneError || size > 1 {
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

// guessEncoding compares the numbers of valid and invalid UTF-8 sequences, because windows-1252 forms a valid one now and then.
func guessEncoding(sample []byte) byteEncoding {
	validLessInvalid := 0
	for len(sample) > 0 {
		character, size := utf8.DecodeRune(sample)
		if size > 1 {
			validLessInvalid++
		} else if character == utf8.RuneError {
			validLessInvalid--
		}
		sample = sample[size:]
	}
	if validLessInvalid >= 0 {
		return utf8Encoding
	}
	return windows1252Encoding
}

// Package archive opens zip files within size limits, and explains their faults to the user.
package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/runtime/internal/source"
)

const (
	maxEntries   = 10_000
	maxEntrySize = 16 << 30
	// An entry up to smallEntry may be packed more tightly than MaxExpansion.
	smallEntry = 32 << 20
)

// MaxExpansion is how many times its packed size an entry may unpack to. Tables reach about 30.
const MaxExpansion = 200

// ErrDamaged is wrapped by every error that a zip's own bytes cause.
var ErrDamaged = errors.New("the file is cut off or damaged")

func damaged(cause error) error {
	return fmt.Errorf("%w (%w); copy or download it again", ErrDamaged, cause)
}

// Sniff reports whether a file that starts with these bytes is a zip.
func Sniff(header []byte) bool {
	// A zip that was to be split, but fits in one file, starts with a marker.
	for _, marker := range []string{"PK\x07\x08", "PK00"} {
		header = bytes.TrimPrefix(header, []byte(marker))
	}
	return bytes.HasPrefix(header, []byte("PK\x03\x04")) || bytes.HasPrefix(header, []byte("PK\x05\x06"))
}

// Archive is an open zip. Several goroutines may read its entries.
type Archive struct {
	Entries []Entry
	// Folders are the paths, each ending in "/", of the folders that the zip lists. It need not list one that holds a file.
	Folders []string
	file    *os.File
}

// Entry is a file in a zip.
type Entry struct {
	// Path is valid UTF-8 and separated by "/", whatever wrote the zip.
	Path string
	file *zip.File
}

// Open reads the list of a zip's files.
func Open(path string) (*Archive, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	opened := &Archive{file: file}
	if err := opened.list(); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return opened, nil
}

func (a *Archive) list() error {
	info, err := a.file.Stat()
	if err != nil {
		return err
	}
	reader, err := zip.NewReader(a.file, info.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written under these paths
		return damaged(errors.New("the list of its contents cannot be read"))
	}
	if len(reader.File) > maxEntries {
		return fmt.Errorf("the zip holds more than the limit of %d files", maxEntries)
	}
	window := make([]byte, 2*math.MaxUint16)
	for _, file := range reader.File {
		// The name is nearly always just before the data. The whole window allows for the longest extra field.
		if !a.hasLocalName(file, window[:len(file.Name)+64]) && !a.hasLocalName(file, window) {
			return damaged(fmt.Errorf("%q is listed but is not there", file.Name))
		}
		path := toSlashes(file.Name)
		if strings.HasSuffix(path, "/") && file.UncompressedSize64 == 0 {
			a.Folders = append(a.Folders, path)
		} else {
			a.Entries = append(a.Entries, Entry{path, file})
		}
	}
	return nil
}

// toSlashes turns the backslashes of Windows into slashes. In Shift-JIS, GBK and Big5 that byte is also
// the second of some characters, so in a name that is not UTF-8 it separates only after a whole character.
func toSlashes(name string) string {
	if utf8.ValidString(name) {
		return strings.ReplaceAll(name, `\`, "/")
	}
	path := []byte(name)
	for i := 0; i < len(path); i++ {
		switch {
		case path[i] == '\\':
			path[i] = '/'
		case path[i] > 0x80 && i+1 < len(path) && path[i+1] == '\\':
			i++
			path[i] = path[i-1] // Windows would take it for a separator
		case path[i] > 0x80:
			i++
		}
	}
	return strings.ToValidUTF8(string(path), "\uFFFD")
}

// hasLocalName reports whether the entry's local header has the same name as the central directory. No checksum
// covers the directory, so a damaged name there would look like a missing table.
func (a *Archive) hasLocalName(file *zip.File, window []byte) bool {
	end, err := file.DataOffset()
	if err != nil || end < 0 {
		return false
	}
	window = window[:min(end, int64(len(window)))]
	_, err = a.file.ReadAt(window, end-int64(len(window)))
	return err == nil && bytes.Contains(window, []byte(file.Name))
}

// Close closes the file.
func (a *Archive) Close() error { return a.file.Close() }

// Size returns how many bytes all entries unpack to. One that is past its own limit counts as that limit.
func (a *Archive) Size() (total uint64) {
	for _, entry := range a.Entries {
		total += min(entry.Size(), maxEntrySize)
	}
	return total
}

// Find returns the entry with a path, in any letter case.
func (a *Archive) Find(path string) (Entry, bool) {
	for _, entry := range a.Entries {
		if strings.EqualFold(entry.Path, path) {
			return entry, true
		}
	}
	return Entry{}, false
}

// Size returns how many bytes the entry unpacks to. Reading fails if there are more.
func (e Entry) Size() uint64 { return e.file.UncompressedSize64 }

// Open returns the entry's content. The checksum is tested when the end is read.
func (e Entry) Open() (io.ReadCloser, error) {
	switch {
	case e.file.Flags&1 != 0:
		return nil, fmt.Errorf("the zip has a password: unpack it, and %w", source.ErrGiveFolder)
	case e.Size() > maxEntrySize, e.Size() > smallEntry && e.Size()/MaxExpansion > e.file.CompressedSize64:
		return nil, fmt.Errorf("it unpacks to %d MB, past the limit of %d GB or %d times its packed size", e.Size()>>20, maxEntrySize>>30, MaxExpansion)
	}
	content, err := e.file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, fmt.Errorf("it is packed by a method other than Deflate: unpack the zip, and %w", source.ErrGiveFolder)
	} else if err != nil {
		return nil, damaged(err)
	}
	return entryReader{content}, nil
}

type entryReader struct{ io.ReadCloser }

func (r entryReader) Read(p []byte) (int, error) {
	n, err := r.ReadCloser.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

// Package accesstest writes Jet 4 databases for tests and benchmarks.
//
// Rows are streamed to disk, so a file can reach the format's 2 GB. It has no
// indexes and no system table but the catalogue: package access and mdbtools
// read it, Access itself does not. It shares no code with the reader, so that
// one mistake cannot hide in both.
package accesstest

import (
	"bufio"
	"cmp"
	"crypto/rc4"
	"encoding/binary"
	"errors"
	"os"
)

const (
	pageSize = 4096
	maxPages = 2 << 30 / pageSize

	headerPage    = 0
	freeMapPage   = 1
	cataloguePage = 2
)

var le = binary.LittleEndian

// File is a database being written. It is not safe for concurrent use.
type File struct {
	file      *os.File
	out       *bufio.Writer
	pageCount uint32
	tables    []*Table
	links     [][2]string
	err       error // the first failure to write, after which the file is useless
}

// Create starts a database at path, replacing any file there. It is complete
// only after [File.Close].
func Create(path string) (*File, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	f := &File{file: file, out: bufio.NewWriterSize(file, 64*pageSize)}
	for range cataloguePage + 1 {
		f.reservePage()
	}
	return f, nil
}

// Link adds a table whose rows are in the database at the path.
func (f *File) Link(table, path string) { f.links = append(f.links, [2]string{table, path}) }

// Close writes the table definitions, maps and catalogue, and closes the file.
func (f *File) Close() error {
	for _, table := range f.tables {
		table.finish()
	}
	f.writeCatalogue()
	f.writeFreeMap()
	f.fillPage(headerPage, header())
	return errors.Join(f.err, f.file.Close())
}

func (f *File) appendPage(page []byte) (number uint32) {
	if f.err == nil && f.pageCount == maxPages {
		f.err = errors.New("an Access file cannot exceed 2 GB")
	}
	if f.err == nil {
		_, f.err = f.out.Write(page)
	}
	f.pageCount++
	return f.pageCount - 1
}

// reservePage appends a blank page, for fillPage to overwrite.
func (f *File) reservePage() uint32 {
	return f.appendPage(make([]byte, pageSize))
}

func (f *File) fillPage(number uint32, content []byte) {
	if f.err == nil {
		f.err = f.out.Flush()
	}
	if f.err == nil {
		_, f.err = f.file.WriteAt(content, int64(number)*pageSize)
	}
}

// header returns the start of page 0: no password and no encryption.
func header() []byte {
	const (
		maskedStart    = 0x18
		maskedLen      = 128
		codePageOffset = 0x3c
		sortOffset     = 0x6e
	)
	page := make([]byte, maskedStart+maskedLen)
	copy(page, "\x00\x01\x00\x00Standard Jet DB\x00\x01")
	le.PutUint16(page[codePageOffset:], 1252)
	le.PutUint16(page[sortOffset:], sortOrderGeneral)

	// Every file masks its header with this key, whose length NewCipher accepts.
	mask, _ := rc4.NewCipher([]byte{0xc7, 0xda, 0x39, 0x6b})
	mask.XORKeyStream(page[maskedStart:], page[maskedStart:])
	return page
}

// writeCatalogue writes MSysObjects, with the columns that readers look for.
func (f *File) writeCatalogue() {
	const (
		objectTable     = 1
		objectLink      = 6
		tablesContainer = 0x0f000001
	)
	catalogue := f.newTable("MSysObjects", cataloguePage, []Column{
		{Name: "Id", Type: Long},
		{Name: "ParentId", Type: Long},
		{Name: "Name", Type: Text},
		{Name: "Type", Type: Integer},
		{Name: "Flags", Type: Long},
		{Name: "Database", Type: Text},
		{Name: "LvProp", Type: ole},
	})
	add := func(id int32, name string, kind int16, database Value) {
		err := catalogue.Append(LongValue(id), LongValue(tablesContainer), TextValue(name), IntegerValue(kind), LongValue(0), database, Null())
		f.err = cmp.Or(f.err, err)
	}
	for _, table := range f.tables {
		add(int32(table.definitionPage), table.name, objectTable, Null())
	}
	for i, link := range f.links {
		add(int32(-1-i), link[0], objectLink, TextValue(link[1]))
	}
	catalogue.finish()
}

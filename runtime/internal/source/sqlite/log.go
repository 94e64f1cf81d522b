package sqlite

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
)

// The layout of the write-ahead log, from https://www.sqlite.org/fileformat2.html.
const (
	logHeaderSize, frameHeaderSize = 32, 24
	// lockByte lies in a page that is never written.
	lockByte = 1 << 30
)

// checkSizeWithLog refuses a file that lacks a page which the log lacks too, and which SQLite would
// read as zeros. The file alone proves nothing: after a partial checkpoint it is shorter than its header says.
func (f *sqliteFile) checkSizeWithLog(ctx context.Context) error {
	var pages []int64
	if err := f.Readers()[0].SelectContext(ctx, &pages, "pragma page_count"); err != nil {
		return err
	}
	// The reader's lock keeps a page that it needs in the log, or else a checkpoint has put it in the file.
	now, err := f.file.Stat()
	pageSize := int64(pageSizeOf(f.header))
	if err != nil || now.Size() >= pages[0]*pageSize {
		return err
	}
	logged, err := loggedPages(resolved(f.file.Name())+logEnding, pageSize)
	if err != nil {
		return err
	}
	for page := now.Size()/pageSize + 1; page <= pages[0]; page++ {
		if !logged[page] && page != lockByte/pageSize+1 {
			return fmt.Errorf("the SQLite file is cut off: page %d of %d is neither in it nor in its write-ahead log", page, pages[0])
		}
	}
	return nil
}

func loggedPages(path string, pageSize int64) (map[int64]bool, error) {
	log, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	var header [logHeaderSize]byte
	var frame [frameHeaderSize]byte
	logged := map[int64]bool{}
	_, err = log.ReadAt(header[:], 0)
	for at := int64(logHeaderSize); err == nil; at += frameHeaderSize + pageSize {
		// A frame with another salt is left over from an earlier log.
		_, err = log.ReadAt(frame[:], at)
		if err == nil && string(frame[8:16]) == string(header[16:24]) {
			logged[int64(binary.BigEndian.Uint32(frame[:]))] = true
		}
	}
	if errors.Is(err, io.EOF) {
		return logged, nil
	}
	return nil, err
}

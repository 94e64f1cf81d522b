package jet

import (
	"errors"
	"fmt"
	"io"
)

const (
	engineOffset  = 0x04
	versionOffset = 0x14
	keyOffset     = 0x3e
	versionJet3   = 0

	// The header is masked with a fixed key stream, so the key of a file that
	// is not encrypted, zero, is always stored as these bytes.
	maskedZeroKey = "\xfb\x8a\xbc\x4e"

	// A row pointer has 24 bits for its page.
	maxPages = 1 << 24
)

// Sniff reports whether header, the first 32 or more bytes of a file, is that
// of an Access database of any version.
func Sniff(header []byte) bool {
	if len(header) <= versionOffset || header[0] != 0 {
		return false
	}
	engine := string(header[engineOffset:versionOffset])
	return engine == "Standard Jet DB\x00" || engine == "Standard ACE DB\x00"
}

func checkHeader(file io.ReaderAt, size int64) error {
	header := make([]byte, keyOffset+len(maskedZeroKey))
	n, err := file.ReadAt(header, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch {
	case !Sniff(header[:n]):
		return ErrNotAccess
	case header[versionOffset] == versionJet3:
		return ErrJet3
	case size/pageSize > maxPages:
		return damaged(maxPages, "the file is longer than the format allows")
	case size%pageSize != 0:
		return cutOff(uint32(size/pageSize), fmt.Sprintf("only %d of its %d bytes are there", size%pageSize, pageSize))
	case string(header[keyOffset:]) != maskedZeroKey:
		return ErrEncrypted
	}
	return nil
}

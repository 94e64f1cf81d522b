package document

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
)

// Read reads the document in the file at path, which becomes its Name. See [Parse].
func Read(path string) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the rules document: %w", err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, MaxDocumentSize+1))
	if err != nil {
		return nil, fmt.Errorf("cannot read the rules document: %w", err)
	}
	return Parse(path, data)
}

// Parse reads a document whose form and encoding it tells from data. An error, which begins with
// name and any line, means that data is no rules document at all; defects of rows are in Faults.
func Parse(name string, data []byte) (*Document, error) {
	doc, err := parse(data)
	if _, hasLine := errors.AsType[*lineError](err); hasLine {
		return nil, fmt.Errorf("%s:%w", name, err)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	digest := sha256.Sum256(data)
	doc.Name, doc.SHA256 = name, hex.EncodeToString(digest[:])
	return doc, nil
}

func parse(data []byte) (*Document, error) {
	if len(data) > MaxDocumentSize {
		return nil, fmt.Errorf("over the limit of %d bytes in a document; check that this is BR's rules document, and save it without pictures", MaxDocumentSize)
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("the file is empty; copy or save it again")
	}
	source, err := decode(data)
	if err != nil {
		return nil, err
	}
	readRecords := tabRecords
	if isHTML(source) {
		readRecords = htmlRecords
	}
	records, err := readRecords(source)
	if err != nil {
		return nil, err
	}
	return assemble(records)
}

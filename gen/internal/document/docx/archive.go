// Package docx reads a Word file as it would print with every tracked change accepted, and without
// its struck and hidden text, comments, page headers and footers.
package docx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// Limits, far above any real edition, past which a file is refused.
const (
	// MaxPartSize is the most bytes that a part of the file unpacks to.
	MaxPartSize = 64 << 20
	// MaxElements is the most XML elements in a part.
	MaxElements = 1_000_000
	// MaxDepth is how deep they may nest.
	MaxDepth = 200
)

// Read returns the paragraphs and rows of a .docx file. A line's place is the count of paragraphs so far.
func Read(data []byte) ([]flow.Block, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	main, name, err := readRelatedPart(archive, "", "officeDocument", "word/document.xml")
	if err != nil {
		return nil, err
	}
	if main.child("body") == nil {
		return nil, errors.New("this is a zip, Excel or OpenDocument file, not a Word document; save the rules as .docx or PDF")
	}
	styles, _, err := readRelatedPart(archive, name, "styles", "word/styles.xml")
	if err != nil {
		return nil, err
	}
	numbering, _, err := readRelatedPart(archive, name, "numbering", "word/numbering.xml")
	if err != nil {
		return nil, err
	}
	r := reader{styles: newStyles(styles), lists: newLists(numbering)}
	blocks := r.blocks(main.child("body"))
	if r.err == nil && r.fields.Unfinished() {
		return nil, damaged(errors.New("a field never ends"))
	}
	return blocks, r.err
}

func damaged(cause error) error {
	return fmt.Errorf("the Word file is damaged or cut off (%w); copy or save it again", cause)
}

// readRelatedPart reads the part of a kind that the part from refers to. Without a reference, it reads the part called name.
func readRelatedPart(archive *zip.Reader, from, kind, name string) (*element, string, error) {
	folder, base := path.Split(from)
	relations, err := readPart(archive, folder+"_rels/"+base+".rels")
	if err != nil {
		return nil, "", err
	}
	referenced := false
	for _, relation := range relations.all("Relationship") {
		if target := relation.attribute("Target"); path.Base(relation.attribute("Type")) == kind {
			name, referenced = path.Join(folder, target), true
			if path.IsAbs(target) {
				name = target[1:]
			}
		}
	}
	part, err := readPart(archive, name)
	if part == nil && err == nil && referenced {
		err = damaged(fmt.Errorf("it lacks %s", name))
	}
	return part, name, err
}

// readPart returns nil for a part that is not there.
func readPart(archive *zip.Reader, name string) (*element, error) {
	file, err := archive.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	// The archive's reader fails once a part outgrows its stated size.
	if info, err := file.Stat(); err != nil || info.Size() > MaxPartSize || info.Size() < 0 {
		return nil, overLimit(name, MaxPartSize, "bytes")
	}
	root := &element{}
	open := []*element{root}
	for decoder, count := xml.NewDecoder(file), 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(root.children) == 1 {
			return root.children[0], nil
		} else if err != nil {
			return nil, damaged(fmt.Errorf("%s: %w", name, err))
		}
		parent := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			count++
			if count > MaxElements {
				return nil, overLimit(name, MaxElements, "elements")
			}
			if len(open) > MaxDepth {
				return nil, overLimit(name, MaxDepth, "elements inside one another")
			}
			e := &element{name: t.Name.Local, attributes: t.Attr}
			parent.children, open = append(parent.children, e), append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, t...)
		}
	}
}

func overLimit(part string, limit int, unit string) error {
	return fmt.Errorf("%s in the Word file is over the limit of %d %s; check that this is BR's rules document", part, limit, unit)
}

package jet

import (
	"errors"
	"fmt"
)

// Reasons, other than damage, why a file or a table cannot be read.
var (
	ErrNotAccess = errors.New("not an Access database")
	ErrJet3      = errors.New("the file is in the Access 97 (Jet 3) format: convert it by opening it in Access 2010 or earlier " +
		"and saving it as an Access 2000 or later database, or export it to SQLite with mdbtools")
	ErrEncrypted = errors.New("the file is encrypted: open it exclusively in Access, choose Decrypt Database " +
		"(Encode/Decode Database for an .mdb), and use the decrypted copy")
	ErrNoTable = errors.New("no such table")
	ErrLinked  = errors.New("is only a link")
)

// DamageError says where and how a file contradicts the format or itself.
type DamageError struct {
	Page   uint32 // counted from 0, of 4096 bytes each
	Cause  string
	CutOff bool // the page lies past the end of the file
}

// Error gives the page, the cause and what to do.
func (e *DamageError) Error() string {
	if e.CutOff {
		return fmt.Sprintf("the file is cut off or damaged at page %d: %s; copy or download it again", e.Page, e.Cause)
	}
	return fmt.Sprintf("the file is damaged at page %d: %s; get a fresh copy, or run Compact and Repair in Access", e.Page, e.Cause)
}

func damaged(page uint32, cause string) error {
	return &DamageError{Page: page, Cause: cause}
}

func cutOff(page uint32, cause string) error {
	return &DamageError{Page: page, Cause: cause, CutOff: true}
}

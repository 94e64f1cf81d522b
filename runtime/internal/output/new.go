package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// CreateNew is Create for a file that must replace nothing. Where the path is taken when the file is
// committed, it gets the first free one of "name-2.ext", "name-3.ext" and so on.
func CreateNew(path string) (*File, error) {
	file, err := createAside(path, 0o666)
	if err == nil {
		file.keepsOthers = true
	}
	return file, err
}

// Path is where a committed file is.
func (f *File) Path() string { return f.target }

// claimName makes an empty file under a free name, which no other run can then take.
func (f *File) claimName() error {
	ending := filepath.Ext(f.target)
	stem := strings.TrimSuffix(f.target, ending)
	for path, n := f.target, 2; ; path, n = fmt.Sprintf("%s-%d%s", stem, n, ending), n+1 {
		// Windows answers for a folder of that name that access is denied.
		if _, err := os.Lstat(path); err == nil {
			continue
		}
		claim, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			continue
		} else if err != nil {
			return err
		}
		f.target = path
		return claim.Close()
	}
}

func (f *File) commitNew() error {
	if err := f.claimName(); err != nil {
		return err
	}
	err := os.Rename(f.Name(), f.target)
	if err != nil {
		_ = os.Remove(f.target) // the empty claim
	}
	return err
}

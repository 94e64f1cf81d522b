package output

import (
	"errors"
	"os"
	"path/filepath"
)

// RemoveFolder removes a temporary folder with all in it. On Windows, os.RemoveAll deletes through a newer system
// call than os.Remove, and gives up where that is not implemented, as in Wine 8.
func RemoveFolder(folder string) error {
	if os.RemoveAll(folder) == nil {
		return nil
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if path := filepath.Join(folder, entry.Name()); entry.IsDir() {
			err = errors.Join(err, RemoveFolder(path))
		} else {
			err = errors.Join(err, os.Remove(path))
		}
	}
	return errors.Join(err, os.Remove(folder))
}

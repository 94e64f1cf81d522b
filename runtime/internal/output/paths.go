package output

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// Same reports whether two paths lead to one file, by whatever link, or would once it is made.
func Same(a, b string) bool {
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	if first != nil || second != nil {
		return first != nil && second != nil && os.SameFile(first, second)
	}
	firstFolder, firstName := filepath.Split(a)
	secondFolder, secondName := filepath.Split(b)
	first, _ = os.Stat(firstFolder + ".")
	second, _ = os.Stat(secondFolder + ".")
	return firstName != "" && strings.EqualFold(firstName, secondName) && first != nil && second != nil && os.SameFile(first, second)
}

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

package output

import (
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

// Package desktop tells whether a person is at the machine, and shows them a file.
package desktop

import (
	"os"

	"github.com/inconshreveable/mousetrap"
)

// Attended reports whether there is a screen, and no sign of an automated run.
func Attended() bool { return os.Getenv("CI") == "" && hasScreen() }

// FromExplorer reports whether the program was double-clicked in Windows, or had a file dropped on it.
// Its window then closes as soon as it ends.
func FromExplorer() bool { return mousetrap.StartedByExplorer() }

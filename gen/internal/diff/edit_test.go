package diff

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	source   = string(spectest.Document())
	specData = must(specdata.Load(spectest.Files()))
	original = load(source)
)

func load(text string) *Edition {
	return must(Load(must(document.Parse("edition.txt", []byte(text))), specData))
}

// edit replaces words in the line that starts with row. Without words, it replaces the line.
type edit struct{ row, from, to string }

func edited(t *testing.T, edits ...edit) *Edition {
	t.Helper()
	lines := strings.Split(source, "\n")
	for _, e := range edits {
		at := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, e.row) })
		switch {
		case at < 0 || !strings.Contains(lines[at], e.from):
			t.Fatalf("no line starts with %q and holds %q", e.row, e.from)
		case e.from == "":
			lines[at] = e.to
		default:
			lines[at] = strings.Replace(lines[at], e.from, e.to, 1)
		}
	}
	return load(strings.Join(lines, "\n"))
}

// entries returns the first line of each change in the text report.
func entries(report *Report) (lines []string) {
	changes, _, _ := strings.Cut(report.Text(), "\nTo review")
	for line := range strings.Lines(changes) {
		if strings.HasPrefix(line, "  ") && line[2] != ' ' {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}

func reviews(report *Report) (lines []string) {
	for _, review := range report.Review {
		line := string(review.Topic) + " " + review.Subject
		if review.Stops {
			line += " stops"
		}
		lines = append(lines, line)
	}
	return lines
}

package repocheck

import (
	"io/fs"
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/internal/testenv"
)

func TestTheManualsLinksResolve(t *testing.T) {
	files := os.DirFS(testenv.Root(t))
	pages, err := fs.Glob(files, "docs/*.md")
	grouped, _ := fs.Glob(files, "docs/*/*.md") // the pattern is well formed
	pages = append(pages, grouped...)
	if err != nil || pages == nil {
		t.Fatalf("no pages: %v", err)
	}
	for _, page := range append(pages, "README.md") {
		if broken, err := BrokenLinks(files, page); broken != nil || err != nil {
			t.Errorf("%s has the broken links %q (error: %v)", page, broken, err)
		}
	}
}

func TestABrokenLinkIsFound(t *testing.T) {
	files := fstest.MapFS{
		"README.md": {Data: []byte("## One rule: `srsval explain`\n```sh\n# comment\n```\n")},
		"docs/a.md": {Data: []byte("# Top\n[a](#top) [b](../README.md#one-rule-srsval-explain) [c](https://example.org) `f[i](x)`\n" +
			"[d](b.md) [e](#end) [f](../README.md#comment) <img src=\"g.png\">\n[h]: README.md\n")},
	}
	want := []string{"b.md", "#end", "../README.md#comment", "g.png", "README.md"}
	if got, err := BrokenLinks(files, "docs/a.md"); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

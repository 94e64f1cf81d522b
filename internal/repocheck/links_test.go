package repocheck

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/internal/testenv"
)

var (
	fenced      = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	inlineCode  = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`(?m)(?:\]\(|\b(?:src|href)="|^\[[^\]]+\]: +)([^\s)"]+)`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// brokenLinks returns a page's relative links that lead to no file, or to no heading in it.
func brokenLinks(files fs.FS, page string) (broken []string, err error) {
	text, err := fs.ReadFile(files, page)
	for _, found := range link.FindAllSubmatch(inlineCode.ReplaceAll(fenced.ReplaceAll(text, nil), nil), -1) {
		if target := string(found[1]); !strings.Contains(target, ":") && !resolves(files, page, target) {
			broken = append(broken, target)
		}
	}
	return broken, err
}

func resolves(files fs.FS, page, target string) bool {
	name, anchor, _ := strings.Cut(target, "#")
	if name != "" {
		page = path.Join(path.Dir(page), name)
	}
	if anchor == "" || path.Ext(page) != ".md" {
		_, err := fs.Stat(files, page)
		return err == nil
	}
	text, err := fs.ReadFile(files, page)
	return err == nil && slices.ContainsFunc(heading.FindAllStringSubmatch(fenced.ReplaceAllString(string(text), ""), -1), func(found []string) bool {
		return anchor == strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-")
	})
}

func TestTheManualsLinksResolve(t *testing.T) {
	files := os.DirFS(testenv.Root(t))
	pages, err := fs.Glob(files, "docs/*.md")
	grouped, _ := fs.Glob(files, "docs/*/*.md") // the pattern is well formed
	pages = append(pages, grouped...)
	if err != nil || pages == nil {
		t.Fatalf("no pages: %v", err)
	}
	for _, page := range append(pages, "README.md") {
		if broken, err := brokenLinks(files, page); broken != nil || err != nil {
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
	if got, err := brokenLinks(files, "docs/a.md"); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

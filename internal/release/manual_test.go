package main

import (
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/internal/repocheck"
	"github.com/srsval/srsval/internal/testenv"
)

func TestTheShippedManualIsTheUsersAndHasNoDeadLink(t *testing.T) {
	shipped := fstest.MapFS{}
	for _, file := range must(project{testenv.Root(t)}.manual()) {
		shipped[file.name] = &fstest.MapFile{Data: file.data}
	}
	for _, name := range []string{"README.md", "docs/filing/check.md", "docs/database/check.md", "docs/upgrading.md", "docs/page.png"} {
		if shipped[name] == nil {
			t.Errorf("%s is not shipped", name)
		}
	}
	for name, file := range shipped {
		if path.Ext(name) != ".md" {
			continue
		}
		if broken := must(repocheck.BrokenLinks(shipped, name)); broken != nil {
			t.Errorf("%s has the dead links %q", name, broken)
		}
		if strings.Contains(name, "maintain") || name != "README.md" && strings.Contains(string(file.Data), "go generate") {
			t.Errorf("%s is for maintainers, and is shipped", name)
		}
	}
}

func TestALinkOutOfTheArchiveBecomesWords(t *testing.T) {
	const kept = "[a](b.md#top) [c](#end) [d](https://example.org) `f[i](x)`\n```go\ng[i](x)\n```\n"
	page := file{name: "docs/a.md", data: []byte(kept + "See [`lint`](maintain/lint.md#kinds) and [the\ntrace](../generated/TRACE.md).")}
	want := kept + "See `lint` (`docs/maintain/lint.md` in the repository) and the\ntrace (`generated/TRACE.md` in the repository)."
	if got := string(unlinkOthers(page, []file{page, {name: "docs/b.md"}})); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

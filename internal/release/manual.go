package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// forMaintainers is the part of docs/ that is of no use without the repository, and so is in no archive.
const forMaintainers = "docs/maintain/"

// manual returns the README and the users' pages.
func (p project) manual() (files []file, err error) {
	root := os.DirFS(p.root)
	for _, top := range []string{"README.md", "docs"} {
		err := fs.WalkDir(root, top, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || entry.Name()[0] == '.' || strings.HasPrefix(name, forMaintainers) {
				return err
			}
			data, err := fs.ReadFile(root, name)
			files = append(files, file{name, plainMode, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	for i, page := range files {
		if path.Ext(page.name) == ".md" {
			files[i].data = unlinkOthers(page, files)
		}
	}
	return files, nil
}

// codeOrFileLink also matches code, so that a[i](x) there is not taken for a link. Its groups are a link's text and file.
var codeOrFileLink = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`|" + `\[([^\[\]]+)\]\(([^\s:#)]+)(?:#[^\s)]*)?\)`)

// unlinkOthers replaces each link to a file that is not shipped with text that says where the file is.
func unlinkOthers(page file, shipped []file) []byte {
	return codeOrFileLink.ReplaceAllFunc(page.data, func(text []byte) []byte {
		link := codeOrFileLink.FindSubmatch(text)
		target := path.Join(path.Dir(page.name), string(link[2]))
		if link[2] == nil || slices.ContainsFunc(shipped, func(f file) bool { return f.name == target }) {
			return text
		}
		return fmt.Appendf(nil, "%s (`%s` in the repository)", link[1], target)
	})
}

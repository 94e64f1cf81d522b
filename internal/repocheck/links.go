// Package repocheck holds the tests of the repository's own shape: which package may import which,
// which one is an API, two rules of style, and whether the manual's links lead anywhere.
package repocheck

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	fenced      = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	inlineCode  = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`(?m)(?:\]\(|\b(?:src|href)="|^\[[^\]]+\]: +)([^\s)"]+)`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// BrokenLinks returns a page's relative links that lead to no file, or to no heading in it.
func BrokenLinks(files fs.FS, page string) (broken []string, err error) {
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

package repocheck

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

const modulePath = "github.com/srsval/srsval"

// graph gives each package's imports, without those of its tests. The module's own are named as ./gen is.
type graph map[string][]string

func shorten(importPath string) string { return strings.Replace(importPath, modulePath, ".", 1) }

// goOutput runs the go command in the repository, as for the given system.
func goOutput(t *testing.T, system string, args ...string) string {
	t.Helper()
	root := testenv.Root(t)
	// go test caches a result until a file that the test has read changes, so the test lists them all.
	err := filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return err
	})
	testenv.Must(t, err)
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Env, command.Stderr = root, append(os.Environ(), "GOOS="+system, "CGO_ENABLED=0"), t.Output()
	if system == "js" {
		command.Env = append(command.Env, "GOARCH=wasm")
	}
	out, err := command.Output()
	testenv.Must(t, err)
	return string(out)
}

// loadGraph joins the imports of all the systems that srsval is released for.
func loadGraph(t *testing.T) graph {
	t.Helper()
	imports := graph{}
	for _, system := range []string{"windows", "darwin", "linux"} {
		listing := goOutput(t, system, "list", "-deps", "-json=ImportPath,Imports", "./...")
		for decoder := json.NewDecoder(strings.NewReader(listing)); decoder.More(); {
			var listed struct {
				ImportPath string
				Imports    []string
			}
			testenv.Must(t, decoder.Decode(&listed))
			name := shorten(listed.ImportPath)
			all := imports[name]
			for _, imported := range listed.Imports {
				all = append(all, shorten(imported))
			}
			imports[name] = slices.Compact(slices.Sorted(slices.Values(all)))
		}
	}
	return imports
}

// chains returns, for each package that start links, the shortest way there.
func (g graph) chains(start string) map[string]string {
	chains := map[string]string{start: start}
	for queue := []string{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if chains[next] == "" {
				chains[next], queue = chains[queue[0]]+" -> "+next, append(queue, next)
			}
		}
	}
	delete(chains, start)
	return chains
}

// matches reports whether a package fits one of the blank-separated patterns, which may end in /...
func matches(patterns, name string) bool {
	return slices.ContainsFunc(strings.Fields(patterns), func(pattern string) bool {
		tree, isTree := strings.CutSuffix(pattern, "/...")
		return name == tree || isTree && strings.HasPrefix(name, tree+"/")
	})
}

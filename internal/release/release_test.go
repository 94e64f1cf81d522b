package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/internal/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tinyAssembler makes a page of its three parts, one after another.
const tinyAssembler = `package main
import "os"
func main() {
	var page []byte
	for _, name := range os.Args[1:4] {
		part, _ := os.ReadFile(name)
		page = append(page, part...)
	}
	os.WriteFile(os.Args[4], page, 0o666)
}`

// tinyProject writes a module that is released like the real one, and builds in a moment.
func tinyProject(t *testing.T) string {
	t.Helper()
	return testenv.Folder(t, map[string]string{
		"go.mod":                  "module tiny\ngo 1.26\nrequire example.org/lib v0.0.0\nreplace example.org/lib => ./lib\n",
		"README.md":               "read me",
		"docs/maintain/lint.md":   "for maintainers",
		"docs/use.md":             "use me",
		"docs/.DS_Store":          "litter",
		"cmd/srsval/main.go":      "package main\nimport \"example.org/lib/used\"\nfunc main() { used.Print(\"srsval 9.8.7\\nmore\\n\") }\n",
		"cmd/srsgen/main.go":      "package main\nfunc main() {}\n",
		"cmd/srsval/LICENSE.data": "of embedded data",
		"runtime/internal/page/worker/main_js.go": "package main\nimport _ \"example.org/lib/used\"\nfunc main() {}\n",
		"runtime/internal/page/main.go":           tinyAssembler,
		"lib/go.mod":                              "module example.org/lib\ngo 1.26\n",
		"lib/License.txt":                         "of the module",
		"lib/used/notice.go":                      "package used\nimport \"syscall\"\nfunc Print(text string) { syscall.Write(syscall.Stdout, []byte(text)) }\n",
		"lib/used/NOTICE":                         "of a linked package",
		"lib/unused/LICENSE":                      "of a package that is not linked",
	})
}

// snapshot returns every file below a folder.
func snapshot(folder fs.FS) (names []string, content map[string]string) {
	content = map[string]string{}
	_ = fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if !must(entry, err).IsDir() {
			names, content[name] = append(names, name), string(must(fs.ReadFile(folder, name)))
		}
		return nil
	})
	return names, content
}

// unpack checks the page and the one archive of a release against their checksums, and returns the folder
// that the archive unpacks to. The system's tar does that, which on Windows reads zip files too.
func unpack(t *testing.T, released string) string {
	t.Helper()
	_, files := snapshot(os.DirFS(released))
	name := strings.Fields(files[checksumFile])[1]
	line := func(name string) string { return fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(files[name])), name) }
	if len(files) != 3 || files[checksumFile] != line(name)+line("srsval.html") {
		t.Fatalf("%d files, and checksums that do not fit:\n%s", len(files), files[checksumFile])
	}
	elsewhere := t.TempDir()
	run(t, elsewhere, nil, testenv.Program(t, "tar"), "-xf", filepath.Join(released, name))
	return filepath.Join(elsewhere, strings.TrimSuffix(strings.TrimSuffix(name, ".zip"), ".tar.gz"))
}

func TestAnArchiveHoldsTheProgramThePageTheManualAndTheLicences(t *testing.T) {
	root := tinyProject(t)
	released := must(release(t.Context(), filepath.Join(root, "docs"), "", host.String(), io.Discard))
	if _, err := os.Stat(filepath.Join(root, "dist", "srsval-9.8.7", checksumFile)); err != nil {
		t.Error(err)
	}
	got, _ := snapshot(os.DirFS(unpack(t, released)))
	want := []string{
		"README.md", "docs/use.md", "licences/example.org/lib/License.txt", "licences/example.org/lib/used/NOTICE",
		"licences/go/LICENSE", "licences/go/PATENTS", "licences/tiny/cmd/srsval/LICENSE.data", host.binary(), "srsval.html",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the archive holds\n%q, want\n%q", got, want)
	}
}

func TestThePageAloneIsThatOfTheRelease(t *testing.T) {
	root, alone := tinyProject(t), filepath.Join(t.TempDir(), "new", "page.html")
	if err := releasePage(t.Context(), root, alone); err != nil {
		t.Fatal(err)
	}
	page := must(os.ReadFile(alone))
	for _, part := range []string{"\x00asm", "globalThis.Go = class", "example.org/lib/License.txt", "of a linked package", "The Go Authors"} {
		if !bytes.Contains(page, []byte(part)) {
			t.Errorf("the page lacks %q", part)
		}
	}
	released := must(release(t.Context(), root, "", host.String(), io.Discard))
	if !bytes.Equal(page, must(os.ReadFile(filepath.Join(released, "srsval.html")))) {
		t.Error("the release has another page")
	}
}

func TestAReleaseIsTheSameFromAnyFolderAndSettings(t *testing.T) {
	out := t.TempDir()
	checksums := func() []byte {
		released := must(release(t.Context(), tinyProject(t), out, host.String(), io.Discard))
		return must(os.ReadFile(filepath.Join(released, checksumFile)))
	}
	first := checksums()
	t.Setenv("GOFLAGS", "-tags=other")
	t.Setenv("GOAMD64", "v2")
	if second := checksums(); !bytes.Equal(first, second) {
		t.Errorf("the checksums differ:\n%s%s", first, second)
	}
}

func TestAFailureLeavesTheLastReleaseAsItWas(t *testing.T) {
	for _, c := range []struct{ remove, targets, want string }{
		{"lib/License.txt lib/used/NOTICE", host.String(), "example.org/lib has no licence file"},
		{"README.md", host.String(), "README.md"},
		{"lib/used/notice.go", host.String(), "example.org/lib/used"},
		{"", host.String() + ",linux", `no target "linux"`},
	} {
		root, out := tinyProject(t), t.TempDir()
		if err := os.CopyFS(out, fstest.MapFS{"srsval-9.8.7/old": {}}); err != nil {
			t.Fatal(err)
		}
		for name := range strings.FieldsSeq(c.remove) {
			if err := os.Remove(filepath.Join(root, name)); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := release(t.Context(), root, out, c.targets, io.Discard); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
		if left, _ := snapshot(os.DirFS(out)); !slices.Equal(left, []string{"srsval-9.8.7/old"}) || len(must(os.ReadDir(out))) != 1 {
			t.Errorf("after %q the folder holds %q", c.want, left)
		}
	}
}

func TestAnUnconfirmedReadingStopsTheRelease(t *testing.T) {
	const refusing = "package main\nimport \"os\"\nfunc main() { println(os.Args[1], os.Args[2], \"names 1670/2\"); os.Exit(1) }\n"
	root, out := tinyProject(t), t.TempDir()
	testenv.Must(t, os.WriteFile(filepath.Join(root, "cmd", "srsgen", "main.go"), []byte(refusing), 0o644))
	_, err := release(t.Context(), root, out, host.String(), io.Discard)
	if err == nil || !strings.Contains(err.Error(), "confirm --check names 1670/2") || len(must(os.ReadDir(out))) > 0 {
		t.Errorf("got %v, want the generator's refusal and no file", err)
	}
}

func TestWindowsGetsAZip(t *testing.T) {
	windows := target{"windows", "arm64"}
	name, archive, err := pack("srsval-1.2.3", windows, []file{{windows.binary(), programMode, []byte("MZ")}})
	if err != nil || name != "srsval-1.2.3-windows-arm64.zip" {
		t.Fatalf("got %q, %v", name, err)
	}
	names, files := snapshot(must(zip.NewReader(bytes.NewReader(archive), int64(len(archive)))))
	if len(names) != 1 || files["srsval-1.2.3-windows-arm64/srsval.exe"] != "MZ" {
		t.Errorf("the zip holds %q", files)
	}
}

func TestTheManualNamesEveryLinkedModule(t *testing.T) {
	srsval := project{testenv.Root(t)}
	page := string(must(os.ReadFile(filepath.Join(srsval.root, "docs", "third-party.md"))))
	for _, system := range []target{{"windows", "amd64"}, {"darwin", "amd64"}, {"linux", "amd64"}, browser} {
		for module := range must(srsval.linked(t.Context(), system)) {
			if !module.Main && module.Path != "go" && !strings.Contains(page, "`"+module.Path+"`") {
				t.Errorf("docs/third-party.md lacks %s, which is linked for %s", module.Path, system)
			}
		}
	}
}

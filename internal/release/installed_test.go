package main

import (
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

var installed = flag.Bool("installed", os.Getenv("CI") != "", "build and try srsval as its users get it, which takes minutes on a cold cache")

func slow(t *testing.T) {
	t.Helper()
	if !*installed {
		t.Skip("builds srsval anew: give -installed, or set CI")
	}
}

func try(t *testing.T, folder string, env []string, program string, args ...string) (output string, status int) {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Env = folder, append(os.Environ(), env...)
	out, err := command.CombinedOutput()
	if exit := new(exec.ExitError); err != nil && !errors.As(err, &exit) {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(out)), command.ProcessState.ExitCode()
}

func run(t *testing.T, folder string, env []string, program string, args ...string) string {
	t.Helper()
	output, status := try(t, folder, env, program, args...)
	if status != 0 {
		t.Fatalf("%s %q exits %d:\n%s", program, args, status, output)
	}
	return output
}

// tryAsAUser runs, in an empty folder, commands that need each kind of embedded file.
func tryAsAUser(t *testing.T, binary string) {
	t.Helper()
	folder := t.TempDir()
	for _, step := range []struct {
		args   string
		status int
		want   string
	}{
		{"demo", 0, "3 fatal findings and 3 warnings"},
		{"demo --write sample.db", 0, "sample.db"},
		{"validate sample.db", 1, "1672/5"},
		{"validate sample.db --format html", 1, "</html>"},
		{"explain 1672/5", 0, "func rule1672_5("},
		{"explain 1010/7", 0, "runtime/extended/"},
		{"ref", 0, "built in"},
	} {
		output, status := try(t, folder, nil, binary, strings.Fields(step.args)...)
		if status != step.status || !strings.Contains(output, step.want) {
			t.Errorf("srsval %s exits %d, want %d and %q in:\n%s", step.args, status, step.status, step.want, output)
		}
	}
}

func TestTheArchiveRunsElsewhere(t *testing.T) {
	slow(t)
	folder := unpack(t, must(release(t.Context(), testenv.Root(t), t.TempDir(), host.String(), io.Discard)))
	tryAsAUser(t, filepath.Join(folder, host.binary()))
	for _, name := range []string{
		"srsval.html", "README.md", "docs/filing/check.md", "licences/go/LICENSE", "licences/modernc.org/sqlite/LICENSE",
		"licences/github.com/srsval/srsval/runtime/internal/earth/outlines/LICENSE.world-atlas",
	} {
		if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
			t.Error(err)
		}
	}
}

// The module comes from a scratch repository of the working tree, as a module zip, and the other
// modules from this machine's cache. Neither git nor go is allowed anything but files.
func TestGoInstall(t *testing.T) {
	slow(t)
	const modulePath = "github.com/srsval/srsval"
	git, root, scratch := testenv.Program(t, "git"), testenv.Root(t), t.TempDir()
	repository, config := filepath.Join(scratch, "srsval.git"), filepath.Join(scratch, "gitconfig")
	env := []string{"GIT_CONFIG_GLOBAL=" + config, "GIT_CONFIG_NOSYSTEM=1", "GIT_ALLOW_PROTOCOL=file"}
	for key, value := range map[string]string{
		"url." + fileURL(repository) + ".insteadOf": "https://" + modulePath, "user.name": "test", "user.email": "test@example.org",
	} {
		run(t, scratch, env, git, "config", "--file", config, key, value)
	}
	run(t, scratch, env, git, "init", "--bare", repository)
	run(t, root, env, git, "--git-dir", repository, "--work-tree", root, "add", "--all")
	run(t, root, env, git, "--git-dir", repository, "--work-tree", root, "commit", "--message", "The working tree")
	commit := run(t, scratch, env, git, "--git-dir", repository, "rev-parse", "HEAD")

	// A cache of its own keeps this made-up version out of the machine's. -trimpath lets it share
	// compiled packages with the release.
	downloads := filepath.Join(run(t, root, nil, "go", "env", "GOMODCACHE"), "cache", "download")
	run(t, root, nil, "go", "list", "-deps", mainPackage) // fills that cache on a fresh machine
	env = append(env, pinned...)
	env = append(env, "GOFLAGS=-modcacherw -trimpath", "GOMODCACHE="+filepath.Join(scratch, "modules"), "GOBIN="+scratch,
		"GOPROXY="+fileURL(downloads), "GOPRIVATE="+modulePath, "GONOPROXY="+modulePath, "GOSUMDB=off", "GOTOOLCHAIN=local")
	run(t, scratch, env, "go", "install", modulePath+"/cmd/srsval@latest")

	binary := filepath.Join(scratch, host.binary())
	tryAsAUser(t, binary)
	if version := run(t, scratch, nil, binary, "version"); !strings.Contains(version, commit[:12]) {
		t.Errorf("the version does not name commit %s:\n%s", commit, version)
	}
}

func fileURL(path string) string {
	return "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/")
}

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const (
	program          = "srsval"
	generatorPackage = "./cmd/srsgen"
	mainPackage      = "./cmd/" + program
)

// pinned overrides the settings of the builder's machine that would change the binary.
var pinned = []string{"CGO_ENABLED=0", "GOFLAGS=-mod=readonly -trimpath", "GOWORK=off", "GOAMD64=v1", "GOARM64=v8.0", "GOEXPERIMENT=", "GOFIPS140=off"}

// target is a system to build for.
type target struct{ os, arch string }

var host = target{runtime.GOOS, runtime.GOARCH}

func (t target) String() string { return t.os + "/" + t.arch }

func (t target) binary() string {
	if t.os == "windows" {
		return program + ".exe"
	}
	return program
}

// main is the package that is built for the target.
func (t target) main() string {
	if t == browser {
		return enginePackage
	}
	return mainPackage
}

// project is the module that is released.
type project struct{ root string }

func findProject(ctx context.Context, inside string) (project, error) {
	root, err := project{inside}.goTool(ctx, host, "list", "-m", "-f", "{{.Dir}}")
	return project{root}, err
}

// goTool runs the go command, and returns what it printed.
func (p project) goTool(ctx context.Context, target target, args ...string) (string, error) {
	return p.goWith(ctx, target, nil, args)
}

// runTool runs a program that helps to make the release and is no part of it. It is built without -trimpath and with
// the machine's choice of cgo, as tests are, since Go would otherwise compile every package that it imports again.
func (p project) runTool(ctx context.Context, args ...string) error {
	usual := []string{"CGO_ENABLED=" + os.Getenv("CGO_ENABLED"), "GOFLAGS=-mod=readonly"}
	_, err := p.goWith(ctx, host, usual, append([]string{"run"}, args...))
	return err
}

// goWith is goTool with settings that override the pinned ones.
func (p project) goWith(ctx context.Context, target target, settings, args []string) (string, error) {
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir, command.Stderr = p.root, &stderr
	command.Env = slices.Concat(os.Environ(), pinned, settings, []string{"GOOS=" + target.os, "GOARCH=" + target.arch})
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

func (p project) parseTargets(ctx context.Context, list string) (targets []target, err error) {
	known, err := p.goTool(ctx, host, "tool", "dist", "list")
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Compact(slices.Sorted(strings.SplitSeq(list, ","))) {
		if !slices.Contains(strings.Fields(known), name) {
			return nil, fmt.Errorf(`there is no target %q: "go tool dist list" names them`, name)
		}
		system, arch, _ := strings.Cut(name, "/")
		targets = append(targets, target{system, arch})
	}
	return targets, nil
}

// version runs the program to get its version, so that an archive's name cannot disagree with it.
func (p project) version(ctx context.Context) (string, error) {
	out, err := p.goTool(ctx, host, "run", mainPackage, "version")
	if err != nil {
		return "", err
	}
	var version string
	if _, err := fmt.Sscanf(out, program+" %s", &version); err != nil {
		return "", fmt.Errorf("%s version printed %q: %w", program, out, err)
	}
	return version, nil
}

func (p project) build(ctx context.Context, target target) (file, error) {
	folder, err := os.MkdirTemp("", "srsval-release-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, target.binary())
	if _, err := p.goTool(ctx, target, "build", "-ldflags=-s -w", "-o", path, target.main()); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(path)
	return file{target.binary(), programMode, data}, err
}

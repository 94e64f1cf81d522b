package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const (
	pageName = program + ".html"
	// The assembler is a separate program, because only code under runtime/ may import its internal packages.
	assemblerPackage = "./runtime/internal/page"
	enginePackage    = assemblerPackage + "/worker"
)

var browser = target{"js", "wasm"}

// releasePage writes only the page. A file at the path is replaced only by a whole one.
func releasePage(ctx context.Context, inside, path string) error {
	project, err := findProject(ctx, inside)
	if err != nil {
		return err
	}
	page, err := project.page(ctx)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	staged := path + ".part"
	defer os.Remove(staged)
	if err := os.WriteFile(staged, page.data, 0o666); err != nil {
		return err
	}
	return os.Rename(staged, path)
}

// page builds the validator for a browser, and has it put into one HTML file with its loader and its licences.
func (p project) page(ctx context.Context) (file, error) {
	licences, err := p.licences(ctx, browser)
	if err != nil {
		return file{}, err
	}
	engine, err := p.build(ctx, browser)
	if err != nil {
		return file{}, err
	}
	goroot, err := p.goTool(ctx, host, "env", "GOROOT")
	if err != nil {
		return file{}, err
	}
	folder, err := os.MkdirTemp("", "srsval-release-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(folder)
	wasm, notice, page := filepath.Join(folder, "engine.wasm"), filepath.Join(folder, "licences.txt"), filepath.Join(folder, pageName)
	for path, data := range map[string][]byte{wasm: engine.data, notice: asOneText(licences)} {
		if err := os.WriteFile(path, data, 0o666); err != nil {
			return file{}, err
		}
	}
	if err := p.runTool(ctx, assemblerPackage, wasm, filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"), notice, page); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(page)
	return file{pageName, plainMode, data}, err
}

func asOneText(licences []file) (text []byte) {
	for _, licence := range licences {
		text = fmt.Appendf(text, "==== %s ====\n\n%s\n\n", strings.TrimPrefix(licence.name, "licences/"), licence.data)
	}
	return text
}

package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

const checksumFile = "SHA256SUMS"

// release builds the module that contains the folder inside, and returns the folder of its archives. That folder
// appears, or replaces the one of the same version, only when every archive is made.
func release(ctx context.Context, inside, out, targetList string, progress io.Writer) (string, error) {
	project, err := findProject(ctx, inside)
	if err != nil {
		return "", err
	}
	targets, err := project.parseTargets(ctx, targetList)
	if err != nil {
		return "", err
	}
	if err := project.runTool(ctx, generatorPackage, "confirm", "--check"); err != nil {
		return "", fmt.Errorf("only confirmed readings are released: %w", err)
	}
	version, err := project.version(ctx)
	if err != nil {
		return "", err
	}
	name, out := program+"-"+version, cmp.Or(out, filepath.Join(project.root, "dist"))
	if err := os.MkdirAll(out, 0o777); err != nil {
		return "", err
	}
	// Beside the result, so that a rename can put it in place.
	scratch, err := os.MkdirTemp(out, ".part-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	staged, final := filepath.Join(scratch, "new"), filepath.Join(out, name)
	if err := project.writeArchives(ctx, staged, name, targets, progress); err != nil {
		return "", err
	}
	return final, replace(final, staged, filepath.Join(scratch, "old"))
}

func (p project) writeArchives(ctx context.Context, folder, name string, targets []target, progress io.Writer) error {
	if err := os.Mkdir(folder, 0o777); err != nil {
		return err
	}
	var checksums []byte
	write := func(name string, data []byte) error {
		checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(data), name)
		return os.WriteFile(filepath.Join(folder, name), data, 0o666)
	}
	fmt.Fprintln(progress, "building", pageName)
	page, err := p.page(ctx)
	if err != nil {
		return fmt.Errorf("%s: %w", pageName, err)
	}
	for _, target := range targets {
		fmt.Fprintln(progress, "building", target)
		files, err := p.contents(ctx, target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fileName, archive, err := pack(name, target, append(files, page))
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := write(fileName, archive); err != nil {
			return err
		}
	}
	if err := write(page.name, page.data); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, checksumFile), checksums, 0o666)
}

// contents returns what one target's archive holds besides the page.
func (p project) contents(ctx context.Context, target target) ([]file, error) {
	manual, err := p.manual()
	if err != nil {
		return nil, err
	}
	licences, err := p.licences(ctx, target)
	if err != nil {
		return nil, err
	}
	binary, err := p.build(ctx, target)
	return slices.Concat([]file{binary}, manual, licences), err
}

// replace moves staged to final. An existing final is first moved to backup, and is restored if the move fails.
func replace(final, staged, backup string) error {
	if err := os.Rename(final, backup); errors.Is(err, fs.ErrNotExist) {
		return os.Rename(staged, final)
	} else if err != nil {
		return err
	}
	if err := os.Rename(staged, final); err != nil {
		return errors.Join(err, os.Rename(backup, final))
	}
	return nil
}

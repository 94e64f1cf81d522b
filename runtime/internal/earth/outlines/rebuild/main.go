// Rebuild makes outlines.zip from areas.toml and the file countries-10m.json of the npm package
// world-atlas 2.0.2. It is not part of go generate, since that file is not in the repository.
//
//	npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz
//	go run ./runtime/internal/earth/outlines/rebuild package/countries-10m.json runtime/internal/earth/outlines
package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: rebuild countries-10m.json FOLDER, where FOLDER holds areas.toml")
		os.Exit(2)
	}
	if err := rebuild(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "rebuild:", err)
		os.Exit(1)
	}
}

func rebuild(atlasPath, folder string) error {
	countries, err := readAtlas(atlasPath)
	if err != nil {
		return err
	}
	areas, err := readTable(filepath.Join(folder, "areas.toml"))
	if err != nil {
		return err
	}
	rings, err := areas.assign(countries)
	if err != nil {
		return err
	}
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, symbol := range slices.Sorted(maps.Keys(rings)) {
		file, err := archive.Create(symbol)
		if err != nil {
			return err
		}
		outline := packed.Outline{Sparse: slices.Contains(areas.Sparse, symbol), Rings: rings[symbol]}
		if _, err := file.Write(outline.Encode()); err != nil {
			return err
		}
	}
	// The digest lets a test notice that the table changed and the archive did not.
	if err := archive.SetComment(areas.digest); err != nil {
		return err
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "outlines.zip"), content.Bytes(), 0o644)
}

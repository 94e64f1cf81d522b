// Command page puts srsval.html together, for internal/release, which builds the engine and gathers the licences.
//
//	page ENGINE.wasm wasm_exec.js LICENCES.txt OUTPUT.html
package main

import (
	"context"
	"fmt"
	"os"
)

func main() {
	if len(os.Args) != 5 {
		fmt.Fprintln(os.Stderr, "to build the page, run: go run ./internal/release -page srsval.html")
		os.Exit(2)
	}
	if err := write(os.Args[1], os.Args[2], os.Args[3], os.Args[4]); err != nil {
		fmt.Fprintln(os.Stderr, "page:", err)
		os.Exit(1)
	}
}

func write(engine, loader, licences, output string) (err error) {
	var given parts
	for path, content := range map[string]*[]byte{engine: &given.engine, loader: &given.loader, licences: &given.licences} {
		*content, err = os.ReadFile(path)
		if err != nil {
			return err
		}
	}
	page, err := assemble(context.Background(), given)
	if err != nil {
		return err
	}
	return os.WriteFile(output, page, 0o666)
}

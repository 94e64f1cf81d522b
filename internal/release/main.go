// Command release builds srsval's release archives, its page and their checksums, with nothing but Go.
// The same commit and version of Go give the same bytes.
//
//	go run ./internal/release [-out dist] [-targets linux/amd64,windows/amd64]
//	go run ./internal/release -page srsval.html
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

const allTargets = "windows/amd64,windows/arm64,darwin/amd64,darwin/arm64,linux/amd64,linux/arm64"

func main() {
	out := flag.String("out", "", "the `folder` to put the release's folder in (default: dist in the repository)")
	targets := flag.String("targets", allTargets, "the systems to build for, as a `list` of GOOS/GOARCH")
	page := flag.String("page", "", "build only the page, as this `file`")
	flag.Parse()
	if flag.NArg() > 0 || *page != "" && flag.NFlag() > 1 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	made := *page
	if made != "" {
		err = releasePage(ctx, ".", made)
	} else {
		made, err = release(ctx, ".", *out, *targets, os.Stderr)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
	fmt.Println(made)
}

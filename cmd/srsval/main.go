// Command srsval validates earth-station notices in an SRS database against BR's rules.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/srsval/srsval/runtime/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second Ctrl-C then ends the program at once.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

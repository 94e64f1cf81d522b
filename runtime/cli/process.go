package cli

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	goruntime "runtime"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime/internal/output"
)

var errInterrupted = errors.New("interrupted: the run is not complete")

// grace is how long an interrupted run has to end by itself.
const grace = 2 * time.Second

// Main runs srsval with the process's arguments, streams and signals, and returns its exit status.
func Main() int {
	paceCollector()
	cobra.MousetrapHelpText = "" // or cobra would refuse a start from Explorer
	// Otherwise a closed pipe would kill the process before it has removed its temporary files.
	signal.Ignore(syscall.SIGPIPE)
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	return (&app{catalogue: rules.Catalogue, stdout: os.Stdout, stderr: os.Stderr, launcher: newLauncher()}).runUntil(signals, os.Args[1:])
}

// runUntil cancels the run at a signal. If the run does not end, as on a dead network drive, it is
// abandoned after a short wait or at a second signal.
func (a *app) runUntil(signals <-chan os.Signal, args []string) int {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	ended := make(chan int, 1)
	go func() { ended <- a.run(ctx, args) }()
	select {
	case status := <-ended:
		return status
	case <-signals:
		cancel()
	}
	select {
	case status := <-ended:
		return status
	case <-signals:
	case <-time.After(grace):
	}
	output.DiscardAll()
	// Standard error may be the very pipe that the run is stuck on.
	giveUp, stop := context.WithTimeout(context.Background(), grace/10)
	defer stop()
	printError(interruptible{a.stderr, giveUp.Done()}, errInterrupted)
	return statusFailed
}

// closedPipeErrors holds what a write gives once the reader has gone. Those of Windows are
// ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED.
var closedPipeErrors = closedPipeErrorsOn(goruntime.GOOS)

func closedPipeErrorsOn(system string) []syscall.Errno {
	if system == "windows" {
		return []syscall.Errno{109, 232, 233}
	}
	return []syscall.Errno{syscall.EPIPE}
}

// isClosedPipe is true only of a file: the same error from a connection means that a server was lost.
func isClosedPipe(err error, known []syscall.Errno) bool {
	var file *fs.PathError
	var number syscall.Errno
	return errors.As(err, &file) && file.Op == "write" && errors.As(file, &number) && slices.Contains(known, number)
}

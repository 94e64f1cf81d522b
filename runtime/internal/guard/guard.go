// Package guard turns a panic into an error, so that a run is tidied up after one, in whichever goroutine.
package guard

import (
	"context"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// Run returns the work's error, or its panic as one.
func Run(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the run crashed, which is a fault of srsval: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}

// Group is an errgroup.Group whose goroutines Run their work.
type Group struct{ *errgroup.Group }

// NewGroup is errgroup.WithContext.
func NewGroup(ctx context.Context) (Group, context.Context) {
	group, ctx := errgroup.WithContext(ctx)
	return Group{group}, ctx
}

// Go starts the work.
func (g Group) Go(work func() error) { g.Group.Go(func() error { return Run(work) }) }

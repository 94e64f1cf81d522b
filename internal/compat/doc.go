// Package compat has only tests. They compare today's commands with what each release wrote and
// printed, which is kept in testdata/released.
package compat

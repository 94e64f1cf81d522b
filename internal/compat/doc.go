// Package compat has only tests. They hold today's commands against what each release wrote and
// printed, which is kept in testdata/released.
package compat

// Package repocheck holds the tests of the repository's own shape: which package may import which,
// which one is an API, and whether the manual's links lead anywhere.
package repocheck

// Package runtime is the vocabulary that the generated rules are written in: values, rows,
// outcomes and the catalogue's types. What "missing" and each comparison mean is settled here, once.
//
// It is exported only because generated code must import it, and it changes with the generator.
// It is not an API: programs use package validator.
package runtime

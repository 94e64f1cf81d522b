//go:build generate

package runtime

// The directive stands in a folder that sorts after generated/. `go generate ./...` lists every file first and
// reads the packages in order, so it would fail on a file that srsgen had removed by then.

//go:generate go run ../cmd/srsgen generate

package validator

import (
	"context"
	"log"
	"os"
	"testing"

	"github.com/srsval/srsval/runtime/internal/sample"
)

// TestMain runs the tests and examples in a folder that holds sample.db.
func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "srsval-test-")
	if err == nil {
		err = os.Chdir(folder)
	}
	if err == nil {
		err = sample.Write(context.Background(), "sample.db", sample.Demo())
	}
	if err != nil {
		log.Fatal(err)
	}
	m.Run()
	_ = os.Chdir(os.TempDir()) // Windows does not remove the current folder
	_ = os.RemoveAll(folder)
}

package validator

import (
	"context"
	"log"
	"os"
	"testing"

	"github.com/srsval/srsval/runtime/cli"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// asCommand is the variable that makes the test program act as srsval.
const asCommand = "SRSVAL_TEST_AS_COMMAND"

// packageFolder is where the tests were started.
var packageFolder, _ = os.Getwd()

// TestMain runs the tests and examples in a folder that holds sample.db.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		os.Exit(cli.Main())
	}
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

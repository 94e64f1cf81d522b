package table

import (
	"bytes"
	"context"
	"errors"
	"io"
	"testing"

	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func TestAnInterruptionEndsThePackingOfAWorkbook(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	run := reporttest.Run
	run.Interrupted = ctx.Done()
	var out bytes.Buffer
	w, err := beginXLSX(&out, run)
	reporttest.NoError(t, err)
	defer w.(io.Closer).Close()
	reporttest.NoError(t, w.Notice(reporttest.Notice("a", 10)))
	cancel()
	for _, err := range []error{w.Notice(reporttest.Notice("a", 1)), w.End(reporttest.Summary)} {
		if !errors.Is(err, context.Canceled) || out.Len() > 0 {
			t.Errorf("%d bytes were written: %v", out.Len(), err)
		}
	}
}

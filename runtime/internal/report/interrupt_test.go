package report

import (
	"bytes"
	"context"
	"errors"
	"io"
	"testing"
)

func TestAnInterruptionEndsThePackingOfAWorkbook(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	run := bareRun
	run.Interrupted = ctx.Done()
	var out bytes.Buffer
	w, err := beginXLSX(&out, run)
	noError(t, err)
	defer w.(io.Closer).Close()
	noError(t, w.Notice(noticeSaying("a", 10)))
	cancel()
	for _, err := range []error{w.Notice(noticeSaying("a", 1)), w.End(oneNotice)} {
		if !errors.Is(err, context.Canceled) || out.Len() > 0 {
			t.Errorf("%d bytes were written: %v", out.Len(), err)
		}
	}
}

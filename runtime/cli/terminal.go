package cli

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/srsval/srsval/runtime/internal/config"
)

// isTerminal is a variable so that tests can pretend to have one.
var isTerminal = func(out io.Writer) bool {
	file, isFile := out.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

// wantsColour follows no-color.org for a stream that is a terminal.
func wantsColour(out io.Writer) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && enableColour(out)
}

// progress shows, on a terminal, how far a long run has come. The run only counts, and a goroutine draws.
type progress struct {
	config.Progress
	// stop erases the bar. It may be called again.
	stop func()
}

const (
	quietFor    = 500 * time.Millisecond
	redrawEvery = 100 * time.Millisecond
)

func startProgress(out io.Writer) *progress {
	p := &progress{stop: func() {}}
	if !isTerminal(out) || os.Getenv("TERM") == "dumb" {
		return p
	}
	stopping := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() { p.draw(out, stopping) })
	p.stop = sync.OnceFunc(func() {
		close(stopping)
		drawing.Wait()
	})
	return p
}

// draw ignores the errors of writing: the bar is a courtesy, and must not end a run.
func (p *progress) draw(out io.Writer, stopping <-chan struct{}) {
	var bar *progressbar.ProgressBar
	erase := func() {
		if bar != nil {
			_ = bar.Clear()
		}
	}
	defer erase()
	var shownTotal int64
	for wait := quietFor; ; wait = redrawEvery {
		select {
		case <-stopping:
			return
		case <-time.After(wait):
		}
		title, done, total := "Validating "+p.Unit(), p.Done.Load(), p.Total.Load()
		if total == 0 {
			title, done, total = "Reading rows", p.Rows.Load(), -1
		}
		if total != shownTotal {
			erase()
			shownTotal = total
			bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(title),
				progressbar.OptionShowCount(), progressbar.OptionSetWidth(20), progressbar.OptionSetTheme(progressbar.ThemeASCII),
				progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionClearOnFinish())
		}
		_ = bar.Set64(done)
	}
}

// barEraser erases the bar before the first byte of a report that goes to the same terminal.
type barEraser struct {
	out      io.Writer
	progress *progress
}

func (w barEraser) Write(data []byte) (int, error) {
	w.progress.stop()
	return w.out.Write(data)
}

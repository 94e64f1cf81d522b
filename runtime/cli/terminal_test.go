package cli

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func pretendTerminal(t *testing.T) {
	original := isTerminal
	isTerminal = func(io.Writer) bool { return true }
	t.Cleanup(func() { isTerminal = original })
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
}

func TestColourIsOnlyForATerminalThatWantsIt(t *testing.T) {
	source := twoStations(t)
	coloured := func() bool { return strings.Contains(srsval(t, "validate", source).stdout, "\x1b[") }
	if coloured() {
		t.Error("colour in a pipe")
	}
	pretendTerminal(t)
	if !coloured() {
		t.Error("no colour on a terminal")
	}
	t.Setenv("NO_COLOR", "1")
	if coloured() {
		t.Error("colour in spite of NO_COLOR")
	}
	wantStatus(t, srsval(t, "validate", source, "--format", "xlsx"), 2, "give --output report.xlsx")
}

// screen is a buffer that the bar's goroutine and the test can share.
type screen struct {
	sync.Mutex
	text bytes.Buffer
}

func (s *screen) Write(text []byte) (int, error) {
	s.Lock()
	defer s.Unlock()
	return s.text.Write(text)
}

func (s *screen) after(wait time.Duration) string {
	time.Sleep(wait)
	synctest.Wait()
	s.Lock()
	defer s.Unlock()
	return s.text.String()
}

func TestProgressShowsOnlyOnALongRun(t *testing.T) {
	pretendTerminal(t)
	synctest.Test(t, func(t *testing.T) {
		var shown screen
		progress := startProgress(&shown)
		progress.Rows.Store(4096)
		if early := shown.after(quietFor / 2); early != "" {
			t.Errorf("a short run shows %q", early)
		}
		wantText(t, shown.after(time.Second), "Reading rows", "4096")
		progress.Total.Store(200)
		progress.Done.Store(50)
		wantText(t, shown.after(time.Second), "Validating notices", "25%", "50/200")
		progress.stop()
		if text := shown.after(0); !strings.HasSuffix(text, " \r") {
			t.Errorf("the bar is not erased: %q", text[len(text)-80:])
		}
	})
}

func TestTheShellCompletesValues(t *testing.T) {
	wantText(t, srsval(t, "completion", "powershell").stdout, "Register-ArgumentCompleter")
	for flag, value := range map[string]string{"--format": "xlsx\n", "--rule": "1670/2\n", "--item": "emiss.pep_max\n", "--severity": "fatal\n"} {
		wantText(t, srsval(t, "__complete", "validate", flag, "").stdout, value)
	}
}

package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// earlierReport returns a file that exists, in a folder that is also made the temporary one.
func earlierReport(t *testing.T) (path string, wantUnchanged func()) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	path = filepath.Join(folder, "report")
	must(t, os.WriteFile(path, []byte("an earlier report"), 0o644))
	return path, testenv.Untouched(t, folder)
}

// onRule returns a catalogue that calls act whenever the rule on an emission's peak power runs.
func onRule(act func(*runtime.Row)) *runtime.Catalogue {
	return runtest.Changed(func(rule *runtime.Rule) {
		if check := rule.Check; rule.ID == "1670/2" {
			rule.Check = func(row *runtime.Row) runtime.Outcome {
				act(row)
				return check(row)
			}
		}
	})
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func runInto(ctx context.Context, catalogue *runtime.Catalogue, stdout io.Writer, args ...string) outcome {
	var stderr bytes.Buffer
	status := (&app{catalogue: catalogue, stdout: stdout, stderr: &stderr}).run(ctx, args)
	return outcome{status: status, stderr: stderr.String()}
}

func TestARuleThatPanicsIsNotCheckedAndTheRunGoesOn(t *testing.T) {
	t.Parallel()
	crashing := onRule(func(row *runtime.Row) {
		if row.Parent.Parent.Parent.Cells[0].String() == "119500101" {
			panic("injected")
		}
	})
	faulty := runtest.SQLite(t, everyBaseWithFaults())
	want, got := validate(t, faulty), runWith(t, crashing, validateArgs(faulty)...).result(t)
	want.findings = slices.DeleteFunc(want.findings, func(f line) bool { return f.Rule == "1670/2" && string(f.NtcID) == "119500101" })
	if diff := cmp.Diff(want.findings, got.findings); diff != "" || got.status != statusFailed {
		t.Errorf("exit status %d, and the other findings (-want +got):\n%s", got.status, diff)
	}
	wantText(t, fmt.Sprint(got.summary.Unchecked), "{1670/2 the check crashed, which is a fault of srsval: injected 1}")

	clean := database(t, "gso")
	for format, says := range map[string]string{"text": "The run is not complete", "html": "incomplete, since a check crashed", "junit": `errors="1"`} {
		got := runWith(t, crashing, "validate", clean, "--format", format)
		wantText(t, got.stdout, says)
		if got.status != statusFailed {
			t.Errorf("%s: exit status %d", format, got.status)
		}
	}
}

func TestAPanicOutsideARuleFailsTheRun(t *testing.T) {
	source := database(t, "gso")
	path, wantUnchanged := earlierReport(t)
	broken := *rules.Catalogue
	broken.Schema = nil
	runWith(t, &broken, "validate", source, "--output", path).wantRefusal(t, "the run crashed, which is a fault of srsval")
	wantUnchanged()
}

func TestAnInterruptionLeavesTheEarlierReport(t *testing.T) {
	source := database(t, "gso")
	path, wantUnchanged := earlierReport(t)
	for _, format := range reportFormats.Names() {
		for _, early := range []bool{true, false} {
			ctx, cancel := context.WithCancel(t.Context())
			if early {
				cancel()
			}
			got := runInto(ctx, onRule(func(*runtime.Row) { cancel() }), io.Discard,
				"validate", source, "--format", format, "--output", path, "--write-baseline", path+".toml", "--reason", "known")
			cancel()
			if got.status != statusFailed || got.stderr != "srsval: interrupted: the run is not complete\n" {
				t.Errorf("%s: exit status %d: %s", format, got.status, got.stderr)
			}
			wantUnchanged()
		}
	}
}

func TestAnInterruptionDoesNotWaitForABlockedReader(t *testing.T) {
	source := runtest.SQLite(t, maker.EqualAssignments.Script(500))
	_, wantUnchanged := earlierReport(t)
	for _, format := range reportFormats.Names() {
		ctx, cancel := context.WithCancel(t.Context())
		blocked := writerFunc(func([]byte) (int, error) {
			cancel()
			<-t.Context().Done()
			return 0, io.ErrClosedPipe
		})
		runInto(ctx, rules.Catalogue, blocked, "validate", source, "--format", format).wantRefusal(t, "interrupted")
		wantUnchanged()
	}
}

func TestARunThatIsStuckIsLeftBehindAtASecondSignal(t *testing.T) {
	source := database(t, "gso")
	path, wantUnchanged := earlierReport(t)
	signals := make(chan os.Signal)
	stuck := onRule(func(*runtime.Row) {
		signals <- os.Interrupt
		signals <- os.Interrupt
		select {}
	})
	var stderr bytes.Buffer
	status := (&app{catalogue: stuck, stdout: io.Discard, stderr: &stderr}).runUntil(signals, []string{"validate", source, "--output", path})
	outcome{status: status, stderr: stderr.String()}.wantRefusal(t, "interrupted")
	wantUnchanged()
}

func TestAReportThatCannotBeWrittenWritesNoBaseline(t *testing.T) {
	source := database(t, "gso")
	path, wantUnchanged := earlierReport(t)
	full := writerFunc(func([]byte) (int, error) { return 0, &fs.PathError{Op: "write", Path: "out", Err: syscall.ENOSPC} })
	for _, format := range reportFormats.Names() {
		runInto(t.Context(), rules.Catalogue, full, "validate", source, "--format", format, "--reason", "known", "--write-baseline", path+".toml").
			wantRefusal(t, "no space left")
		wantUnchanged()
	}
}

func TestClosedPipesAreKnownOnEverySystem(t *testing.T) {
	writing := func(number syscall.Errno) error {
		return fmt.Errorf("report: %w", &fs.PathError{Op: "write", Path: "/dev/stdout", Err: number})
	}
	for _, c := range []struct {
		system string
		err    error
		want   bool
	}{
		{"linux", writing(syscall.EPIPE), true},
		{"linux", writing(syscall.ENOSPC), false},
		{"linux", os.NewSyscallError("write", syscall.EPIPE), false}, // a connection
		{"windows", writing(109), true},                              // ERROR_BROKEN_PIPE
		{"windows", writing(232), true},                              // ERROR_NO_DATA
		{"windows", writing(112), false},                             // ERROR_DISK_FULL
	} {
		if got := isClosedPipe(c.err, closedPipeErrorsOn(c.system)); got != c.want {
			t.Errorf("on %s, %v is a closed pipe: %v", c.system, c.err, got)
		}
	}
}

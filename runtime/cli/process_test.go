//go:build linux

package cli

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// asProcess, in the environment, makes the test program be srsval, under the condition that it names.
const asProcess = "SRSVAL_TEST_PROCESS"

const (
	plainly      = "plainly"
	withFullDisk = "full disk"
	asNobody     = "nobody"
)

func TestMain(m *testing.M) {
	var err error
	switch os.Getenv(asProcess) {
	case "":
		os.Exit(m.Run())
	case withFullDisk:
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 512, Max: 512})
	case asNobody:
		if os.Geteuid() == 0 {
			err = syscall.Setuid(65534)
		}
	}
	if err != nil {
		panic(err)
	}
	os.Exit(Main())
}

type process struct {
	*exec.Cmd
	stdout io.ReadCloser
	stderr bytes.Buffer
}

func start(t *testing.T, condition string, args ...string) *process {
	program, err := os.Executable()
	must(t, err)
	p := &process{Cmd: exec.CommandContext(t.Context(), program, args...)}
	p.Env, p.Stderr = append(os.Environ(), asProcess+"="+condition, "GORACE=atexit_sleep_ms=0"), &p.stderr
	p.stdout, err = p.StdoutPipe()
	must(t, err)
	must(t, p.Start())
	return p
}

// writing returns once the report has begun.
func (p *process) writing(t *testing.T) *process {
	_, err := p.stdout.Read(make([]byte, 1))
	must(t, err)
	return p
}

// wait reads no more of the output.
func (p *process) wait() outcome {
	_ = p.Wait() // the status tells
	return outcome{status: p.ProcessState.ExitCode(), stderr: p.stderr.String()}
}

func (p *process) finish(t *testing.T) outcome {
	printed, err := io.ReadAll(p.stdout)
	must(t, err)
	got := p.wait()
	got.stdout = string(printed)
	return got
}

// longReport returns a source whose report fills a pipe, and in JUnit needs a temporary file.
func longReport(t *testing.T) string {
	return runtest.SQLite(t, maker.OverlappingAssignments.Script(4000))
}

func TestAClosedPipeIsQuiet(t *testing.T) {
	source := longReport(t)
	_, wantUnchanged := earlierReport(t)
	for _, args := range [][]string{{"validate", source, "--all-findings"}, {"validate", source, "--format", "junit"}, {"trace"}} {
		p := start(t, plainly, args...).writing(t)
		must(t, p.stdout.Close())
		if got := p.wait(); got != (outcome{status: statusFailed}) {
			t.Errorf("%v: %+v", args, got)
		}
		wantUnchanged()
	}
}

func TestASignalEndsAProcessWhoseOutputIsBlocked(t *testing.T) {
	source := longReport(t)
	path, wantUnchanged := earlierReport(t)
	for signal, format := range map[os.Signal]string{os.Interrupt: "junit", syscall.SIGTERM: "jsonl"} {
		p := start(t, plainly, "validate", source, "--format", format, "--write-baseline", path+".toml", "--reason", "known").writing(t)
		must(t, p.Process.Signal(signal))
		p.wait().wantRefusal(t, "interrupted: the run is not complete")
		wantUnchanged()
	}
}

func TestAFullDiskLeavesTheEarlierFiles(t *testing.T) {
	source := runtest.SQLite(t, maker.EqualAssignments.Script(20))
	spooled := database(t, "gso", `with recursive up(i) as (select 1 union all select i + 1 from up where i < 400)
		insert into emiss (grp_id, seq_no, design_emi) select 119600002, i + 1, hex(zeroblob(10000)) from up`)
	path, wantUnchanged := earlierReport(t)
	for _, format := range reportFormats.Names() {
		start(t, withFullDisk, "validate", source, "--format", format, "--output", path).finish(t).wantRefusal(t, "cannot write "+path+": file too large")
		wantUnchanged()
	}
	start(t, withFullDisk, "validate", source, "--write-baseline", path+".toml", "--reason", "known").finish(t).wantRefusal(t, "cannot write "+path+".toml")
	start(t, withFullDisk, "validate", spooled, "--output", path).finish(t).wantRefusal(t, "temporary folder", "TMPDIR")
	start(t, withFullDisk, "import", source, path+".db").finish(t).wantRefusal(t, path+".db")
	wantUnchanged()
}

func TestASourceMayBeReadOnly(t *testing.T) {
	for name, source := range runtest.SQLiteStates(t) {
		folder := filepath.Dir(source)
		for path := range testenv.FilesIn(t, folder) {
			must(t, os.Chmod(path, 0o555))
		}
		must(t, os.Chmod(filepath.Dir(folder), 0o755))
		got := start(t, asNobody, validateArgs(source)...).finish(t)
		must(t, os.Chmod(folder, 0o755))
		if got.status != statusFatal || !strings.Contains(got.stdout, runtest.CommittedName) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

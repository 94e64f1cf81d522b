package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
)

// The sides take turns, and their medians are compared. Short work gets more rounds, against noise.
// Their number is odd, so that the median is one of them.
const (
	fewestRounds, mostRounds = 3, 15
	patience                 = 7 * time.Second
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// compare reports how many times the other's wall time ours takes.
func compare(b *testing.B, unit string, ours, other func()) {
	var times [2][]float64
	rounds := 0
	for began := time.Now(); rounds < fewestRounds || rounds%2 == 0 || rounds < mostRounds && time.Since(began) < patience; rounds++ {
		for side, work := range []func(){ours, other} {
			start := time.Now()
			work()
			times[side] = append(times[side], time.Since(start).Seconds())
		}
	}
	for _, side := range times {
		slices.Sort(side)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[0][rounds/2]/times[1][rounds/2], unit)
	b.ReportMetric(times[0][rounds/2]*1000, "ms")
	b.ReportMetric(times[1][rounds/2]*1000, "other-ms")
}

// validator is the built program, so that starting it and writing its report are measured too.
type validator struct{ program, report string }

func buildValidator(b *testing.B) validator {
	folder := b.TempDir()
	v := validator{filepath.Join(folder, "srsval.exe"), filepath.Join(folder, "report")}
	build := exec.Command("go", "build", "-buildvcs=false", "-o", v.program, "./cmd/srsval")
	build.Dir, build.Stderr = testenv.Root(b), os.Stderr
	must(b, build.Run())
	return v
}

// run validates the source, and calls watch while the process lives.
func (v validator) run(b *testing.B, watch func(pid int), source string, flags ...string) {
	report, err := os.Create(v.report)
	must(b, err)
	defer report.Close()
	var complaint bytes.Buffer
	process := exec.Command(v.program, append([]string{"validate", source, "--as-of", cases.AsOf, "--format", "jsonl"}, flags...)...)
	process.Stdout, process.Stderr = report, &complaint
	must(b, process.Start())
	if watch != nil {
		watch(process.Process.Pid)
	}
	if err := process.Wait(); err != nil && process.ProcessState.ExitCode() != 1 {
		b.Fatalf("%v: %s", err, &complaint)
	}
}

func (v validator) on(b *testing.B, source string, flags ...string) func() {
	return func() { v.run(b, nil, source, flags...) }
}

var highWater = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// peak returns the run's peak resident memory in MB. The kernel's count at exit will not do: it
// includes the memory of the process that started it.
func (v validator) peak(b *testing.B, source string, flags ...string) (megabytes float64) {
	v.run(b, func(pid int) {
		for ; ; time.Sleep(2 * time.Millisecond) {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			match := highWater.FindSubmatch(status)
			if match == nil {
				return
			}
			kilobytes, _ := strconv.ParseFloat(string(match[1]), 64)
			megabytes = kilobytes * 1024 / 1e6
		}
	}, source, flags...)
	if megabytes == 0 {
		b.Skip("peak memory is measured only on Linux")
	}
	return megabytes
}

// comparePeaks reports the first source's peak memory, and how many times the second's that is.
func (v validator) comparePeaks(b *testing.B, unit, large, small string, flags ...string) {
	high, low := v.peak(b, large, flags...), v.peak(b, small, flags...)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(high/low, unit)
	b.ReportMetric(high, "MB")
	b.ReportMetric(low, "other-MB")
}

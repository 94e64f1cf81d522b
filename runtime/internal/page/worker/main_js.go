// Command worker is the validator as WebAssembly. It takes its job from the object "host" of
// assets/worker.js, and reports its progress and result to it. Each run has a worker of its own.
// There assets/files.js is the file system of package os, so the command's own code opens the sources.
package main

import (
	"context"
	"encoding/json"
	"strings"
	"syscall/js"
	"time"

	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/guard"
	"github.com/srsval/srsval/runtime/internal/page/check"
	"github.com/srsval/srsval/runtime/internal/report"
)

var host = js.Global().Get("host")

func main() {
	if err := guard.Run(run); err != nil {
		lines := strings.Split(strings.ReplaceAll(err.Error(), "\t", "  "), "\n")
		for i, line := range lines {
			lines[i] = report.Printable(line)
		}
		host.Call("refuse", strings.Join(lines, "\n"), check.SettingFor(err), check.NeedsMoreFiles(err))
	}
}

func run() error {
	var job check.Job
	if err := json.Unmarshal([]byte(host.Get("job").String()), &job); err != nil {
		return err
	}
	var progress config.Progress
	go func() {
		for range time.Tick(100 * time.Millisecond) {
			host.Call("advance", progress.Rows.Load(), progress.Done.Load(), progress.Total.Load(), progress.Unit())
		}
	}()
	result, err := check.Run(context.Background(), job, &progress)
	if err != nil {
		return err
	}
	summary := result.Summary
	host.Call("finish", map[string]any{
		"verdict": result.Verdict.String(), "fatal": summary.Fatal, "warnings": summary.Warnings,
		"digest": result.Digest, "html": toJS(result.HTML.Bytes()), "workbook": toJS(result.Workbook.Bytes()),
	})
	return nil
}

func toJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

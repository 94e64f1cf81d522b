package main

import (
	"bytes"
	"compress/gzip"
	"context"
	_ "embed" // for the assets
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"text/template"

	"github.com/srsval/srsval/runtime/internal/report/html"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/validation"
)

var (
	//go:embed assets/page.tmpl
	layout string
	//go:embed assets/page.css
	style string
	//go:embed assets/choosing.js
	choosingScript string
	//go:embed assets/running.js
	runningScript string
	//go:embed assets/page.js
	pageScript string
	//go:embed assets/files.js
	filesScript string
	//go:embed assets/worker.js
	workerScript string
)

// parts is what comes from the Go toolchain: the WebAssembly, the script that loads it, and the licences of what it links.
type parts struct{ engine, loader, licences []byte }

// content fills the layout. Engine, Sample and Templates are in base64.
type content struct {
	Version, Policy, Style, Script, Worker, Licences string
	Engine, Sample, Templates                        string
}

func assemble(ctx context.Context, given parts) ([]byte, error) {
	workbook, err := workbookOf(ctx, sample.Demo()) // a browser reads no SQLite
	if err != nil {
		return nil, fmt.Errorf("the sample: %w", err)
	}
	templates, err := referenceTemplates()
	if err != nil {
		return nil, err
	}
	engine, err := compress(given.engine)
	if err != nil {
		return nil, err
	}
	encode := base64.StdEncoding.EncodeToString
	page := content{
		Version: validation.Version, Licences: joined(string(given.licences)),
		Style: joined(style), Script: joined(choosingScript, runningScript, pageScript), Worker: joined(string(given.loader), filesScript, workerScript),
		Engine: encode(engine), Sample: encode(workbook), Templates: encode(templates),
	}
	page.Policy = policy(page)
	parsed, err := template.New("page").Parse(joined(layout))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = parsed.Execute(&out, page)
	return out.Bytes(), err
}

// joined leaves out the carriage returns that a checkout on Windows may add, as a browser does before it hashes.
func joined(texts ...string) string { return strings.ReplaceAll(strings.Join(texts, "\n"), "\r", "") }

func compress(data []byte) ([]byte, error) {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, err := writer.Write(data)
	err = errors.Join(err, writer.Close())
	return out.Bytes(), err
}

// policy allows no connection, and only the styles and scripts of the page and of the report. The report's
// frame is bound by this policy as well as by its own.
func policy(page content) string {
	reportStyle, reportScript := html.PolicyHashes()
	return fmt.Sprintf("default-src 'none'; connect-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; worker-src blob:; "+
		"style-src %s %s; script-src 'wasm-unsafe-eval' %s %s", html.PolicyHash(page.Style), reportStyle, html.PolicyHash(page.Script), reportScript)
}

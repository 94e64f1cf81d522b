package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// The scripts' commands that make files.

func (s *scriptState) database(args []string) {
	path, start := args[0], args[1]
	var image string
	switch {
	case start == "empty":
	case filepath.Ext(start) != "":
		image = s.script.ReadFile(start)
	case strings.Contains(start, ","):
		image = s.script.ReadFile(runtest.SQLite(s.t, cases.Script(strings.Split(start, ",")...)))
	default:
		image = s.script.ReadFile(database(s.t, start))
	}
	s.write(path, image)
	var changes []string
	for _, change := range args[2:] {
		if strings.HasSuffix(change, ".sql") {
			change = s.script.ReadFile(change)
		}
		changes = append(changes, change)
	}
	s.script.Check(sample.Write(s.t.Context(), path, strings.Join(changes, ";\n")))
}

func (s *scriptState) export(args []string) {
	form, tables, target := args[0], exportTables(s.t, args[1]), args[2]
	switch form {
	case "csv", "french-csv":
		for name, content := range map[string]dialect{"csv": plainCSV, "french-csv": frenchCSV}[form].files(s.t, tables) {
			s.write(filepath.Join(target, name), string(content))
		}
	case "zip":
		s.write(target, s.script.ReadFile(writeZip(s.t, unicodeTSV.files(s.t, tables))))
	case "access":
		s.write(target, s.script.ReadFile(writeAccess(s.t, tables)))
	case "workbook":
		s.write(target, s.script.ReadFile(writeWorkbook(s.t, tables, false)))
	default:
		s.script.Fatalf("no form %q; see testdata/README.md", form)
	}
}

func (s *scriptState) shared(args []string) {
	var path string
	s.in(s.home, func() { path = testenv.Shared(s.t, args[0]) })
	s.write(args[1], s.script.ReadFile(path))
}

func (s *scriptState) link(args []string) { s.script.Check(os.Link(args[0], args[1])) }

func (s *scriptState) replace(args []string) {
	text := s.script.ReadFile(args[0])
	if !strings.Contains(text, args[1]) {
		s.script.Fatalf("%q is not in %s", args[1], args[0])
	}
	s.write(args[0], strings.Replace(text, args[1], args[2], 1))
}

func (s *scriptState) appendLine(args []string) {
	s.write(args[0], s.script.ReadFile(args[0])+args[1]+"\r\n")
}

func (s *scriptState) lines(args []string) {
	other := func(line string) bool { return !strings.Contains(line, args[1]) }
	s.write(args[0], strings.Join(slices.DeleteFunc(slices.Collect(strings.Lines(s.last.stdout)), other), ""))
}

func (s *scriptState) write(path, content string) {
	s.script.Check(os.MkdirAll(filepath.Dir(path), 0o755))
	s.script.Check(os.WriteFile(path, []byte(content), 0o644))
}

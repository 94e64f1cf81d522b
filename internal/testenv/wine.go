package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Wine is a Wine prefix for one test. It is stopped and removed when the test ends.
type Wine struct {
	// Drive is the folder that Windows programs see as C:\.
	Drive string

	t                 *testing.T
	program, compiler string
	environment       []string
}

// processPrng is all that Go's runtime needs of bcryptprimitives.dll, which Wine 8 lacks.
const processPrng = `#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, (ULONG)size); }
`

// StartWine makes a new prefix.
func StartWine(t *testing.T) *Wine {
	t.Helper()
	w := &Wine{t: t, program: Program(t, "wine", "wine64"), compiler: Program(t, "x86_64-w64-mingw32-gcc")}
	server, home := Program(t, "wineserver"), t.TempDir()
	prefix := filepath.Join(home, "prefix")
	w.Drive = filepath.Join(prefix, "drive_c")
	// With no display and these overrides, Wine neither fetches Mono and Gecko, nor touches the user's menus or browser.
	w.environment = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "LC_ALL=C.UTF-8", "WINEPREFIX=" + prefix, "WINEARCH=win64", "WINEDEBUG=-all",
		"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe,winebrowser.exe=",
	}
	t.Cleanup(func() {
		_ = w.native(server, "-k").Run() // it fails if the server has ended by itself
		_ = w.native(server, "-w").Run()
	})
	Must(t, os.Mkdir(prefix, 0o777))
	// The server and its services are started here, so that they do not hold a later command's pipes open.
	for _, step := range []*exec.Cmd{w.native(server, "-p600"), w.Command("wineboot", "--init")} {
		if err := step.Run(); err != nil {
			t.Fatalf("%s: %v", step, err)
		}
	}
	w.Compile(processPrng, "windows/system32/bcryptprimitives.dll", "-shared", "-ladvapi32")
	return w
}

func (w *Wine) native(program string, args ...string) *exec.Cmd {
	command := exec.Command(program, args...)
	command.Env = w.environment
	return command
}

// Command prepares a Windows program's run.
func (w *Wine) Command(args ...string) *exec.Cmd { return w.native(w.program, args...) }

// Compile builds C source into a file below Drive.
func (w *Wine) Compile(source, target string, flags ...string) {
	w.t.Helper()
	file := filepath.Join(w.t.TempDir(), "source.c")
	Must(w.t, os.WriteFile(file, []byte(source), 0o666))
	if out, err := exec.Command(w.compiler, append([]string{file, "-o", filepath.Join(w.Drive, target)}, flags...)...).CombinedOutput(); err != nil {
		w.t.Fatalf("compiling %s: %v\n%s", target, err, out)
	}
}

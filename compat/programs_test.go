package compat

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// scratch holds the two commands, and the inputs under data/.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "jdmnull-compat"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// A program is one build of the command.
type program string

const (
	release program = "release"
	current program = "current"
)

// output runs a tool in a folder, and puts its standard error in any error.
func output(dir, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "CGO_ENABLED=0")
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s", filepath.Base(name), strings.Join(args, " "), err, &stderr)
	}
	return string(out), err
}

var releasedSource = sync.OnceValues(func() (string, error) {
	folder, err := output("..", "bash", "scripts/released")
	return strings.TrimSpace(folder), err
})

// source returns the root of the program's module.
func (p program) source(t *testing.T) string {
	t.Helper()
	folder, err := releasedSource()
	const noHistory = 3
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == noHistory && os.Getenv("JDMNULL_REQUIRE_RELEASE") != "1" {
		t.Skip(err)
	}
	must(t, err)
	if p == current {
		return ".."
	}
	return folder
}

var prepare = sync.OnceValue(func() error {
	folder, _ := releasedSource()
	for p, source := range map[program]string{release: folder, current: ".."} {
		if _, err := output(source, "go", "build", "-buildvcs=false", "-o", filepath.Join(scratch, string(p)), "./cmd/jdmnull"); err != nil {
			return err
		}
	}
	data := filepath.Join(scratch, "data")
	return errors.Join(
		os.CopyFS(data, os.DirFS(filepath.Join(folder, "testdata"))),
		os.CopyFS(data, os.DirFS("testdata")))
})

// try runs the words of the lines as one call.
func (p program) try(t *testing.T, lines ...string) (string, error) {
	t.Helper()
	p.source(t)
	must(t, prepare())
	return output(filepath.Join(scratch, "data"), filepath.Join(scratch, string(p)), strings.Fields(strings.Join(lines, " "))...)
}

// run is try for a call that must succeed.
func (p program) run(t *testing.T, lines ...string) string {
	t.Helper()
	out, err := p.try(t, lines...)
	must(t, err)
	return out
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// binaryFolder holds the built command for as long as the tests run.
var binaryFolder string

func TestMain(m *testing.M) {
	var err error
	if binaryFolder, err = os.MkdirTemp("", "jdmnull-test-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(binaryFolder)
	m.Run()
}

// repository is the root of the checkout.
var repository, _ = filepath.Abs(filepath.Join("..", ".."))

// testdata returns the path of one of the project's test networks.
func testdata(name string) string { return filepath.Join(repository, "testdata", name) }

// An outcome is what a call of the command left on its streams.
type outcome struct {
	code           int
	stdout, stderr string
}

// An invocation is the surroundings of a call in this process. The zero value
// has an empty standard input and no environment.
type invocation struct {
	ctx   context.Context
	stdin string
	env   map[string]string
}

func (in invocation) run(t testing.TB, args ...string) outcome {
	t.Helper()
	if in.ctx == nil {
		in.ctx = t.Context()
	}
	var stdout, stderr bytes.Buffer
	code := run(in.ctx, args, strings.NewReader(in.stdin), &stdout, &stderr, func(name string) string { return in.env[name] })
	return outcome{code, stdout.String(), stderr.String()}
}

// jdmnull calls the command in this process.
func jdmnull(t testing.TB, args ...string) outcome {
	t.Helper()
	return invocation{}.run(t, args...)
}

// succeeds ends the test unless the call exited with 0.
func (o outcome) succeeds(t testing.TB) outcome {
	t.Helper()
	return o.exits(t, exitOK)
}

// exits ends the test unless the call had this exit code, and each of the
// phrases on standard error.
func (o outcome) exits(t testing.TB, code int, phrases ...string) outcome {
	t.Helper()
	if o.code != code {
		t.Fatalf("exit code %d, want %d; standard error:\n%s", o.code, code, o.stderr)
	}
	for _, phrase := range phrases {
		if !strings.Contains(o.stderr, phrase) {
			t.Fatalf("standard error lacks %q:\n%s", phrase, o.stderr)
		}
	}
	return o
}

var buildBinary = sync.OnceValues(func() (string, error) {
	build := exec.Command("go", "build", "-buildvcs=false", "-o", binaryFolder+string(filepath.Separator), "./cmd/jdmnull")
	build.Dir = repository
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, out)
	}
	return exec.LookPath(filepath.Join(binaryFolder, "jdmnull"))
})

// binary returns the command as a process that is not started yet, for tests
// of signals and pipes. It is built once, and killed when the test ends.
func binary(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	path, err := buildBinary()
	if err != nil {
		t.Fatal(err)
	}
	return exec.CommandContext(t.Context(), path, args...)
}

// tempFile writes a file that lasts as long as the test, and returns its path.
func tempFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

package compat

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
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

// A program is one build of the command: a release, by its commit, or today's.
type program string

const (
	first   program = "510922e"
	second  program = "cabbe9c"
	current program = "current"
)

var releases = []program{first, second}

// forEachRelease runs a test for each, side by side.
func forEachRelease(t *testing.T, test func(t *testing.T, release program)) {
	t.Parallel()
	for _, release := range releases {
		t.Run(string(release), func(t *testing.T) {
			t.Parallel()
			test(t, release)
		})
	}
}

// has reports whether a release came with or after another.
func (p program) has(since program) bool {
	return slices.Index(releases, p) >= slices.Index(releases, since)
}

func TestEveryReleaseIsTested(t *testing.T) {
	listed, err := output("..", "bash", "scripts/released", "--list")
	must(t, err)
	if got, want := fmt.Sprint(releases), fmt.Sprint(strings.Fields(listed)); got != want {
		t.Errorf("the tests know %s, and the releases are %s", got, want)
	}
}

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

var sources = sync.OnceValues(func() (map[program]string, error) {
	folders := map[program]string{current: ".."}
	for _, release := range releases {
		folder, err := output("..", "bash", "scripts/released", string(release))
		if err != nil {
			return nil, err
		}
		folders[release] = strings.TrimSpace(folder)
	}
	return folders, nil
})

// source returns the root of the program's module.
func (p program) source(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("this builds the releases")
	}
	folders, err := sources()
	const noHistory = 3
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == noHistory && os.Getenv("JDMNULL_REQUIRE_RELEASE") != "1" {
		t.Skip(err)
	}
	must(t, err)
	return folders[p]
}

var prepare = sync.OnceValue(func() error {
	folders, _ := sources()
	for p, source := range folders {
		if _, err := output(source, "go", "build", "-buildvcs=false", "-o", filepath.Join(scratch, string(p)), "./cmd/jdmnull"); err != nil {
			return err
		}
	}
	data := filepath.Join(scratch, "data")
	return errors.Join(
		os.CopyFS(data, os.DirFS(filepath.Join(folders[first], "testdata"))),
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

//go:build unix

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// slowRun takes long enough to be stopped part-way.
const slowRun = "sample KARATE --out OUT --seed 1 -n 60 --rounds 4000"

// startAndAwait starts the command, and returns once a file is there.
func startAndAwait(t *testing.T, process *exec.Cmd, path string) {
	t.Helper()
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(time.Millisecond) {
		if _, err := os.Stat(path); err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("%s never appeared", path)
		}
	}
}

func TestResumeAfterASignalEqualsOneRun(t *testing.T) {
	single := filepath.Join(t.TempDir(), "single")
	if out, err := binary(t, expand(slowRun, single)...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for signal, code := range map[syscall.Signal]int{syscall.SIGKILL: -1, syscall.SIGINT: exitInterrupted, syscall.SIGTERM: exitInterrupted} {
		out := filepath.Join(t.TempDir(), "run")
		process := binary(t, expand(slowRun+" --workers 2", out)...)
		var stderr bytes.Buffer
		process.Stderr = &stderr
		startAndAwait(t, process, filepath.Join(out, "samples", "sample-000005.csv"))
		if err := process.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		_ = process.Wait()
		if got := process.ProcessState.ExitCode(); got != code || code > 0 && !strings.Contains(stderr.String(), "--resume") {
			t.Fatalf("%v: exit code %d, %s", signal, got, &stderr)
		}
		jdmnull(t, "merge", out).exits(t, exitFailure, "samples are missing")
		// The seed and the number of samples come from the folder.
		if text, err := binary(t, expand("sample KARATE --out OUT --rounds 4000 --resume", out)...).CombinedOutput(); err != nil || !bytes.Contains(text, []byte("resuming")) {
			t.Fatalf("%v: %v, %s", signal, err, text)
		}
		wantSameFolder(t, out, single)
	}
}

// A limit on the size of files makes writes fail part-way, as a full disk does.
// Of these limits, one stops a sample, and the others the journal.
func TestResumeAfterAFailedWriteEqualsOneRun(t *testing.T) {
	for _, test := range []struct{ format, kilobytes string }{{"graphml", "1"}, {"csv", "3"}, {"none", "2"}} {
		t.Chdir(t.TempDir())
		args := expand("sample KARATE --seed 1 -n 100 --out-format "+test.format, "")
		limited := exec.CommandContext(t.Context(), "bash", append([]string{"-c", `ulimit -f ` + test.kilobytes + `; exec "$@" --out run`, "-", binary(t).Path}, args...)...)
		if out, err := limited.CombinedOutput(); err == nil || !bytes.Contains(out, []byte("cannot write run/")) || !bytes.Contains(out, []byte("--resume")) {
			t.Fatalf("%s: %v, %s", test.format, err, out)
		}
		jdmnull(t, append(args, "--out", "run", "--resume")...).succeeds(t)
		jdmnull(t, append(args, "--out", "single")...).succeeds(t)
		wantSameFolder(t, "run", "single")
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	process := binary(t, expand("sample KARATE --out - -n 100000000", "")...)
	var stderr bytes.Buffer
	process.Stderr = &stderr
	pipe, err := process.StdoutPipe()
	if err := cmp.Or(err, process.Start()); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(pipe).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	pipe.Close()
	if err := process.Wait(); err != nil || strings.Contains(stderr.String(), "jdmnull:") || !strings.Contains(stderr.String(), "seed") {
		t.Errorf("%v: %s", err, &stderr)
	}
}

// A stuck stream interrupts the command, then blocks until the test ends.
type stuckStream struct {
	interrupt func()
	end       <-chan struct{}
}

func (s stuckStream) Read([]byte) (int, error)    { return s.Write(nil) }
func (s stuckStream) Write(_ []byte) (int, error) { s.interrupt(); <-s.end; return 0, io.ErrClosedPipe }

func TestAnInterruptEndsABlockedReadOrWrite(t *testing.T) {
	for _, line := range []string{"extract -", "check --jdm -", "sample KARATE --out -"} {
		ctx, cancel := context.WithCancel(t.Context())
		stuck := stuckStream{cancel, t.Context().Done()}
		if code := run(ctx, expand(line, ""), stuck, stuck, io.Discard, func(string) string { return "" }); code != exitInterrupted {
			t.Errorf("%s: exit code %d", line, code)
		}
	}
}

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A comparison is what one build's compare gave with its defaults.
type comparison struct {
	Samples    int
	Statistics []struct {
		Name     string
		Mean, SE float64
	}
	wall, cpu time.Duration
}

func (c comparison) triangles() string {
	for _, s := range c.Statistics {
		if s.Name == "triangles" {
			return fmt.Sprintf("%.1f ± %.1f", s.Mean, s.SE)
		}
	}
	return ""
}

// command runs a program in a folder.
func (r *row) command(dir, name string, args ...string) (output []byte, cpu time.Duration) {
	if r.err != nil {
		return nil, 0
	}
	var messages strings.Builder
	cmd := exec.CommandContext(r.ctx, name, args...)
	cmd.Dir, cmd.Stderr = dir, &messages
	output, err := cmd.Output()
	if err != nil {
		r.err = fmt.Errorf("%s: %w\n%s", name, err, &messages)
		return nil, 0
	}
	return output, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// defaultCompare builds the command from a source folder, and times it on all processors.
func (r *row) defaultCompare(source string) (c comparison) {
	program := filepath.Join(filepath.Dir(r.path), "jdmnull")
	r.command(source, "go", "build", "-buildvcs=false", "-o", program, "./cmd/jdmnull")
	defer os.Remove(program)
	began := time.Now()
	output, cpu := r.command("", program, "compare", r.path, "--seed", "1", "--format", "json")
	if c.wall, c.cpu = time.Since(began), cpu; r.err == nil {
		r.err = json.Unmarshal(output, &c)
	}
	return c
}

func releaseCells(r *row) []string {
	module, _ := r.command("", "go", "list", "-m", "-f", "{{.Dir}}")
	root := strings.TrimSpace(string(module))
	released, _ := r.command(root, "bash", "scripts/released", r.release)
	ours, theirs := r.defaultCompare(root), r.defaultCompare(strings.TrimSpace(string(released)))
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.1f s", d.Seconds()) }
	ratio := func(ours, theirs time.Duration) string { return fmt.Sprintf("%.1f×", theirs.Seconds()/ours.Seconds()) }
	return []string{
		fmt.Sprint(ours.Samples), seconds(ours.wall), fmt.Sprint(theirs.Samples), seconds(theirs.wall),
		ratio(ours.wall, theirs.wall), ratio(ours.cpu, theirs.cpu), ours.triangles(), theirs.triangles(),
	}
}

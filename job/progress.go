package job

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/notice"
)

func (j Job) send(e Event) {
	if j.Watch != nil {
		j.Watch(e)
	}
}

func (j Job) tell(kind EventKind, format string, args ...any) {
	j.send(Event{Kind: kind, Text: fmt.Sprintf(format, args...)})
}

// note tells of the course of the work, which is no part of its result.
func (j Job) note(code notice.Code, format string, args ...any) {
	j.tellNote(notice.New(code, format, args...))
}

func (j Job) tellNote(n *notice.Notice) { j.send(Event{Kind: Note, Text: n.Error(), Notice: n}) }

// noteInput tells of the graph, or of how it was read. A comparison keeps such notes.
func (r *runner) noteInput(n *notice.Notice) {
	r.notices = append(r.notices, n)
	r.tellNote(n)
}

// start begins a task of so many steps, and returns the way to count them.
func (j Job) start(task string, total int) (count func(done int)) {
	count = func(done int) { j.send(Event{Kind: Progress, Text: task, Done: done, Total: total}) }
	count(0)
	return count
}

func (j Job) stop() { j.tell(Progress, "") }

// follow begins a task that has a hundred steps if its work reports to the context.
func (j Job) follow(ctx context.Context, task string) (_ context.Context, stop func()) {
	j.start(task, 0)
	ctx, unlisten := parallel.WithProgress(ctx, func(percent int) { j.send(Event{Kind: Progress, Text: task, Done: percent, Total: 100}) })
	return ctx, func() {
		unlisten()
		j.stop()
	}
}

// A reportingFile says how much of it has been read. It can still seek, as a zip needs.
type reportingFile struct {
	*os.File
	ctx        context.Context
	read, size int64
}

// reporting returns r itself unless that is a file of known size.
func reporting(ctx context.Context, r io.Reader) io.Reader {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return &reportingFile{File: file, ctx: ctx, size: info.Size()}
		}
	}
	return r
}

func (f *reportingFile) Read(p []byte) (int, error) {
	n, err := f.File.Read(p)
	f.read += int64(n)
	parallel.Progress(f.ctx, f.read, f.size)
	return n, err
}

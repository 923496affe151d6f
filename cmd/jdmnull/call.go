package main

import (
	"context"
	"io"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/console"
	"github.com/jdmnull/jdmnull/internal/memory"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/notice"
)

// A call is one use of the command: its options, and all that it knows of the
// outside world.
type call struct {
	options
	ctx      context.Context
	flags    *cli.Context // only to ask which were given, and to repeat them
	operands []string
	env      func(string) string

	stdin   io.Reader
	stdout  io.Writer        // for results
	colour  bool             // whether stdout may be coloured
	width   int              // of stdout, if it is a terminal
	unseen  bool             // whether stdout goes to a file, where a warning may not be read
	console *console.Console // for everything else

	hasSides bool // whether the source declares two
	closers  []func() error
	// advice is a line to show if the command fails or is interrupted.
	advice atomic.Pointer[string]
}

// action adapts a command's function to urfave/cli.
func (c *call) action(f func(*call) error) cli.ActionFunc {
	return func(flags *cli.Context) (err error) {
		c.flags, c.operands, c.job.Watch = flags, flags.Args().Slice(), c.watch
		if c.job.Memory, err = memory.Available(c.env); err != nil {
			return cliargs.AsUsage(err)
		}
		memory.TuneCollector(c.env)
		err = f(c)
		c.console.Progress("", 0, 0)
		for _, closer := range c.closers {
			_ = closer()
		}
		return err
	}
}

// watch shows what a job is doing.
func (c *call) watch(e job.Event) {
	switch e.Kind {
	case job.Status:
		c.console.Printf("%s", e.Text)
	case job.Note:
		c.console.Notef("%s", e.Notice.Text(notice.Flags))
	case job.Warning:
		c.console.Warnf("%s", e.Text)
	case job.Progress:
		c.console.Progress(e.Text, e.Done, e.Total)
	case job.Began:
		c.advice.Store(new(c.howToResume(e.Text)))
	}
}

// refuse returns a usage error if any of the named flags was given, since no
// flag is ever ignored. The reason completes "--flag has no effect …".
func (c *call) refuse(reason string, names ...string) error {
	return c.refuseIf(true, reason, names...)
}

func (c *call) refuseIf(idle bool, reason string, names ...string) error {
	for _, name := range names {
		if idle && c.flags.IsSet(name) {
			return usagef("%s has no effect %s", cliargs.Dashed(name), reason)
		}
	}
	return nil
}

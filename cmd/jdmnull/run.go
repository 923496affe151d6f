package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/console"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/notice"
)

// Exit codes.
const (
	exitOK          = 0
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// grace is how long an interrupted command may take to tidy up. Nothing that is
// stored depends on it: every destination survives a sudden end.
const grace = 500 * time.Millisecond

// errDone ends a command early with exit code 0 and no message.
var errDone = errors.New("nothing more to do")

func usagef(format string, args ...any) error { return cliargs.AsUsage(fmt.Errorf(format, args...)) }

// run is the whole command. The arguments are those after the program's name.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer, env func(string) string) int {
	c := &call{
		ctx: ctx, stdin: stdin, stdout: console.Stdout{Writer: stdout}, env: env,
		console: console.New(stderr, env), colour: console.Colour(stdout, env), unseen: console.FiledApart(stdout, stderr),
		width: console.Width(stdout),
	}
	defer c.console.Close()

	if len(args) > 0 && args[0] == cliargs.CompleteWord {
		for _, word := range cliargs.Complete(rootCommand(c), args[1:]) {
			fmt.Fprintln(c.stdout, word)
		}
		return exitOK
	}
	line, err := cliargs.Parse(rootCommand(c), args)
	line.Common = commonFlags
	if err = cliargs.AsUsage(err); err == nil {
		err = untilInterrupted(ctx, func() error { return line.Run(ctx, c.stdout) })
	}
	advice := *cmp.Or(c.advice.Load(), new(string))
	switch {
	case err == nil, errors.Is(err, errDone), errors.Is(err, console.ErrClosedPipe):
		return exitOK
	case ctx.Err() != nil:
		c.console.Errorf("interrupted%s", advice)
		return exitInterrupted
	case errors.As(err, new(*cliargs.UsageError)), errors.As(err, new(*job.OptionError)):
		c.console.Errorf("%v\nRun '%s --help' for usage.", notice.Of(err).Text(notice.Flags), line.Name())
		return exitUsage
	default:
		c.console.Errorf("%v%s", notice.Of(err).Text(notice.Flags), advice)
		return exitFailure
	}
}

// untilInterrupted returns what work does, but waits for it no longer than the
// grace period once ctx has ended: not every step can watch a context.
func untilInterrupted(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return ctx.Err()
	}
}

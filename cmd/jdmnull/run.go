package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/console"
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

// A usageError is a wrong call, as opposed to a failure.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// asUsage marks err, which may be nil, as a wrong call.
func asUsage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// run is the whole command. The arguments are those after the program's name.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer, env func(string) string) int {
	out := &standardOutput{w: stdout}
	c := &call{
		ctx: ctx, args: args, stdin: stdin, stdout: out, env: env,
		console: console.New(stderr, env), colour: console.Colour(stdout, env),
	}
	defer c.console.Close()

	if len(args) > 0 && args[0] == cliargs.CompleteWord {
		complete(c, args[1:])
		return exitOK
	}
	line, err := cliargs.Parse(rootCommand(c), args)
	if err != nil {
		err = usageError{err}
	} else {
		err = untilInterrupted(ctx, func() error { return dispatch(c, line) })
	}
	switch {
	case err == nil, errors.Is(err, errDone), errors.Is(err, errClosedPipe):
		return exitOK
	case ctx.Err() != nil:
		c.console.Errorf("interrupted%s", c.advice())
		return exitInterrupted
	case errors.As(err, new(usageError)):
		c.console.Errorf("%v\nRun '%s --help' for usage.", err, line.Name())
		return exitUsage
	default:
		c.console.Errorf("%v%s", err, c.advice())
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

func dispatch(c *call, line cliargs.Line) error {
	if line.Help {
		return line.WriteHelp(c.stdout)
	}
	if line.Command().Action == nil {
		line.Command().Action = func(*cli.Context) error { return needsCommand(line) }
	}
	for _, command := range line.Path {
		command.HideHelp = true
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usageError{err} }
	}
	root := line.Path[0]
	app := &cli.App{
		Name: root.Name, Flags: root.Flags, Commands: root.Subcommands, Action: root.Action,
		HideHelp: true, OnUsageError: root.OnUsageError, ExitErrHandler: func(*cli.Context, error) {},
		Reader: c.stdin, Writer: c.stdout, ErrWriter: io.Discard,
		// A Neo4j label or a file name may hold a comma.
		DisableSliceFlagSeparator: true,
	}
	return app.RunContext(c.ctx, line.Args())
}

func needsCommand(line cliargs.Line) error {
	return usagef("%s needs a command: %s", line.Name(), cliargs.CommandList(line.Command()))
}

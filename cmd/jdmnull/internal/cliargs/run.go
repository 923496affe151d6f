package cliargs

import (
	"context"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"
)

// A UsageError is a wrong call, as opposed to a failure.
type UsageError struct{ Err error }

func (e *UsageError) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *UsageError) Unwrap() error { return e.Err }

// AsUsage marks err, which may be nil, as a wrong call.
func AsUsage(err error) error {
	if err == nil {
		return nil
	}
	return &UsageError{err}
}

// Run calls the line's command, or writes its help.
func (l Line) Run(ctx context.Context, help io.Writer) error {
	if l.Help {
		return l.WriteHelp(help)
	}
	if l.Command().Action == nil {
		return AsUsage(fmt.Errorf("%s needs a command: %s", l.Name(), CommandList(l.Command())))
	}
	for _, command := range l.Path {
		command.HideHelp = true
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return AsUsage(err) }
	}
	root := l.Path[0]
	app := &cli.App{
		Name: root.Name, Flags: root.Flags, Commands: root.Subcommands, Action: root.Action,
		HideHelp: true, OnUsageError: root.OnUsageError, ExitErrHandler: func(*cli.Context, error) {},
		Writer: help, ErrWriter: io.Discard,
		// A Neo4j label or a file name may hold a comma.
		DisableSliceFlagSeparator: true,
	}
	return app.RunContext(ctx, l.Args())
}

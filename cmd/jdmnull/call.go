package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/console"
	"github.com/jdmnull/jdmnull/internal/memory"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

// A call is one use of the command: all that it knows of the outside world.
type call struct {
	ctx    context.Context
	args   []string // as typed, so they may hold a password
	flags  *cli.Context
	env    func(string) string
	memory int64 // the bytes that it may use, or 0 if that is not known

	stdin   io.Reader
	stdout  io.Writer        // for results
	colour  bool             // whether stdout may be coloured
	console *console.Console // for everything else

	// origin is the network that was read from Neo4j, if any, whose keys and
	// properties a destination copies with their types.
	origin *neo4jsync.Network

	ifStopped atomic.Pointer[string]
}

// action adapts a command's function to urfave/cli.
func (c *call) action(f func(*call) error) cli.ActionFunc {
	return func(flags *cli.Context) (err error) {
		c.flags = flags
		if c.memory, err = memory.Available(c.env); err != nil {
			return asUsage(err)
		}
		memory.TuneCollector(c.env)
		return f(c)
	}
}

// adviseIfStopped sets a line to show if the command fails or is interrupted
// from here on. An empty one withdraws it.
func (c *call) adviseIfStopped(line string) { c.ifStopped.Store(&line) }

func (c *call) advice() string {
	if line := c.ifStopped.Load(); line != nil && *line != "" {
		return "\n" + *line
	}
	return ""
}

// refuse returns a usage error if any of the named flags was given, since no
// flag is ever ignored. The reason completes "--flag has no effect …".
func (c *call) refuse(reason string, names ...string) error {
	for _, name := range names {
		if c.flags.IsSet(name) {
			return usagef("%s has no effect %s", cliargs.Dashed(name), reason)
		}
	}
	return nil
}

// flagNames returns the names of the flags, for refuse.
func flagNames(flags ...[]cli.Flag) []string {
	var names []string
	for _, flag := range slices.Concat(flags...) {
		names = append(names, flag.Names()[0])
	}
	return names
}

// choice returns the value of a flag that takes one of a few words. It is the
// first of them if the flag was not given.
func choice[T ~string](c *call, name string, choices ...T) (T, error) {
	if !c.flags.IsSet(name) {
		return choices[0], nil
	}
	value := T(c.flags.String(name))
	if !slices.Contains(choices, value) {
		return "", asUsage(cliargs.Unknown(cliargs.Dashed(name), string(value), words(choices)))
	}
	return value, nil
}

func words[T ~string](values []T) []string {
	list := make([]string, len(values))
	for i, value := range values {
		list[i] = string(value)
	}
	return list
}

// firstError returns the first of the errors that is not nil.
func firstError(errs ...error) error {
	return cmp.Or(errs...)
}

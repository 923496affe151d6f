// Command jdmnull builds null models of a network: random graphs with exactly
// its joint degree matrix, or its degrees. It reads files and Neo4j, writes the
// samples to either, and says which features of the network the model explains.
//
// Run "jdmnull --help" for the commands; docs/commands.md is the reference.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	// A closed pipe then shows as an error from Write, which run ends on quietly.
	signal.Ignore(syscall.SIGPIPE)
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// Even a blocked standard error, on which run would say goodbye, cannot hold up the end.
	context.AfterFunc(ctx, func() { time.AfterFunc(grace*4/3, func() { os.Exit(exitInterrupted) }) })
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr, os.Getenv))
}

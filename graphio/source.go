package graphio

import (
	"context"
	"io"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// Info tells the user about a file that was read. Neither field names the file.
type Info struct {
	// Description is one line that says what was read, and how.
	Description string
	// Notes are things that the user should know, a sentence each.
	Notes []string
}

// readText gives the text of r to parse. That runs apart, so that neither a
// blocked reader nor a long step keeps the caller once the context has ended.
func readText[T any](ctx context.Context, r io.Reader, name, encoding string, parse func(*text.Input, *text.Account) (T, error)) (T, Info, error) {
	var (
		value, zero T
		in          *text.Input
		account     text.Account
	)
	done := make(chan error, 1)
	go func() {
		var err error
		if in, err = text.Open(ctx, r, encoding); err == nil {
			value, err = parse(in, &account)
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
	case err := <-done:
		if err == nil {
			return value, Info{strings.Join(append(account.How, in.How()...), ", "), append(in.Notes(), account.Notes...)}, nil
		}
		if ctx.Err() == nil {
			return zero, Info{}, inFile(name, err)
		}
	}
	return zero, Info{}, ctx.Err()
}

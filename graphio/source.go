package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/notice"
)

// Info tells the user about a file that was read. No field names the file.
type Info struct {
	// Description is one line that says what was read, and how.
	Description string
	// Notes are things that the user should know, a sentence each.
	Notes []string
	// Notices are the same, as values.
	Notices []*notice.Notice
}

// readPacked gives the content of r to parse. That runs apart, so that neither a
// blocked reader nor a long step keeps the caller once the context has ended. A
// parser's failure becomes an error here.
func readPacked[T any](ctx context.Context, r io.Reader, name string, memory int64, parse func(*packed.File, *text.Account) T) (T, Info, error) {
	var (
		value, zero T
		f           *packed.File
		account     text.Account
	)
	done := make(chan error, 1)
	go func() {
		done <- text.Catch(func() {
			var err error
			f, err = packed.Open(r, memory) // even on an error, which names its member
			text.Check(err)
			value = parse(f, &account)
			f.Finish()
		})
	}()
	select {
	case <-ctx.Done():
	case err := <-done:
		if err == nil {
			notes := slices.Concat(f.Notes, account.Notes)
			return value, Info{strings.Join(slices.Concat(account.How, f.How), ", "), notice.Texts(notes, notice.Go), notes}, nil
		}
		if ctx.Err() == nil {
			return zero, Info{}, inFile(name+within(f.Member)+within(f.Sheet), err)
		}
	}
	return zero, Info{}, ctx.Err()
}

func within(part string) string {
	if part == "" {
		return ""
	}
	return "[" + strings.Map(func(r rune) rune { return max(r, ' ') }, part) + "]"
}

// readText is readPacked for what can only be text.
func readText[T any](ctx context.Context, r io.Reader, name, encoding string, parse func(*text.Input, *text.Account) T) (T, Info, error) {
	return readPacked(ctx, r, name, 0, func(f *packed.File, account *text.Account) T {
		in := openText(ctx, f, encoding)
		defer in.Report(&f.Account)
		return parse(in, account)
	})
}

func openText(ctx context.Context, f *packed.File, encoding string) *text.Input {
	switch f.Kind {
	case packed.Workbook:
		text.Failf(0, "this is a workbook, from which only a graph or a node table is read: save the sheet as CSV, and give that file")
	case packed.NumPy:
		text.Failf(0, "this is a NumPy array, from which only a graph is read: write it with numpy.savetxt, and give that file")
	}
	return text.Open(ctx, f, encoding)
}

// ErrUndirected is what an [Error] wraps if [ReadOptions.Directed] is set for a
// file that declares all its edges undirected.
var ErrUndirected = parse.ErrUndirected

// An Error is a fault in a file. It prints as "file:line: cause".
type Error struct {
	File string
	Line int // from 1; 0 if the fault is not at one line
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func inFile(name string, err error) error {
	if placed, ok := errors.AsType[*text.Error](err); ok {
		return &Error{File: name, Line: placed.Line, Err: placed.Err}
	}
	return &Error{File: name, Err: err}
}

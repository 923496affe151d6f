package graphio

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/packed"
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
// blocked reader nor a long step keeps the caller once the context has ended.
func readPacked[T any](ctx context.Context, r io.Reader, name string, memory int64, parse func(*packed.File, *text.Account) (T, error)) (T, Info, error) {
	var (
		value, zero T
		f           *packed.File
		account     text.Account
	)
	done := make(chan error, 1)
	go func() {
		var err error
		if f, err = packed.Open(r, memory); err == nil {
			value, err = parse(f, &account)
		}
		if err == nil {
			err = f.Finish()
		}
		done <- err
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
func readText[T any](ctx context.Context, r io.Reader, name, encoding string, parse func(*text.Input, *text.Account) (T, error)) (T, Info, error) {
	return readPacked(ctx, r, name, 0, func(f *packed.File, account *text.Account) (value T, err error) {
		err = withText(ctx, f, encoding, func(in *text.Input) (err error) {
			value, err = parse(in, account)
			return err
		})
		return value, err
	})
}

func withText(ctx context.Context, f *packed.File, encoding string, parse func(*text.Input) error) error {
	switch f.Kind {
	case packed.Workbook:
		return notice.BadInput.Errorf("this is a workbook, from which only a graph or a node table is read: save the sheet as CSV, and give that file")
	case packed.NumPy:
		return notice.BadInput.Errorf("this is a NumPy array, from which only a graph is read: write it with numpy.savetxt, and give that file")
	}
	in, err := text.Open(ctx, f, encoding)
	if err != nil {
		return err
	}
	err = parse(in)
	in.Report(&f.Account)
	return err
}

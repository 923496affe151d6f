// Package text turns a file, however it was saved, into valid UTF-8 with line
// feeds, and hands it out by line or as a stream.
package text

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/transform"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

const (
	chunkSize = 64 << 10
	sniffSize = 512
)

// Open starts reading r. An empty encoding is found from the content.
func Open(ctx context.Context, r io.Reader, encoding string) *Input {
	raw := bufio.NewReaderSize(r, chunkSize)
	start, err := raw.Peek(sniffSize)
	if err != nil && !errors.Is(err, io.EOF) {
		Fail(At(1+bytes.Count(start, []byte("\n")), err))
	}
	decoder, markSize, err := chooseDecoder(start, encoding)
	Check(err)
	Must(raw.Discard(markSize))
	in := &Input{decoder: decoder, source: &cleaner{ctx: ctx, source: transform.NewReader(raw, decoder), line: 1}}
	in.fillHead()
	return in
}

// Report gives the encoding, unless it is UTF-8, with a note if it had to be assumed.
func (in *Input) Report(account *Account) {
	if in.decoder.name != "" {
		account.Describe("%s", in.decoder.name)
	}
	if in.decoder.assumed {
		account.Note("assumed-encoding", "the text is not UTF-8, and was read as Windows-1252: if names look wrong, give %v", option.Encoding)
	}
}

// A cleaner turns every line ending into a line feed, refuses binary data, stops
// when its context ends, and gives the errors of its source a line.
type cleaner struct {
	ctx     context.Context
	source  io.Reader
	line    int
	afterCR bool
}

func (c *cleaner) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := c.source.Read(p)
	if at := bytes.IndexByte(p[:n], 0); at >= 0 {
		n, err = at, notice.BadInput.Errorf("there is a NUL byte: the file is not text, or is damaged, or needs %v", option.Encoding)
	}
	if c.afterCR || bytes.IndexByte(p[:n], '\r') >= 0 {
		n = c.unifyEndings(p[:n])
	}
	c.line += bytes.Count(p[:n], []byte("\n"))
	if err != nil && !errors.Is(err, io.EOF) {
		err = &Error{Line: c.line, Err: err}
	}
	return n, err
}

func (c *cleaner) unifyEndings(p []byte) int {
	n := 0
	for _, b := range p {
		if b != '\n' || !c.afterCR {
			p[n] = b
			if b == '\r' {
				p[n] = '\n'
			}
			n++
		}
		c.afterCR = b == '\r'
	}
	return n
}

// An Account collects what a reader has to tell the user.
type Account struct {
	How   []string // phrases that say how the file was read
	Notes []*notice.Notice
}

// Describe adds a phrase to How.
func (a *Account) Describe(format string, args ...any) {
	a.How = append(a.How, fmt.Sprintf(format, args...))
}

// Note adds a sentence to Notes.
func (a *Account) Note(code notice.Code, format string, args ...any) {
	a.Notes = append(a.Notes, notice.New(code, format, args...))
}

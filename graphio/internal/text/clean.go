package text

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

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

package packed

import (
	"compress/gzip"
	"errors"
	"io"

	"github.com/jdmnull/jdmnull/notice"
)

const gzipMark = "\x1f\x8b"

// A gunzipper unpacks within the limit, and puts its faults in plain words.
type gunzipper struct {
	packed   counter
	r        *gzip.Reader
	unpacked uint64
}

type counter struct {
	r io.Reader
	n uint64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += uint64(n)
	return n, err
}

func (g *gunzipper) Read(p []byte) (n int, err error) {
	if g.r == nil {
		if g.r, err = gzip.NewReader(&g.packed); err != nil {
			return 0, gzipError(err)
		}
	}
	n, err = g.r.Read(p)
	g.unpacked += uint64(n)
	switch {
	case err == nil:
		err = checkRatio(g.unpacked, g.packed.n, gzipBounds)
	case !errors.Is(err, io.EOF):
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return notice.BadInput.Errorf("the gzip stream ends early: the file is truncated; copy or download it again")
	}
	return notice.BadInput.Errorf("the gzip stream is damaged (%w): copy or download the file again", err)
}

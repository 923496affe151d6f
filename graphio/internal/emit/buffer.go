package emit

import (
	"io"
	"math"
	"strconv"
)

// A buffer collects output, and keeps the first error in writing it.
type buffer struct {
	bytes   []byte
	w       io.Writer
	written int64
	err     error
}

const flushSize = 64 << 10

func (b *buffer) add(s string) *buffer { b.bytes = append(b.bytes, s...); return b }
func (b *buffer) put(p []byte) *buffer { b.bytes = append(b.bytes, p...); return b }

func (b *buffer) integer(n int) *buffer {
	b.bytes = strconv.AppendInt(b.bytes, int64(n), 10)
	return b
}

// number writes the fewest digits that give x back.
func (b *buffer) number(x float64) *buffer {
	b.bytes = appendNumber(b.bytes, x)
	return b
}

func appendNumber(dst []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'f', -1, 64)
}

// ok passes on what has gathered, and reports whether to go on.
func (b *buffer) ok() bool {
	return len(b.bytes) < flushSize || b.flush() == nil
}

func (b *buffer) flush() error {
	b.write(b.bytes)
	b.bytes = b.bytes[:0]
	return b.err
}

func (b *buffer) write(p []byte) {
	if b.err == nil && len(p) > 0 {
		_, b.err = b.w.Write(p)
		b.written += int64(len(p))
	}
}

// block writes many bytes without copying them.
func (b *buffer) block(p []byte) {
	if b.flush() == nil {
		b.write(p)
	}
}

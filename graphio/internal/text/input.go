package text

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

// MaxLine is the most bytes in a line, a cell or a token.
const MaxLine = 64 << 20

// MaxDepth is the most levels of nesting.
const MaxDepth = 1000

// CheckDepth fails beyond MaxDepth.
func CheckDepth(depth, line int) {
	if depth > MaxDepth {
		Fail(TooLarge(line, "the nesting is deeper than the limit of %d levels", MaxDepth))
	}
}

// The head is at least this many bytes and, within MaxLine, lines, not counting
// comments of a likely length.
const (
	headSize  = 128 << 10
	headLines = 12
)

// An Input is clean text. Its errors, but for [io.EOF] and those of the context,
// are of type [*Error].
type Input struct {
	source  io.Reader
	buf     []byte
	at      int   // start of what is unread in buf
	err     error // what ended the source
	line    int
	unended bool
	decoder *decoder
}

// FromBytes returns an input for text that is clean already, such as a head.
func FromBytes(text []byte) *Input { return &Input{buf: text, err: io.EOF} }

// fill reads more, and may move what is unread.
func (in *Input) fill() {
	if in.at > 0 {
		in.buf, in.at = in.buf[:copy(in.buf, in.buf[in.at:])], 0
	}
	in.buf = slices.Grow(in.buf, 4096)
	var n int
	n, in.err = in.source.Read(in.buf[len(in.buf):cap(in.buf)])
	in.buf = in.buf[:len(in.buf)+n]
}

func (in *Input) fillHead() {
	lines, size := 0, 0 // of what is not a comment
	comment, lineStart := false, true
	for in.err == nil && (size < headSize || lines < headLines) && len(in.buf) <= MaxLine {
		from := len(in.buf)
		in.fill()
		for part := range bytes.Lines(in.buf[from:]) {
			if lineStart {
				comment = part[0] == '#' || part[0] == '%' || part[0] == '\n'
			}
			if lineStart = part[len(part)-1] == '\n'; comment && len(in.buf) < 16*headSize {
				continue
			}
			if size += len(part); lineStart {
				lines++
			}
		}
	}
	if !errors.Is(in.err, io.EOF) {
		Check(in.err)
	}
}

// Head returns the first lines, and whether they are all. It is for use before
// any reading, which overwrites it.
func (in *Input) Head() (head []byte, whole bool) {
	if end := bytes.LastIndexByte(in.buf, '\n'); in.err == nil && end >= 0 {
		return in.buf[:end+1], false
	}
	return in.buf, in.err != nil
}

// NextLine returns the next line without its ending, valid until the next call,
// unless the input has ended. It stops at a fault with [Fail].
func (in *Input) NextLine() ([]byte, bool) {
	for searched := 0; ; in.fill() {
		rest := in.buf[in.at:]
		if i := bytes.IndexByte(rest[searched:], '\n'); i >= 0 {
			in.at += searched + i + 1
			in.line++
			return rest[:searched+i], true
		}
		switch searched = len(rest); {
		case searched > MaxLine:
			Fail(TooLarge(in.line+1, "the line is longer than the limit of %d MiB", MaxLine>>20))
		case in.err == nil:
		case !errors.Is(in.err, io.EOF):
			Fail(in.err)
		case searched == 0:
			return nil, false
		default:
			in.at, in.unended = len(in.buf), true
			in.line++
			return bytes.TrimSuffix(rest, []byte("\x1a")), true // DOS ends a file so
		}
	}
}

// Line returns the number of lines that NextLine has returned.
func (in *Input) Line() int { return in.line }

// Unended reports whether the line just returned is the last, and has no ending.
func (in *Input) Unended() bool { return in.unended }

// ReadByte implements [io.ByteReader].
func (in *Input) ReadByte() (byte, error) {
	if err := in.await(); err != nil {
		return 0, err
	}
	in.at++
	return in.buf[in.at-1], nil
}

// Read implements [io.Reader].
func (in *Input) Read(p []byte) (int, error) {
	if err := in.await(); err != nil {
		return 0, err
	}
	n := copy(p, in.buf[in.at:])
	in.at += n
	return n, nil
}

func (in *Input) await() error {
	for in.at == len(in.buf) {
		if in.err != nil {
			return in.err
		}
		in.fill()
	}
	return nil
}

// ReadAll returns the rest of the text, and fails if that is over limit bytes.
func (in *Input) ReadAll(limit int, what string) []byte {
	all := Must(io.ReadAll(io.LimitReader(in, int64(limit)+1)))
	if len(all) > limit {
		Fail(TooLarge(0, "the file is larger than the limit of %d MiB for %s", limit>>20, what))
	}
	return all
}

package parse

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// A jsonStream walks through JSON without holding it, and knows its line.
type jsonStream struct {
	in      *text.Input
	decoder *json.Decoder
	depth   int

	read   int64
	passed int     // line endings before the decoder's place
	ahead  []int64 // the offsets of the others that were read

	quoted, escaped bool
	held            []byte // read, and yet to be handed on
	err             error
}

func newJSONStream(in *text.Input) *jsonStream {
	s := &jsonStream{in: in}
	s.decoder = json.NewDecoder(s)
	return s
}

// Read feeds the decoder. It puts null for NaN, which Python writes and JSON lacks.
func (s *jsonStream) Read(p []byte) (int, error) {
	if s.read-s.decoder.InputOffset() > text.MaxLine {
		return 0, text.TooLarge(s.line(), "a value is longer than the limit of %d MiB", text.MaxLine>>20)
	}
	for len(s.held) < min(len(p), 4096) && s.err == nil {
		var b byte
		if b, s.err = s.in.ReadByte(); s.err == nil {
			s.take(b)
		}
	}
	if len(s.held) == 0 {
		return 0, s.err
	}
	n := copy(p, s.held)
	s.held = s.held[:copy(s.held, s.held[n:])]
	s.read += int64(n)
	return n, nil
}

func (s *jsonStream) take(b byte) {
	switch {
	case b == '\n':
		s.ahead = append(s.ahead, s.read+int64(len(s.held)))
	case s.escaped:
		s.escaped = false
	case b == '"':
		s.quoted = !s.quoted
	case s.quoted:
		s.escaped = b == '\\'
	case b == 'N':
		var rest [2]byte
		if n, _ := io.ReadFull(s.in, rest[:]); string(rest[:n]) == "aN" {
			s.held = append(s.held, "null"...)
			return
		}
	}
	s.held = append(s.held, b)
}

func (s *jsonStream) line() int {
	for at := s.decoder.InputOffset(); len(s.ahead) > 0 && s.ahead[0] < at; s.ahead = s.ahead[1:] {
		s.passed++
	}
	return s.passed + 1
}

func (s *jsonStream) token() json.Token {
	token, err := s.decoder.Token()
	s.check(err)
	return token
}

// check gives an error of the decoder its place and remedy.
func (s *jsonStream) check(err error) {
	_, wrongType := errors.AsType[*json.UnmarshalTypeError](err)
	switch _, wrongSyntax := errors.AsType[*json.SyntaxError](err); {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		text.Failf(s.passed+len(s.ahead)+1, "the JSON ends early: the file is truncated")
	case wrongSyntax:
		text.Failf(s.line(), "the JSON is malformed in the value that starts near byte %d: %w", s.decoder.InputOffset(), err)
	case wrongType:
		text.Failf(s.line(), `each node and link must be an object, such as {"id": 1} or {"source": 1, "target": 2}`)
	}
	text.Check(err)
}

// within calls item for each item of the list or object that comes next.
func (s *jsonStream) within(opening json.Delim, what string, item func()) {
	if s.token() != opening {
		text.Failf(s.line(), "%s should start here, with %v: is this node-link JSON?", what, opening)
	}
	s.depth++
	text.CheckDepth(s.depth, s.line())
	for s.decoder.More() {
		item()
	}
	s.depth--
	s.token()
}

// members calls member with each key of the next object, to read its value.
func (s *jsonStream) members(member func(key string)) {
	s.within('{', "an object", func() {
		key, _ := s.token().(string)
		member(key)
	})
}

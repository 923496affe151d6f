// Package text turns a file, however it was saved, into valid UTF-8 with line
// feeds, and hands it out by line or as a stream.
package text

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"

	"golang.org/x/text/transform"
)

const (
	chunkSize = 64 << 10
	sniffSize = 512
)

// Open starts reading r. An empty encoding is found from the content.
func Open(ctx context.Context, r io.Reader, encoding string) (*Input, error) {
	raw := bufio.NewReaderSize(r, chunkSize)
	start, err := raw.Peek(sniffSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, Errorf(1+bytes.Count(start, []byte("\n")), "%w", err)
	}
	decoder, markSize, err := chooseDecoder(start, encoding)
	if err != nil {
		return nil, err
	}
	if _, err := raw.Discard(markSize); err != nil {
		return nil, err
	}
	in := &Input{decoder: decoder, source: &cleaner{ctx: ctx, source: transform.NewReader(raw, decoder), line: 1}}
	return in, in.fillHead()
}

// How returns the encoding, unless it is UTF-8.
func (in *Input) How() []string {
	if in.decoder.name == "" {
		return nil
	}
	return []string{in.decoder.name}
}

// Notes returns a note if the encoding had to be assumed.
func (in *Input) Notes() []string {
	if !in.decoder.assumed {
		return nil
	}
	return []string{"the text is not UTF-8, and was read as Windows-1252: if names look wrong, give ReadOptions.Encoding"}
}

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

	"github.com/jdmnull/jdmnull/internal/option"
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
		return nil, At(1+bytes.Count(start, []byte("\n")), err)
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

// Report gives the encoding, unless it is UTF-8, with a note if it had to be assumed.
func (in *Input) Report(account *Account) {
	if in.decoder.name != "" {
		account.Describe("%s", in.decoder.name)
	}
	if in.decoder.assumed {
		account.Note("assumed-encoding", "the text is not UTF-8, and was read as Windows-1252: if names look wrong, give %v", option.Encoding)
	}
}

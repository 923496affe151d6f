// Package text turns a file, however it was saved, into valid UTF-8 with line
// feeds, and hands it out by line or as a stream.
package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/transform"
)

const (
	chunkSize = 64 << 10
	sniffSize = 512
)

// Open starts reading r. An empty encoding is found from the content.
func Open(ctx context.Context, r io.Reader, encoding string) (*Input, error) {
	raw := bufio.NewReaderSize(r, chunkSize)
	start, err := peek(raw)
	gzipped := bytes.HasPrefix(start, []byte("\x1f\x8b"))
	if gzipped {
		unzipped, zipErr := gzip.NewReader(raw)
		if zipErr != nil {
			return nil, Errorf(1, "%w", gzipError(zipErr))
		}
		raw = bufio.NewReaderSize(gzipReader{unzipped}, chunkSize)
		start, err = peek(raw)
	}
	if err != nil {
		return nil, Errorf(1+bytes.Count(start, []byte("\n")), "%w", err)
	}
	if err := refuseBinary(start); err != nil {
		return nil, err
	}
	decoder, markSize, err := chooseDecoder(start, encoding)
	if err != nil {
		return nil, err
	}
	if _, err := raw.Discard(markSize); err != nil {
		return nil, err
	}
	in := &Input{gzipped: gzipped, decoder: decoder, source: &cleaner{ctx: ctx, source: transform.NewReader(raw, decoder), line: 1}}
	return in, in.fillHead()
}

func peek(r *bufio.Reader) ([]byte, error) {
	start, err := r.Peek(sniffSize)
	var pathErr *fs.PathError
	switch {
	case errors.Is(err, io.EOF):
		return start, nil
	case errors.As(err, &pathErr):
		return start, fmt.Errorf("cannot be read: %w", pathErr.Err)
	}
	return start, err
}

// How returns what had to be undone to get the text: compression and encoding.
func (in *Input) How() []string {
	var how []string
	if in.gzipped {
		how = append(how, "gzip")
	}
	if in.decoder.name != "" {
		how = append(how, in.decoder.name)
	}
	return how
}

// Notes returns a note if the encoding had to be assumed.
func (in *Input) Notes() []string {
	if !in.decoder.assumed {
		return nil
	}
	return []string{"the text is not UTF-8, and was read as Windows-1252: if names look wrong, give ReadOptions.Encoding"}
}

type gzipReader struct{ r *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the gzip stream ends early: the file is truncated; copy or download it again")
	}
	return fmt.Errorf("the gzip stream is damaged (%w): copy or download the file again", err)
}

const workbook = "this is a spreadsheet workbook: save the sheet as CSV, and give that file"

var binaryKinds = []struct {
	offset         int
	magic, message string
}{
	{0, "\xd0\xcf\x11\xe0", workbook},
	{30, "[Content_Types].xml", workbook},
	{30, "xl/", workbook},
	{30, "_rels/", workbook},
	{30, "docProps/", workbook},
	{30, "mimetypeapplication/vnd.oasis", workbook},
	{0, "PK\x03\x04", "this is a zip archive or a workbook: unpack it, or save the sheet as CSV, and give that file"},
	{4, "1AY&SY", "this is compressed with bzip2: unpack it first, as only gzip is read"},
	{0, "\xfd7zXZ\x00", "this is compressed with xz: unpack it first, as only gzip is read"},
	{0, "\x28\xb5\x2f\xfd", "this is compressed with zstd: unpack it first, as only gzip is read"},
	{0, "\x1f\x8b", "this is compressed twice: unpack it once first"},
	{257, "ustar", "this is a tar archive: unpack it, and give the file inside"},
	{0, "version https://git-lfs", "this is a Git LFS pointer, not the data: run git lfs pull"},
}

func refuseBinary(start []byte) error {
	for _, kind := range binaryKinds {
		// Some of the marks are words, which a text may hold at that offset by chance.
		byChance := kind.offset >= 30 && bytes.IndexByte(start, 0) < 0
		if !byChance && len(start) > kind.offset && bytes.HasPrefix(start[kind.offset:], []byte(kind.magic)) {
			return errors.New(kind.message)
		}
	}
	return nil
}

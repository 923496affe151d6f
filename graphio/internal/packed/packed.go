// Package packed undoes gzip and zip, and tells what kind of file is inside.
package packed

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/notice"
)

// A Kind is a kind of content.
type Kind int

// The kinds.
const (
	Text Kind = iota
	Workbook
	NumPy
)

// A File is the content of an input.
type File struct {
	*bufio.Reader // but for a workbook
	Kind          Kind
	// Member is the content's name in a zip archive, if it came from one.
	Member string
	// Sheet is set by whoever chooses one of a workbook.
	Sheet string
	// Account says what was undone.
	text.Account

	// Bytes and Parts are a workbook, whole and as an archive.
	Bytes *io.SectionReader
	Parts []*zip.File

	memory int64
}

// Open looks into r. If memory is positive, no more than that is held.
func Open(r io.Reader, memory int64) (*File, error) {
	f := &File{memory: memory}
	return f, text.Catch(func() { f.open(r) })
}

func (f *File) open(r io.Reader) {
	whole := section(r)
	start := f.begin(r)
	if bytes.HasPrefix(start, []byte(gzipMark)) {
		f.Describe("gzip")
		whole = nil
		start = f.begin(&gunzipper{packed: counter{r: f.Reader}})
	}
	switch {
	case bytes.HasPrefix(start, []byte("\x93NUMPY")):
		f.Kind = NumPy
	case bytes.HasPrefix(start, []byte("PK\x03\x04")), bytes.HasPrefix(start, []byte("PK\x05\x06")):
		f.openZip(whole)
	default:
		refuse(start)
	}
}

// begin takes r for the content, and returns its first bytes.
func (f *File) begin(r io.Reader) []byte {
	f.Reader = bufio.NewReaderSize(r, 64<<10)
	start, err := f.Peek(512)
	if err == nil || errors.Is(err, io.EOF) {
		return start
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot be read: %w", failed.Err)
	}
	text.Fail(text.At(1+bytes.Count(start, []byte("\n")), err))
	return nil
}

// section returns what is left of r, if that can be read in any order.
func section(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	at, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if _, backErr := file.Seek(at, io.SeekStart); err != nil || backErr != nil {
		return nil
	}
	return io.NewSectionReader(file, at, end-at)
}

// Finish reads what a parser left of a zip's member, since its checksum comes last.
func (f *File) Finish() {
	if f.Member != "" && f.Kind != Workbook {
		text.Must(io.Copy(io.Discard, f))
	}
}

var unread = []struct {
	offset         int
	magic, message string
}{
	{0, "\xd0\xcf\x11\xe0", "this is a workbook in Excel's old format, or one with a password: save it as .xlsx without a password, or save the sheet as CSV"},
	{4, "1AY&SY", "this is compressed with bzip2: unpack it first, as only gzip and zip are read"},
	{0, "\xfd7zXZ\x00", "this is compressed with xz: unpack it first, as only gzip and zip are read"},
	{0, "\x28\xb5\x2f\xfd", "this is compressed with zstd: unpack it first, as only gzip and zip are read"},
	{0, "7z\xbc\xaf\x27\x1c", "this is a 7-Zip archive: unpack it first, as only gzip and zip are read"},
	{0, gzipMark, "this is compressed twice: unpack it once first"},
	{257, "ustar", "this is a tar archive: unpack it, and give the file inside"},
	{0, "version https://git-lfs", "this is a Git LFS pointer, not the data: run git lfs pull"},
}

// refuse names the kinds of file that are known, and not read.
func refuse(start []byte) {
	for _, kind := range unread {
		// The mark of tar is a word, which a text may hold at that offset by chance.
		byChance := kind.magic == "ustar" && bytes.IndexByte(start, 0) < 0
		if !byChance && len(start) > kind.offset && bytes.HasPrefix(start[kind.offset:], []byte(kind.magic)) {
			text.Failf(0, "%s", kind.message)
		}
	}
}

// MaxHeld is the most bytes in what is kept in memory whole.
const MaxHeld = 2<<30 - 1

// A bound says how many times its packed size data may unpack to, once it is over a size.
type bound struct{ size, ratio uint64 }

var (
	zipBounds = []bound{{128 << 20, 200}}
	// A gzipped matrix of mostly zeros may well reach 200, but only data that
	// says nothing comes near the 1032 that deflate allows.
	gzipBounds = []bound{{64 << 20, 950}, {1 << 30, 200}}
)

func checkRatio(unpacked, packed uint64, bounds []bound) error {
	for _, b := range bounds {
		if unpacked > b.size && unpacked/b.ratio > packed {
			return notice.TooLarge.Errorf("the data unpacks to over %d MiB and over %d times its packed size, which is the limit: if you trust the file, unpack it first", b.size>>20, b.ratio)
		}
	}
	return nil
}

// CheckHeld refuses to keep so many bytes of something in memory.
func (f *File) CheckHeld(size float64, what string) error {
	switch {
	case size > MaxHeld:
		return notice.TooLarge.Errorf("%s is larger than the limit of 2 GiB: save the graph as an edge list", what)
	case f.memory > 0 && 2*size > float64(f.memory): // a growing buffer is copied
		return notice.TooLarge.Errorf("%s takes about %.3g GB of memory to read, but %.3g GB is available: save the graph as an edge list", what, 2*size/1e9, float64(f.memory)/1e9)
	}
	return nil
}

package packed

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// openZip takes the archive from whole or, if that is nil, from the stream.
func (f *File) openZip(whole *io.SectionReader) {
	if whole == nil {
		data := text.Must(f.Hold(MaxHeld+1, "a zip archive that is not a plain file"))
		whole = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to a path
		text.Failf(0, "the zip archive or workbook has no sound directory at its end: it is truncated or damaged; copy or download it again")
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.EqualFold(pathOf(part), name) })
	}
	switch {
	case has("xl/workbook.xml"):
		f.Kind, f.Bytes, f.Parts = Workbook, whole, archive.File
		f.checkWorkbook()
		return
	case has("[Content_Types].xml"), has("mimetype"), has("Index/Document.iwa"):
		text.Failf(0, "this is an office document, but not an .xlsx workbook: save it as one, or save the sheet as CSV")
	case f.Member != "":
		text.Failf(0, "this is an archive within an archive: unpack it once first")
	}
	member := f.choose(archive.File)
	f.Member = pathOf(member)
	f.Describe("from %s in a zip archive", words.Quote(f.Member))
	text.Check(checkRatio(member.UncompressedSize64, min(member.CompressedSize64, uint64(whole.Size())), zipBounds))
	f.open(text.Must(OpenPart(member)))
}

// Hold reads up to size bytes into memory, which grows only as they come.
func (f *File) Hold(size int64, what string) ([]byte, error) {
	const step = 1 << 20
	var held bytes.Buffer
	for left := size; left > 0; left -= step {
		if _, err := io.CopyN(&held, f, min(left, step)); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if err := f.CheckHeld(float64(held.Len()), what); err != nil {
			return nil, err
		}
	}
	return held.Bytes(), nil
}

// checkWorkbook goes by the declared sizes, to which archive/zip holds the parts.
func (f *File) checkWorkbook() {
	size := float64(f.Bytes.Size())
	for _, part := range f.Parts {
		size += float64(part.UncompressedSize64)
	}
	text.Check(f.CheckHeld(size, "the unpacked workbook"))
	text.Check(checkRatio(uint64(size), uint64(f.Bytes.Size()), zipBounds))
}

func pathOf(part *zip.File) string { return strings.ReplaceAll(part.Name, `\`, "/") }

var (
	// clutter is what systems and authors put beside data.
	clutter = regexp.MustCompile(`(?i)/$|(^|/)(__MACOSX/|\.[^./]|(read_?me|licen[cs]e|copying|citation|changelog)[^/]*$|thumbs\.db$|desktop\.ini$)` +
		`|\.(md|html?|pdf|docx?|rtf|bib|png|jpe?g|gif|svg|py|r|ipynb)$`)
	nodeTable = regexp.MustCompile(`(?i)(^|[/_.-])(nodes|vertices|gprops)\.(csv|tsv|txt)$`)
	// structured files may come with a description of the same name, in .txt.
	structured = regexp.MustCompile(`(?i)\.(gml|graphml|gexf|paj|net|mtx|dl)$`)
)

// choose returns the one member that can be the data.
func (f *File) choose(members []*zip.File) *zip.File {
	members = slices.DeleteFunc(slices.Clone(members), func(m *zip.File) bool { return clutter.MatchString(pathOf(m)) })
	described := map[string]bool{}
	for _, m := range members {
		if name := pathOf(m); structured.MatchString(name) {
			described[strings.TrimSuffix(name, path.Ext(name))+".txt"] = true
		}
	}
	var all, beside []string
	var likely []*zip.File
	for _, m := range members {
		name := pathOf(m)
		if all = append(all, name); len(members) > 1 && (described[name] || nodeTable.MatchString(name)) {
			beside = append(beside, name)
		} else {
			likely = append(likely, m)
		}
	}
	switch {
	case len(members) == 0:
		text.Failf(0, "the zip archive holds no data file")
	case len(likely) != 1:
		text.Fail(text.Ambiguous(0, "the zip archive holds %s (%s): unpack it, and give the one that you mean", words.Count(len(all), "data file"), words.List(all)))
	case len(beside) > 0:
		f.Note("partly-read", "only %s was read from the archive, and not %s", words.Quote(pathOf(likely[0])), words.List(beside))
	}
	return likely[0]
}

// OpenPart returns a member's content, with its faults in plain words.
func OpenPart(part *zip.File) (io.Reader, error) {
	const encrypted = 1
	if part.Flags&encrypted != 0 {
		return nil, notice.BadInput.Errorf("the zip archive has a password: unpack it first")
	}
	r, err := part.Open()
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, notice.BadInput.Errorf("the zip archive is packed by another method than deflate: unpack it first")
	case err != nil:
		return nil, zipError(err)
	}
	return partReader{r}, nil
}

type partReader struct{ r io.Reader }

func (p partReader) Read(b []byte) (int, error) {
	n, err := p.r.Read(b)
	if err != nil && !errors.Is(err, io.EOF) {
		err = zipError(err)
	}
	return n, err
}

func zipError(err error) error {
	return notice.BadInput.Errorf("the archive is damaged (%w): copy or download the file again", err)
}

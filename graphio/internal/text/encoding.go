package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// A decoder yields valid UTF-8 or fails. It never replaces a byte that it cannot
// decode, since that could make two names one.
type decoder struct {
	transform.NopResetter
	inner   transform.Transformer // nil for UTF-8
	name    string                // empty for UTF-8
	open    bool                  // the first byte beyond ASCII will choose between UTF-8 and Windows-1252
	assumed bool
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	byteOrderMarks = []struct {
		mark, name string
		encoding   encoding.Encoding
	}{
		{"\xef\xbb\xbf", "", unicode.UTF8},
		{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", "UTF-16", utf16LE},
		{"\xfe\xff", "UTF-16", utf16BE},
	}
	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)["']`)
)

// CheckEncoding returns an error if the name is neither empty nor known.
func CheckEncoding(name string) error {
	if _, _, err := chooseDecoder(nil, name); err != nil {
		return notice.BadOption.Errorf("%w", err)
	}
	return nil
}

// chooseDecoder also returns the length of the byte-order mark.
func chooseDecoder(start []byte, name string) (*decoder, int, error) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(start, []byte(m.mark)) {
			return newDecoder(m.name, m.encoding), len(m.mark), nil
		}
	}
	if name == "" {
		if e := unmarkedUTF16(start); e != nil {
			return newDecoder("UTF-16", e), 0, nil
		}
		declared := xmlDeclaration.FindSubmatch(start)
		if declared == nil || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
			return &decoder{open: true}, 0, nil
		}
		name = string(declared[1])
	}
	e, err := htmlindex.Get(name)
	if err != nil {
		e, err = htmlindex.Get(strings.NewReplacer("-", "", "_", "").Replace(name))
	}
	if err != nil || e == encoding.Replacement {
		return nil, 0, notice.BadInput.Errorf("the encoding %q is not known: give %v a name such as utf-8, utf-16le, windows-1250 or shift_jis", name, option.Encoding)
	}
	return newDecoder(name, e), 0, nil
}

func newDecoder(name string, e encoding.Encoding) *decoder {
	if e == unicode.UTF8 {
		return &decoder{}
	}
	return &decoder{name: name, inner: e.NewDecoder()}
}

// unmarkedUTF16 knows the encoding by the zero half of each ASCII character.
func unmarkedUTF16(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := max(len(start)/16, 2); {
	case zeros[1] >= enough && zeros[1] > 4*zeros[0]:
		return utf16LE
	case zeros[0] >= enough && zeros[0] > 4*zeros[1]:
		return utf16BE
	}
	return nil
}

func (d *decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.inner != nil {
		nDst, nSrc, err = d.inner.Transform(dst, src, atEOF)
		if at := bytes.Index(dst[:nDst], []byte("\uFFFD")); at >= 0 {
			return at, nSrc, notice.BadInput.Errorf("the text is not valid %s here: if the file is whole, name its encoding with %v", d.name, option.Encoding)
		}
		return nDst, nSrc, err
	}
	if len(src) <= len(dst) && isASCII(src) {
		return copy(dst, src), len(src), nil
	}
	nDst, nSrc, err = encoding.UTF8Validator.Transform(dst, src, atEOF)
	d.open = d.open && !slices.ContainsFunc(dst[:nDst], func(b byte) bool { return b >= utf8.RuneSelf })
	switch {
	case !errors.Is(err, encoding.ErrInvalidUTF8):
		return nDst, nSrc, err
	case !d.open:
		return nDst, nSrc, notice.BadInput.Errorf("the byte 0x%02X is not UTF-8: save the whole file in one encoding, or name it with %v", src[nSrc], option.Encoding)
	}
	*d = decoder{name: "Windows-1252", inner: charmap.Windows1252.NewDecoder(), assumed: true}
	moreDst, moreSrc, err := d.Transform(dst[nDst:], src[nSrc:], atEOF)
	return nDst + moreDst, nSrc + moreSrc, err
}

func isASCII(b []byte) bool {
	var all uint64
	for ; len(b) >= 8; b = b[8:] {
		all |= binary.LittleEndian.Uint64(b)
	}
	for _, c := range b {
		all |= uint64(c)
	}
	return all&0x8080808080808080 == 0
}

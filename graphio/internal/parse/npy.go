package parse

import (
	"encoding/binary"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

var (
	npyType  = regexp.MustCompile(`['"]descr['"]\s*:\s*['"]([<>|=]?)(b1|[iu][1248]|f[248]|U[1-9][0-9]{0,5})['"]`)
	npyOrder = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([0-9L, ]*)\)`)

	errNumPyHeader = notice.BadInput.Errorf("the array's header is truncated or damaged: save or copy the file again")
)

// An array is what numpy.save writes, in versions 1 to 3 of its format.
type array struct {
	rows, columns int
	kind          byte
	size          int // of an entry, in bytes
	order         binary.ByteOrder
	byColumn      bool
	data          []byte
}

// NumPy reads an array of two dimensions as a table. One of numbers has no labels,
// and is an adjacency matrix if it is square.
func NumPy(f *packed.File, s *Sink) {
	a := newArray(npyHeader(f))
	s.Describe("NumPy array of %d by %d", a.rows, a.columns)
	a.load(f)
	if a.kind == 'U' {
		readCells(a.rowsOf(a.text), s)
		return
	}
	if o := s.options; o.Table.Header != "" || o.Table.Comments != "" || o.DecimalMark != 0 {
		text.Failf(0, "the array holds numbers, not text: leave out %v, %v and %v", option.Header, option.Comments, option.Decimal)
	}
	if s.options.Shape == shape.Any && a.rows == a.columns {
		s.options.Shape = shape.Matrix
	}
	s.options.Table.Header, s.options.DecimalMark = table.No, '.'
	readCells(a.rowsOf(a.numeral), s)
}

func npyHeader(f *packed.File) string {
	const version, longest = 6, 1 << 20
	start, err := f.Hold(version+4, "the header")
	if err != nil || len(start) < version+4 {
		text.Fail(errors.Join(err, errNumPyHeader))
	}
	length := int64(binary.LittleEndian.Uint16(start[version+2:]))
	switch start[version] {
	case 1:
	case 2, 3:
		high, err := f.Hold(2, "the header")
		if err != nil || len(high) < 2 {
			text.Fail(errNumPyHeader)
		}
		length += int64(binary.LittleEndian.Uint16(high)) << 16
	default:
		text.Failf(0, "the array has format version %d, and versions up to 3 are read: save it as text", start[version])
	}
	header := text.Must(f.Hold(min(length, longest), "the header"))
	if int64(len(header)) < length {
		text.Fail(errNumPyHeader)
	}
	return string(header)
}

func newArray(header string) *array {
	dtype, order, size := npyType.FindStringSubmatch(header), npyOrder.FindStringSubmatch(header), npyShape.FindStringSubmatch(header)
	switch {
	case order == nil || size == nil:
		text.Fail(errNumPyHeader)
	case dtype == nil:
		text.Failf(0, "the array holds objects, records or complex numbers: save a dense array of real numbers, booleans or strings")
	}
	sizes := table.Naturals(strings.FieldsFunc(size[1], func(r rune) bool { return r < '0' || r > '9' }))
	switch {
	case len(sizes) != 2:
		text.Failf(0, "the array has the shape %s: save one of two dimensions, such as one matrix of a stack", words.Quote(size[1]))
	case slices.Min(sizes) == 0:
		text.Failf(0, "the file has no edges: the array is empty")
	case slices.Max(sizes) > packed.MaxHeld:
		text.Fail(notice.TooLarge.Errorf("the array has the shape %s, which is larger than the limit of 2 GiB", words.Quote(size[1])))
	}
	a := &array{rows: int(sizes[0]), columns: int(sizes[1]), kind: dtype[2][0], order: binary.LittleEndian, byColumn: order[1] == "True"}
	if a.size, _ = strconv.Atoi(dtype[2][1:]); a.kind == 'U' {
		a.size *= 4
	}
	if dtype[1] == ">" {
		a.order = binary.BigEndian
	}
	return a
}

func (a *array) load(f *packed.File) {
	size := float64(a.rows) * float64(a.columns) * float64(a.size)
	text.Check(f.CheckHeld(size, "the array"))
	switch a.data = text.Must(f.Hold(int64(size)+1, "the array")); {
	case len(a.data) < int(size):
		text.Failf(0, "the array ends after %d of its %d entries: the file is truncated", len(a.data)/a.size, a.rows*a.columns)
	case len(a.data) > int(size):
		text.Failf(0, "there is more after the array: save one array in a file")
	}
}

func (a *array) entry(i, j int) []byte {
	at := i*a.columns + j
	if a.byColumn {
		at = j*a.rows + i
	}
	return a.data[at*a.size:][:a.size]
}

func (a *array) number(i, j int) float64 {
	var bits uint64
	switch entry := a.entry(i, j); a.size {
	case 1:
		bits = uint64(entry[0])
	case 2:
		bits = uint64(a.order.Uint16(entry))
	case 4:
		bits = uint64(a.order.Uint32(entry))
	default:
		bits = a.order.Uint64(entry)
	}
	switch unused := 64 - 8*a.size; {
	case a.kind == 'i':
		return float64(int64(bits<<unused) >> unused)
	case a.kind != 'f' || bits == 0:
		return float64(bits)
	case a.size == 2:
		return half(bits)
	case a.size == 4:
		return shortest(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

// shortest gives the number that NumPy prints, so that 0.7 meets a threshold of 0.7.
func shortest(x float32) float64 {
	if wide := float64(x); wide == math.Trunc(wide) {
		return wide
	}
	printed, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'g', -1, 32), 64)
	return printed
}

// half decodes IEEE 754's binary16.
func half(bits uint64) float64 {
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

// numeral spells a number. It refuses an integer that a float64 would round, since two ids could become one.
func (a *array) numeral(i, j int) string {
	x := a.number(i, j)
	if x == math.Trunc(x) && math.Abs(x) < 1<<53 {
		return strconv.FormatInt(int64(x), 10)
	}
	if a.kind != 'f' {
		text.Failf(i+1, "the entry in column %d is 2^53 or more: save the array with astype(str), or as text", j+1)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// text decodes a string, which is in UTF-32 and padded with NUL.
func (a *array) text(i, j int) string {
	var cell []byte
	for code := range slices.Chunk(a.entry(i, j), 4) {
		r := rune(a.order.Uint32(code))
		if !utf8.ValidRune(r) {
			text.Failf(i+1, "the entry in column %d is not text: the file is damaged", j+1)
		}
		cell = utf8.AppendRune(cell, r)
	}
	return strings.TrimRight(string(cell), "\x00")
}

func (a *array) rowsOf(spell func(i, j int) string) nextRow {
	i, cells := 0, make([]string, a.columns)
	return func() ([]string, bool) {
		if i == a.rows {
			return nil, false
		}
		for j := range cells {
			cells[j] = spell(i, j)
		}
		i++
		return cells, true
	}
}

package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Choice is "yes", "no", or empty where the file must tell.
type Choice string

// The choices.
const (
	Yes Choice = "yes"
	No  Choice = "no"
)

// Options are the user's overrides.
type Options struct {
	Delimiter        byte // 0 to find it
	Header, Comments Choice
	// Cells says that the text was made from cells, so that no row is cut short.
	Cells bool
}

// A Row is a row of the sample.
type Row struct {
	Cells []string // without the empty ones at the end
	Line  int
}

// Widest returns the most cells that one of the rows has.
func Widest(rows []Row) int {
	widest := 0
	for _, row := range rows {
		widest = max(widest, len(row.Cells))
	}
	return widest
}

// A Table is a scanner at the first row, with a sample of what is to come.
type Table struct {
	*Scanner
	Options Options
	// Sample holds the first rows, and Whole says whether they are all.
	Sample []Row
	Whole  bool
	// Preamble holds the comments before the first row, with their marks.
	Preamble []string
}

const (
	sampleRows   = 1000
	sniffRows    = 200
	maxTitleRows = 20
)

var (
	delimiterNames = map[byte]string{',': "comma", ';': "semicolon", '\t': "tab", '|': "pipe", Space: "space"}
	sepLine        = regexp.MustCompile(`^"?(?i:sep)=([\t -~])"?[,;\t ]*\n`)
)

// ParseDelimiter returns the delimiter that the user means, or 0 for none given.
func ParseDelimiter(name string) (byte, error) {
	for delimiter, known := range delimiterNames {
		if strings.EqualFold(name, known) {
			return delimiter, nil
		}
	}
	switch {
	case name == "":
		return 0, nil
	case name == `\t`:
		return '\t', nil
	case len(name) == 1 && name[0] > 0 && name[0] < 0x7f && !strings.ContainsAny(name, "\"\r\n"):
		return name[0], nil
	}
	return 0, notice.BadOption.Errorf("%v %q is not comma, semicolon, tab, pipe, space or one ASCII character", option.Delimiter, name)
}

// Open finds the delimiter and samples the first rows. It stops at a fault with [text.Fail].
func Open(in *text.Input, options Options) *Table {
	head, whole := in.Head()
	delimiter := options.Delimiter
	if sep := sepLine.FindSubmatch(head); sep != nil {
		delimiter = cmp.Or(delimiter, sep[1][0])
		head = append([]byte("\n"), head[len(sep[0]):]...)
		in.NextLine()
	}
	if delimiter == 0 {
		delimiter = sniffDelimiter(head, options.Comments == No)
	}
	t := &Table{Scanner: NewScanner(in, delimiter), Options: options}
	t.NoComments = options.Comments == No
	t.TightRows = options.Comments == "" && hasHashtags(head, delimiter)
	t.takeSample(head, whole)
	return t
}

func (t *Table) takeSample(head []byte, whole bool) {
	s := NewScanner(text.FromBytes(head), t.delimiter)
	s.NoComments, s.TightRows = t.NoComments, t.TightRows
	s.OnComment = func(comment []byte, _ int) {
		if len(t.Sample) == 0 {
			t.Preamble = append(t.Preamble, string(comment))
		}
	}
	scan := s.Scan
	if !whole {
		scan = s.tryScan // the head may end within a quote
	}
	for scan() {
		if len(t.Sample) == sampleRows {
			return
		}
		t.Sample = append(t.Sample, Row{Strings(s.row[:Width(s.row)]), s.line})
	}
	t.Whole = whole
}

// hasHashtags reports whether names such as #go stand in the second column, where
// they cannot start a comment.
func hasHashtags(head []byte, delimiter byte) bool {
	s := NewScanner(text.FromBytes(head), delimiter)
	s.TightRows = true
	for i := 0; i < sampleRows && s.tryScan(); i++ {
		second := Cell(s.row, 1)
		if IsTight(second) && !IsMissing(string(second)) && (!IsTight(s.row[0]) || i > 0 || Width(s.row) == 2) {
			return true
		}
	}
	return false
}

// DropTitle passes over the first n rows, and says so.
func (t *Table) DropTitle(n int, account *text.Account) {
	if n == 0 {
		return
	}
	account.Note("title-rows", "passed over %s above the table, from line %d: %s", words.Count(n, "row"), t.Sample[0].Line,
		words.Quote(strings.Join(t.Sample[0].Cells, " ")))
	t.Skip(n)
	t.Sample = t.Sample[n:]
}

// DropColumns passes over the first n cells of every row. Each row of the sample must have more.
func (t *Table) DropColumns(n int) {
	t.margin += n
	for i := range t.Sample {
		t.Sample[i].Cells = t.Sample[i].Cells[n:]
	}
}

// Margin returns the number of columns that are passed over.
func (t *Table) Margin() int { return t.margin }

// DropEmptyColumns passes over the empty columns to the left of the table.
func (t *Table) DropEmptyColumns() {
	n := maxCells
	for _, row := range t.Sample {
		n = min(n, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
	}
	if len(t.Sample) > 1 {
		t.DropColumns(n)
		t.blank = n
	}
}

// CommentedHeader returns the cells of the comment just above the table, if they
// are as many as a row has. Whether they name the columns is for the caller to judge.
func (t *Table) CommentedHeader() []string {
	if len(t.Preamble) == 0 || len(t.Sample) == 0 || t.Options.Header == No {
		return nil
	}
	comment := []byte(strings.TrimLeft(t.Preamble[len(t.Preamble)-1], "#%"))
	for _, delimiter := range []byte{t.delimiter, ',', Space} {
		cells := Split(comment, delimiter)
		if cells = cells[:Width(cells)]; len(cells) > 1 && (len(cells) == len(t.Sample[0].Cells) || len(cells) == Widest(t.Sample)) {
			return cells
		}
	}
	return nil
}

// AdoptHeader makes the cells the first row of the sample, which Skip passes over as any other.
func (t *Table) AdoptHeader(cells []string) {
	t.Sample = slices.Insert(t.Sample, 0, Row{cells, max(1, t.Sample[0].Line-1)})
	t.owed, t.Options.Header = 1, Yes
}

// FindRow returns the index of the first row near the top that matches, or -1.
func (t *Table) FindRow(match func(cells []string) bool) int {
	top := t.Sample[:min(len(t.Sample), maxTitleRows+1)]
	return slices.IndexFunc(top, func(row Row) bool { return match(row.Cells) })
}

// CountTitles returns the number of rows at the top that are a phrase in one
// cell, or words above a table of numbers that has another width.
func (t *Table) CountTitles() int {
	if len(t.Sample) == 0 {
		return 0
	}
	last := t.Sample[len(t.Sample)-1].Cells
	numeric := IsNumber(last[0]) && (len(last) == 1 || IsNumber(last[1]))
	return max(0, t.FindRow(func(cells []string) bool {
		switch {
		case !strings.ContainsFunc(cells[0], unicode.IsLetter) || IsNumber(cells[0]) || len(cells) == len(last):
			return true
		case len(cells) == 1:
			return !numeric && !strings.Contains(cells[0], " ")
		}
		return !numeric || t.delimiter != Space || IsNumber(cells[1]) || len(cells) == len(last)-1
	}))
}

// Separated describes the delimiter, as in "comma-separated".
func (t *Table) Separated() string {
	if t.Options.Cells {
		return "in cells"
	}
	if name, ok := delimiterNames[t.delimiter]; ok {
		return name + "-separated"
	}
	return fmt.Sprintf("separated by %q", t.delimiter)
}

// Key reduces a column's name to its lower-case letters and digits.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Find returns the index of the first of the keys that is the [Key] of a column, or -1.
func Find(header []string, keys ...string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(header, func(name string) bool { return Key(name) == key }); i >= 0 {
			return i
		}
	}
	return -1
}

// CheckWidth refuses a current row that has more cells than the header.
func (t *Table) CheckWidth(header []string) {
	if width := Width(t.row); width > len(header) {
		text.Failf(t.line, "the row has %d cells and the header %d: put a value that holds the delimiter in double quotes", width, len(header))
	}
}

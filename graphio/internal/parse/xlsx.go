package parse

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

var (
	edgeSheet  = regexp.MustCompile(`(?i)^(edges|links|ties|edge[ _-]?list)$`)
	asideSheet = regexp.MustCompile(`(?i)^(read[ _-]?me|notes?|about|info(rmation)?|legend|meta[ _-]?data|code[ _-]?book|description|licen[cs]e|sources?|references?)$`)
	nodeSheet  = regexp.MustCompile(`(?i)^(nodes|vertices|attributes|node[ _-]?(list|attributes))$`)
)

// Workbook reads one sheet of an .xlsx file as a table.
func Workbook(f *packed.File, s *Sink) {
	remedy := notice.New("", "give %v with a name, or a number from 1", option.Sheet)
	withSheet(s.ctx, f, s.Account, s.options.Sheet, edgeSheet, remedy, func(next nextRow) { readCells(next, s) })
}

// WorkbookNodeTable is [NodeTable] for an .xlsx file.
func WorkbookNodeTable(ctx context.Context, f *packed.File, nodes *gonumgraph.NodeSet, options table.Options, account *text.Account) (attributes []gonumgraph.Attribute) {
	remedy := notice.New("", `name the one with the attributes "nodes", or save it as CSV`)
	withSheet(ctx, f, account, "", nodeSheet, remedy, func(next nextRow) {
		in := asText(ctx, next, &options)
		attributes = NodeTable(in, nodes, options, account)
	})
	return attributes
}

// withSheet hands to read the rows of the wanted sheet. If none is wanted, that
// is the only one in use, or else the only one that its name makes likely.
func withSheet(ctx context.Context, f *packed.File, account *text.Account, wanted string, usual *regexp.Regexp, remedy *notice.Notice, read func(nextRow)) {
	auditWorkbook(ctx, f.Parts, account)
	// With equal limits, nothing goes into temporary files.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: packed.MaxHeld, UnzipXMLSizeLimit: packed.MaxHeld}
	book := text.Must(guard(func() (*excelize.File, error) { return excelize.OpenReader(f.Bytes, options) }))
	defer book.Close()
	f.Sheet = chooseSheet(book, account, wanted, usual, remedy)
	account.Describe("sheet %s", words.Quote(f.Sheet))
	read(sheetRows(book, f.Sheet))
}

func sheetRows(book *excelize.File, name string) nextRow {
	rows := text.Must(guard(func() (*excelize.Rows, error) { return book.Rows(name) }))
	row, size := 0, 0
	return func() (cells []string, more bool) {
		cells, err := guard(func() ([]string, error) {
			if more = rows.Next(); !more {
				return nil, rows.Error()
			}
			return rows.Columns()
		})
		if row++; err != nil {
			text.Fail(text.At(row, err))
		}
		// A few bytes can repeat a long text, or put a cell thousands of columns away.
		for _, cell := range cells {
			size += 16 + len(cell)
		}
		if size > packed.MaxHeld {
			text.Fail(text.TooLarge(row, "the cells of the sheet, empty ones included, exceed the limit of 2 GiB: save the graph as an edge list"))
		}
		return cells, more
	}
}

// guard runs a step of excelize, which may panic on a damaged workbook.
func guard[T any](step func() (T, error)) (_ T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = damagedWorkbook(err)
		}
	}()
	return step()
}

func damagedWorkbook(cause error) error {
	return notice.BadInput.Errorf("the workbook is damaged (%w): open it in a spreadsheet program, and save it again", cause)
}

func chooseSheet(book *excelize.File, account *text.Account, wanted string, usual *regexp.Regexp, remedy *notice.Notice) string {
	names := book.GetSheetList()
	if wanted != "" {
		return names[chooseByName(wanted, names, "sheet")]
	}
	if len(names) == 1 {
		return names[0]
	}
	used := slices.DeleteFunc(names, func(name string) bool { return isEmptySheet(book, name) })
	likely := slices.DeleteFunc(slices.Clone(used), func(name string) bool { return !usual.MatchString(strings.TrimSpace(name)) })
	if len(likely) == 0 {
		likely = slices.DeleteFunc(slices.Clone(used), func(name string) bool {
			return asideSheet.MatchString(name) || edgeSheet.MatchString(name) || nodeSheet.MatchString(name)
		})
	}
	switch {
	case len(used) == 0:
		text.Failf(0, "the workbook has no sheet with anything in it")
	case len(used) == 1:
		return used[0]
	case len(likely) != 1:
		text.Fail(notice.Ambiguous.Errorf("the workbook has the sheets %s: %s", words.List(used), remedy))
	}
	account.Note("partly-read", "of the sheets %s, only %s was read", words.List(used), words.Quote(likely[0]))
	return likely[0]
}

// chooseByName finds what ReadOptions.Sheet names or numbers.
func chooseByName(wanted string, names []string, what string) int {
	if i := table.Pick(wanted, len(names), func(i int) string { return names[i] }); i >= 0 {
		return i
	}
	n, ok := table.Natural(wanted)
	if !ok || n < 1 || n > int64(len(names)) {
		text.Failf(0, "%v: there is no such %s; the file has %s", text.Given(option.Sheet, wanted), what, words.List(names))
	}
	return int(n - 1)
}

// isEmptySheet takes a sheet that cannot be read to be in use.
func isEmptySheet(book *excelize.File, name string) bool {
	cells, more := []string(nil), true
	err := text.Catch(func() {
		for next := sheetRows(book, name); more && table.Width(cells) == 0; {
			cells, more = next()
		}
	})
	return err == nil && !more
}

// An audit finds the faults that excelize passes over in silence, and that would
// lose cells: a wrong checksum, broken XML, and a text or result that is not there.
type audit struct {
	texts, textsUsed int64
	uncomputed       int
	firstUncomputed  string
}

func auditWorkbook(ctx context.Context, parts []*zip.File, account *text.Account) {
	var a audit
	for _, part := range parts {
		r, err := packed.OpenPart(part)
		if name := strings.ToLower(part.Name); err == nil && strings.HasSuffix(name, ".xml") {
			err = a.walk(ctx, r, part.Name)
		} else if err == nil {
			_, err = io.Copy(io.Discard, r)
		}
		if err != nil {
			text.Fail(fmt.Errorf("in %s: %w", words.Quote(part.Name), err))
		}
	}
	if a.textsUsed > a.texts {
		text.Fail(damagedWorkbook(notice.BadInput.Errorf("a cell refers to a text beyond the %d that it holds", a.texts)))
	}
	if a.uncomputed > 0 {
		account.Note("missing-values", "%s never computed, the first in %s, counted as empty: open the workbook in a spreadsheet program, and save it again",
			words.Count(a.uncomputed, "formula"), a.firstUncomputed)
	}
}

func (a *audit) walk(ctx context.Context, r io.Reader, part string) error {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var cell struct {
		place, kind, value string
		formula, inValue   bool
	}
	for depth := 0; ctx.Err() == nil; {
		token, err := decoder.Token()
		if _, broken := errors.AsType[*xml.SyntaxError](err); broken {
			return damagedWorkbook(err)
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			text.CheckDepth(depth, 0)
			switch token.Name.Local {
			case "si":
				a.texts++
			case "c":
				e := element{StartElement: token}
				cell.place, cell.kind, cell.value, cell.formula = e.get("r"), e.get("t"), "", false
			case "f":
				cell.formula = true
			}
			cell.inValue = token.Name.Local == "v"
		case xml.CharData:
			if cell.inValue {
				cell.value = string(token)
			}
		case xml.EndElement:
			if depth, cell.inValue = depth-1, false; token.Name.Local != "c" {
				continue
			}
			if cell.formula && cell.value == "" && cell.kind != "str" {
				if a.uncomputed++; a.uncomputed == 1 {
					a.firstUncomputed = fmt.Sprintf("cell %s of %s", words.Quote(cell.place), words.Quote(part))
				}
			}
			if cell.kind == "s" && cell.value != "" {
				index, err := strconv.ParseUint(strings.TrimSpace(cell.value), 10, 31)
				if err != nil {
					return damagedWorkbook(notice.BadInput.Errorf("the cell %s refers to no text", words.Quote(cell.place)))
				}
				a.textsUsed = max(a.textsUsed, int64(index)+1)
			}
		}
	}
	return ctx.Err()
}

package parse

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// An audit finds the faults that excelize passes over in silence, and that would
// lose cells: a wrong checksum, broken XML, and a text or result that is not there.
type audit struct {
	texts, textsUsed int64
	uncomputed       int
	firstUncomputed  string
}

func auditWorkbook(ctx context.Context, parts []*zip.File, account *text.Account) error {
	var a audit
	for _, part := range parts {
		r, err := packed.OpenPart(part)
		if name := strings.ToLower(part.Name); err == nil && strings.HasSuffix(name, ".xml") {
			err = a.walk(ctx, r, part.Name)
		} else if err == nil {
			_, err = io.Copy(io.Discard, r)
		}
		if err != nil {
			return fmt.Errorf("in %s: %w", words.Quote(part.Name), err)
		}
	}
	if a.textsUsed > a.texts {
		return damagedWorkbook(notice.BadInput.Errorf("a cell refers to a text beyond the %d that it holds", a.texts))
	}
	if a.uncomputed > 0 {
		account.Note("missing-values", "%s never computed, the first in %s, counted as empty: open the workbook in a spreadsheet program, and save it again",
			words.Count(a.uncomputed, "formula"), a.firstUncomputed)
	}
	return nil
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
			if depth++; depth > MaxDepth {
				return tooDeep(0)
			}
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

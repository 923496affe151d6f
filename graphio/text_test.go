package graphio_test

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/jdmnull/jdmnull/graphio"
)

// TestSavedForms saves a file of each format in each way, and wants the same graph.
func TestSavedForms(t *testing.T) {
	files := map[string]string{
		"edge list": "source,target\nZoë,José\nJosé,Ann\n",
		"matrix":    ",Zoë,José,Ann\nZoë,0,1,0\nJosé,1,0,1\nAnn,0,1,0\n",
		"Pajek":     "*Vertices 3\n1 \"Zoë\"\n2 \"José\"\n3 \"Ann\"\n*Edges\n1 2\n2 3\n",
		"GML":       "graph [\nnode [ id 1 label \"Zoë\" ]\nnode [ id 2 label \"José\" ]\nnode [ id 3 label \"Ann\" ]\nedge [ source 1 target 2 ]\nedge [ source 2 target 3 ]\n]\n",
		"GraphML":   "<?xml version='1.0' encoding='UTF-8'?>\n" + graphml("", `<node id="Zoë"/><node id="José"/><node id="Ann"/><edge source="Zoë" target="José"/><edge source="José" target="Ann"/>`),
		"DOT":       "// friends\ngraph {\nZoë -- José -- Ann\n}\n",
	}
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string { encoded, _ := e.NewEncoder().String(s); return encoded }
	}
	forms := map[string]func(string) string{
		"UTF-8 mark":      encode(unicode.UTF8BOM),
		"UTF-16LE":        encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":        encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 unmarked": encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":          encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":    encode(charmap.Windows1252),
		"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"empty lines":     strings.NewReplacer("\n", "\n \n").Replace,
		"no last ending":  strings.TrimSpace,
		"gzip":            gzipped,
	}
	for format, file := range files {
		for form, save := range forms {
			t.Run(format+"/"+form, func(t *testing.T) {
				result, err := graphio.Read(t.Context(), iotest.OneByteReader(strings.NewReader(save(file))), "f", options{})
				checkOutcome(t, "Ann-José José-Zoë", err, func() string { return show(result.Graph) })
			})
		}
	}
}

var manyEdges = strings.Repeat("1 2\n", 50_000)

var textQuirks = []quirk{
	{name: "Windows-1252 after much ASCII", file: manyEdges + "1 Zo\xeb\n", want: "1-2 1-Zoë", note: "Windows-1252"},
	{name: "named encoding", file: "1 \xc1\n", options: options{TextOptions: graphio.TextOptions{Encoding: "windows-1251"}}, want: "1-Б"},
	{name: "declared encoding", file: "<?xml version='1.0' encoding='windows-1251'?>" + graphml("", "<node id='\xc1'/><node id='a'/><edge source='a' target='\xc1'/>"), want: "a-Б"},
	{name: "mixed encodings", file: "1 é\n1 2\n1 \xe9\n", want: "f:3: the byte 0xE9…ReadOptions.Encoding"},
	{name: "byte in no encoding", file: "1 2\n1 \x81\n", want: "f:2: …ReadOptions.Encoding"},
	{name: "NUL", file: manyEdges + "1 \x002\n", want: "f:50001: there is a NUL"},
	{name: "CRLF counts once", file: "1 2\r\n2 3\r\n4\r\n", want: "f:3: "},
	{name: "joined files", file: "\ufeff1 2\n\ufeff2 3\n\x1a", want: "1-2 2-3"},
	{name: "truncated gzip", file: gzipped(manyEdges)[:150], want: "f:…the gzip stream ends early"},
	{name: "gzip without its checksum", file: gzipped("1 2\n")[:len(gzipped("1 2\n"))-3], want: "f:2: the gzip stream ends early"},
	{name: "damaged gzip", file: strings.Replace(gzipped("1 2\n"), "\x04\x00\x00\x00", "\x05\x00\x00\x00", 1), want: "f:…the gzip stream is damaged"},
	{name: "xlsx", file: "PK\x03\x04" + strings.Repeat("\x00", 26) + "[Content_Types].xml", want: "f: the zip archive or workbook…truncated"},
	{name: "xls", file: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", want: "f: …save the sheet as CSV"},
	{name: "web page", file: "\n<!DOCTYPE html>\n<html lang=en>", want: "f: this is a web page"},
	{name: "JSON", file: `{"nodes": 3, "edges": 2, "jdm": []}`, want: "f: this is JSON…ReadJDM"},
	{name: "a JDM", file: "k,l,edges\n1,2,2\n", want: "f: this is a joint degree matrix…ReadJDM"},
	{name: "GDF", file: "nodedef>name\na\n", want: "f: this is GDF"},
	{name: "empty", file: "", want: "f: the file has no edges"},
	{name: "memory", file: manyEdges, options: options{MemoryLimit: 100_000}, want: "f:16384: …of memory"},
}

func TestText(t *testing.T) { checkQuirks(t, textQuirks) }

// endless repeats a byte for ever.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestEndlessLine(t *testing.T) {
	if testing.Short() {
		t.Skip("reads up to the limit")
	}
	_, err := graphio.Read(t.Context(), io.MultiReader(strings.NewReader(manyEdges), endless('a')), "f", options{})
	checkOutcome(t, "f:50001: the line is longer than the limit", err, nil)
}

func TestCancelWhileBlocked(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(w, manyEdges) // then the reader waits for more
		cancel()
	}()
	if _, err := graphio.Read(ctx, r, "f", options{}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want context.Canceled", err)
	}
}

func TestInvalidOptions(t *testing.T) {
	for flag, o := range map[string]options{
		"ReadOptions.Format": {Format: "xlsx"}, "ReadOptions.Decimal": {Decimal: "dot"}, "ReadOptions.Header": header("true"),
		"ReadOptions.Delimiter": {TextOptions: graphio.TextOptions{Delimiter: "::"}}, "ReadOptions.Encoding": {TextOptions: graphio.TextOptions{Encoding: "klingon"}},
	} {
		if _, err := graphio.Read(t.Context(), strings.NewReader("1 2"), "f", o); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("%s: got %v", flag, err)
		}
	}
}

func TestNameFindsFormat(t *testing.T) {
	for name, want := range map[string]string{"a.GML.gz": "a.GML.gz:1: ", "a.mtx": "a.mtx:1: the file ends after 0 of the 3"} {
		if _, err := graphio.Read(t.Context(), strings.NewReader("2 2 3\n"), name, options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// TestTruncation cuts a file of each self-delimiting format at every byte.
func TestTruncation(t *testing.T) {
	for _, q := range slices.Concat(gmlQuirks[:1], xmlQuirks[:2], dotQuirks[:1], mtxQuirks[:1]) {
		whole, err := graphio.Read(t.Context(), strings.NewReader(q.file), "f", options{})
		if err != nil {
			t.Fatal(err)
		}
		for n := range len(strings.TrimSpace(q.file)) {
			if _, err := graphio.Read(t.Context(), strings.NewReader(q.file[:n]), "f", options{Format: whole.Format}); err == nil {
				t.Errorf("no error for %q", q.file[:n])
			}
		}
	}
}

package graphio_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/jdmnull/jdmnull/graphio"
)

// zipped takes names and contents by turns.
func zipped(members ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for member := range slices.Chunk(members, 2) {
		part, _ := w.Create(member[0]) // a bytes.Buffer cannot fail
		_, _ = io.WriteString(part, member[1])
	}
	_ = w.Close()
	return b.String()
}

// zippedAs packs content under a header that need not be true.
func zippedAs(header zip.FileHeader, content string) string {
	var packed, b bytes.Buffer
	packer, _ := flate.NewWriter(&packed, flate.BestSpeed)
	_, _ = io.WriteString(packer, content)
	_ = packer.Close()
	header.Method, header.CompressedSize64 = zip.Deflate, uint64(packed.Len())
	w := zip.NewWriter(&b)
	part, _ := w.CreateRaw(&header)
	_, _ = packed.WriteTo(part)
	_ = w.Close()
	return b.String()
}

const oneEdgeGML = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"

var zipQuirks = []quirk{
	{name: "clutter", file: zipped("d/", "", "d/g.sif", "a pp b\n", "__MACOSX/d/._g.sif", "\x00", "d/.DS_Store", "", "README", "", "about.html", ""), want: "a-b"},
	{name: "a description", file: zipped("g.txt", "About g.", "g.gml", oneEdgeGML), want: "1-2", note: `not "g.txt"`},
	{name: "a node table", file: zipped("nodes.csv", "1\n", "edges.csv", "1,2\n"), want: "1-2", note: `not "nodes.csv"`},
	{name: "gzip within", file: zipped("g.sif.gz", gzipped("a pp b\n")), want: "a-b"},
	{name: "two graphs", file: zipped("a.txt", "1 2\n", "b.gml", oneEdgeGML), want: `f: the zip archive holds 2 data files ("a.txt"…"b.gml")`},
	{name: "empty", file: zipped(), want: "f: the zip archive holds no data file"},
	{name: "cut", file: zipped("g", "1 2\n")[:60], want: "f: …truncated"},
	{name: "OpenDocument", file: zipped("mimetype", "", "content.xml", ""), want: "f: this is an office document"},
}

func TestZip(t *testing.T) { checkQuirks(t, zipQuirks) }

func TestAZipMayComeAsAStream(t *testing.T) {
	file := zipped("g", "1 2\n")
	result, err := graphio.Read(t.Context(), iotest.OneByteReader(strings.NewReader(file)), "-", options{})
	checkOutcome(t, "1-2", err, func() string { return show(result.Graph) })
	_, err = graphio.Read(t.Context(), io.MultiReader(strings.NewReader(file), endless(0)), "f", options{MemoryLimit: 4 << 20})
	checkOutcome(t, "f: a zip archive…of memory", err, nil)
}

func TestFaultsInArchivesNameTheirPlace(t *testing.T) {
	sound := workbook(sharedXML("a"), "Ties", sheetXML("1|2", "2|3"))
	cell := func(c string) string {
		return workbook(sharedXML("a"), "Ties", `<worksheet><sheetData><row r="1"><c><v>1</v></c>`+c+`</row></sheetData></worksheet>`)
	}
	for _, test := range []struct{ file, want string }{
		{zipped("d/g.txt", "1 2\n3\n"), "f[d/g.txt]:2: "},
		{zipped("a.zip", zipped("g", "1 2\n")), "f[a.zip]: this is an archive within an archive"},
		{zippedAs(zip.FileHeader{Name: "g", UncompressedSize64: 4, CRC32: 1}, "1 2\n"), "the archive is damaged (zip: checksum"},
		{zippedAs(zip.FileHeader{Name: "g", UncompressedSize64: 4, Flags: 1}, "1 2\n"), "f[g]: the zip archive has a password"},
		{zippedAs(zip.FileHeader{Name: "g", UncompressedSize64: 1 << 40}, "1 2\n"), "f[g]: the data unpacks to over 128 MiB"},
		{zippedAs(zip.FileHeader{Name: "g", UncompressedSize64: 8}, strings.Repeat("1 2\n", 1e5)), "the archive is damaged"},
		{zippedAs(zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 29}, "<a/>"), "f: the data unpacks to over 128 MiB"},
		{zippedAs(zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 63}, "<a/>"), "f: the unpacked workbook is larger than the limit"},
		{zippedAs(zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 4, CRC32: 1}, "<a/>"), `f: in "xl/workbook.xml": the archive is damaged`},
		{sound[:len(sound)-30], "truncated"},
		{workbook("", "Ties", strings.TrimSuffix(sheetXML("1|2", "2|3"), "</row></sheetData></worksheet>")), `f: in "xl/worksheets/sheet1.xml": the workbook is damaged`},
		{workbook("", "Ties", sheetXML("1|2", "", "3")), "f[Ties]:3: "},
		{cell(`<c t="s"><v>1</v></c>`), "a text beyond the 1"},
		{cell(`<c t="s"><v>-1</v></c>`), "refers to no text"},
		{cell(`<c r="?"><v>2</v></c>`), "f[Ties]:1: the workbook is damaged"},
	} {
		if _, err := graphio.Read(t.Context(), strings.NewReader(test.file), "f", options{}); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

// workbook takes the shared texts, then the names and contents of sheets by turns.
func workbook(shared string, sheets ...string) string {
	const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	var list, links string
	var members []string
	for i := range len(sheets) / 2 {
		list += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="s%[2]d"/>`, sheets[2*i], i+1)
		links += fmt.Sprintf(`<Relationship Id="s%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, office)
		members = append(members, fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), sheets[2*i+1])
	}
	relationships := func(links string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + `</Relationships>`
	}
	return zipped(append(members, "xl/sharedStrings.xml", shared, "xl/_rels/workbook.xml.rels", relationships(links),
		"_rels/.rels", relationships(`<Relationship Id="w" Type="`+office+`/officeDocument" Target="xl/workbook.xml"/>`),
		"xl/workbook.xml", `<workbook `+spreadsheetML+` xmlns:r="`+office+`"><sheets>`+list+`</sheets></workbook>`)...)
}

const spreadsheetML = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`

func sharedXML(texts ...string) string {
	return "<sst " + spreadsheetML + "><si><t>" + strings.Join(texts, "</t></si><si><t>") + "</t></si></sst>"
}

// sheetXML takes rows with | between their cells. A cell is a number, a formula, @ and the number of a shared text, or text.
func sheetXML(rows ...string) string {
	var b strings.Builder
	for i, row := range rows {
		fmt.Fprintf(&b, `<row r="%d">`, i+1)
		for cell := range strings.SplitSeq(row, "|") {
			switch _, err := strconv.ParseFloat(cell, 64); {
			case err == nil:
				b.WriteString("<c><v>" + cell + "</v></c>")
			case strings.HasPrefix(cell, "="):
				b.WriteString("<c><f>" + cell[1:] + "</f><v/></c>")
			case strings.HasPrefix(cell, "@"):
				b.WriteString(`<c t="s"><v>` + cell[1:] + "</v></c>")
			default:
				b.WriteString(`<c t="inlineStr"><is><t>` + cell + "</t></is></c>")
			}
		}
		b.WriteString("</row>")
	}
	return "<worksheet " + spreadsheetML + "><sheetData>" + b.String() + "</sheetData></worksheet>"
}

func TestWorkbook(t *testing.T) {
	years := workbook("", "2", sheetXML("1|2"), "Later", sheetXML("3|4"), "Sheet3", sheetXML())
	checkQuirks(t, []quirk{
		{name: "edges", file: workbook(sharedXML("Lee, Ann", "007"), "Sheet1", sheetXML("from|to|weight", "@0|@1|1.5E-2", "", "7|@1|2")), options: weighted,
			want: "7-007:2 007-Lee, Ann:0.015", note: "different nodes"},
		{name: "matrix", file: workbook("", "Sheet1", sheetXML("|a|b|c", "a|0|1|0", "b|0|0|0", "c|1|0|0")), options: directed, want: "a>b c>a"},
		{name: "empty sheets", file: workbook("", "Sheet1", sheetXML(), "Sheet2", sheetXML("1|2")), want: "1-2"},
		{name: "usual name", file: workbook("", "Vertices", sheetXML("1"), "Edges", sheetXML("1|2")), want: "1-2", note: `only "Edges"`},
		{name: "a read-me", file: workbook("", "Read me", sheetXML("1"), "Nodes", sheetXML("1"), "2024", sheetXML("1|2")), want: "1-2", note: `only "2024"`},
		{name: "two sheets", file: years, want: `f: the workbook has the sheets "2"…"Later": give ReadOptions.Sheet`},
		{name: "by name", file: years, options: options{Sheet: "later"}, want: "3-4"},
		{name: "a name before a number", file: years, options: options{Sheet: "2"}, want: "1-2"},
		{name: "by number", file: years, options: options{Sheet: "1"}, want: "1-2"},
		{name: "no such sheet", file: years, options: options{Sheet: "4"}, want: `f: ReadOptions.Sheet="4": there is no such sheet`},
		{name: "no sheets", file: "1 2\n", options: options{Sheet: "1"}, want: "f: the file is not a workbook"},
		{name: "formula", file: workbook("", "Sheet1", sheetXML("from|to|sum", "1|2|=A2+B2")), want: "1-2", note: "1 formula never computed"},
		{name: "another format", file: years, options: options{Format: graphio.GML}, want: "f: the file has the format xlsx, not gml"},
		{name: "memory", file: years, options: options{MemoryLimit: 1000}, want: "f: the unpacked workbook…of memory"},
	})
}

func TestNodeTableInAWorkbook(t *testing.T) {
	file := workbook("", "Edges", sheetXML("from|to", "1|2"), "Nodes", sheetXML("id|club", "1|red", "2|blue"))
	result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", options{})
	if err != nil {
		t.Fatal(err)
	}
	g, _, err := graphio.ReadAttributes(t.Context(), strings.NewReader(file), "f", result.Graph, graphio.TextOptions{})
	checkOutcome(t, "1-2 1.club=red 2.club=blue", err, func() string { return show(g) })
}

func npy(dtype, shape, data string) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': %s, }\n", dtype, shape)
	return "\x93NUMPY\x01\x00" + packedAs(binary.LittleEndian, uint16(len(header))) + header + data
}

func packedAs[T uint16 | int16 | int32 | int64 | float32 | float64](order binary.ByteOrder, values ...T) string {
	data, _ := binary.Append(nil, order, values)
	return string(data)
}

var (
	arcsWeighted = options{Directed: true, EdgeWeight: "weight"}
	littleArray  = npy("<f8", "(2, 2)", packedAs[float64](binary.LittleEndian, 0, 2.5, 0, 0))
)

var numPyQuirks = []quirk{
	{name: "float64", file: littleArray, options: arcsWeighted, want: "1>2:2.5"},
	{name: "by column", file: strings.Replace(littleArray, "False", "True ", 1), options: arcsWeighted, want: "2>1:2.5"},
	{name: "version 2", file: "\x93NUMPY\x02\x00" + littleArray[8:10] + "\x00\x00" + littleArray[10:], want: "1-2"},
	{name: "float32", file: npy(">f4", "(2, 2)", packedAs[float32](binary.BigEndian, 0, 0.7, 0, 0)), options: weighted, want: "1-2:0.7"},
	{name: "float16", file: npy("<f2", "(2, 2)", packedAs[uint16](binary.LittleEndian, 0, 0xbe00, 0, 0)), options: weighted, want: "1-2:-1.5"},
	{name: "negative", file: npy("<i2", "(2L, 2L)", packedAs[int16](binary.LittleEndian, 0, -3, 0, 0)), options: weighted, want: "1-2:-3"},
	{name: "edges", file: npy("<i4", "(4, 2)", packedAs[int32](binary.LittleEndian, 0, 1, 1, 2, 2, 3, 3, 0)), want: "0-1 0-3 1-2 2-3"},
	{name: "names", file: npy("<U2", "(3, 2)", packedAs[int32](binary.LittleEndian, 'a', 0, 'b', 'é', 'b', 'é', 'c', 0, 'c', 0, 'a', 0)), want: "a-bé a-c bé-c"},
	{name: "a header of numbers", file: littleArray, options: header(graphio.Yes), want: "f: the array holds numbers"},
	{name: "npz", file: zipped("arr_0.npy", littleArray), want: "1-2"},
	{name: "inexact", file: npy("<i8", "(1, 2)", packedAs[int64](binary.LittleEndian, 1, 1<<53+1)), want: "f:1: …2^53"},
	{name: "objects", file: npy("|O", "()", ""), want: "f: the array holds objects"},
	{name: "a stack", file: npy("|u1", "(1, 1, 1)", "\x01"), want: "f: …two dimensions"},
	{name: "cut", file: littleArray[:len(littleArray)-1], want: "f: the array ends after 3 of its 4"},
	{name: "two arrays", file: littleArray + littleArray, want: "f: there is more"},
	{name: "huge", file: npy("<f8", "(2000000000, 2000000000)", ""), want: "f: the array is larger than the limit"},
}

func TestNumPy(t *testing.T) { checkQuirks(t, numPyQuirks) }

// BenchmarkWorkbook reads sheets of two sizes: the cost of an edge should be the same.
func BenchmarkWorkbook(b *testing.B) {
	for _, edges := range []int{20_000, 200_000} {
		random := rand.New(rand.NewPCG(1, 1))
		rows, names := []string{"source|target"}, make([]string, edges/5)
		for i := range names {
			names[i] = "n" + strconv.Itoa(i)
		}
		for range edges {
			rows = append(rows, fmt.Sprintf("@%d|@%d", random.IntN(len(names)), random.IntN(len(names))))
		}
		file := workbook(sharedXML(names...), "Sheet1", sheetXML(rows...))
		b.Run(strconv.Itoa(edges), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := graphio.Read(b.Context(), strings.NewReader(file), "f", options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*edges), "ns/edge")
		})
	}
}

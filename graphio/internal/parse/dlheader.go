package parse

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

var (
	dlSetting = regexp.MustCompile(`(?i)^(n[rcm]?)(?:\s*=\s*|[\s,]+)([0-9]+)\b|^(format|diagonal)(?:\s*[=:]\s*|\s+)(\w+)`)
	dlSection = regexp.MustCompile(`(?i)^(?:(row|col|column|matrix|level)\s+)?labels(?:[\s=:]*(embedded)\b\s*:?|\s*:)|^data\s*(?::|$)`)
	dlFormats = map[string]string{
		"fullmatrix": "full", "fm": "full", "full": "full", "upperhalf": "upper", "uh": "upper", "lowerhalf": "lower", "lh": "lower",
		"edgelist": "edgelist", "edgelist1": "edgelist", "el1": "edgelist", "edgelist2": "edgelist2", "el2": "edgelist2",
		"nodelist": "nodelist", "nodelist1": "nodelist", "nl1": "nodelist", "nodelist2": "nodelist2", "nl2": "nodelist2",
	}
)

// header reads up to "data:".
func (p *dlParser) header() {
	const separators = " \t,;"
	section, inLabels, started, size := "", false, false, 0
	for line, number := range linesOf(p.in) {
		if size += len(line); size > text.MaxLine {
			text.Fail(text.TooLarge(number, "the header is longer than the limit of %d MiB", text.MaxLine>>20))
		}
		for line = strings.TrimLeft(line, separators); line != ""; line = strings.TrimLeft(line, separators) {
			setting, start := dlSetting.FindStringSubmatch(line), dlSection.FindStringSubmatch(line)
			switch {
			case !started && strings.EqualFold(line[:min(2, len(line))], "dl"):
				started, line = true, line[2:]
			case setting != nil && (!inLabels || setting[3] != "" || strings.Contains(setting[0], "=")):
				p.settings[strings.ToLower(setting[1]+setting[3])] = strings.ToLower(setting[2] + setting[4])
				inLabels, line = false, line[len(setting[0]):]
			case start != nil && strings.EqualFold(start[0][:4], "data") && (!inLabels || strings.Contains(start[0], ":")):
				p.pending = dlWords(line[len(start[0]):])
				return
			case start != nil && !strings.EqualFold(start[0][:4], "data"):
				section = strings.ToLower(start[1])
				section = cmp.Or(map[string]string{"col": "column", "level": "matrix"}[section], section)
				if inLabels, line = start[2] == "", line[len(start[0]):]; !inLabels {
					p.settings[cmp.Or(section, "row")], p.settings[cmp.Or(section, "column")] = "embedded", "embedded"
				}
			case inLabels:
				p.lists[section], line = append(p.lists[section], line), ""
			default:
				text.Failf(number, "%s is not understood in a DL header: it takes N, NR, NC, NM, FORMAT, DIAGONAL, LABELS and DATA:", words.Quote(line))
			}
		}
	}
	text.Failf(p.in.Line(), `the file ends before "DATA:": it is truncated`)
}

func (p *dlParser) count(names ...string) int64 {
	for _, name := range names {
		if n, ok := table.Natural(p.settings[name]); ok {
			return n
		}
	}
	return 0
}

// labels returns the n labels of the first of the sections that is there. Ones
// with spaces may lack quotes, if lines or commas part them.
func (p *dlParser) labels(n int64, sections ...string) []string {
	for _, section := range sections {
		lines := p.lists[section]
		if len(lines) == 0 {
			continue
		}
		all := strings.Join(lines, ",")
		byWord := dlWords(all)
		for _, labels := range [][]string{byWord, lines, strings.FieldsFunc(all, func(r rune) bool { return r == ',' })} {
			if int64(len(labels)) == n {
				labels = slices.Clone(labels)
				for i, label := range labels {
					labels[i] = strings.Trim(label, " \t,\"")
				}
				return labels
			}
		}
		text.Failf(p.in.Line(), "the header has %s where it declares %d: correct the number, and put quotes around labels with spaces", words.Count(len(byWord), "label"), n)
	}
	return nil
}

// prepare makes the rows and columns that the header declares.
func (p *dlParser) prepare() {
	line, format := p.in.Line(), cmp.Or(p.settings["format"], "full")
	rows, columns := p.count("nr", "n"), p.count("nc", "n")
	switch p.format = dlFormats[format]; {
	case p.format == "":
		text.Failf(line, "the DL format %s is not read: export the data as a full matrix or an edge list", words.Quote(format))
	case rows == 0 || columns == 0:
		text.Failf(line, "the header gives no number of nodes: it needs N, or NR and NC")
	}
	p.sink.checkSize(max(rows, columns), 0, line, "declares")
	rowLabels, columnLabels := p.labels(rows, "row", ""), p.labels(columns, "column", "")
	labelled := rowLabels != nil && columnLabels != nil
	differ := labelled && !slices.Equal(rowLabels, columnLabels)
	if differ && slices.Equal(slices.Sorted(slices.Values(rowLabels)), slices.Sorted(slices.Values(columnLabels))) {
		text.Failf(line, "the rows and the columns have the same labels in different orders: put them in one order")
	}
	isTwoMode := rows != columns || differ || strings.HasSuffix(p.format, "2") || p.count("n") == 0 && !labelled && p.format == "full"
	if isTwoMode && (p.format == "upper" || p.format == "lower" || p.settings["diagonal"] == "absent") {
		text.Failf(line, "the rows and the columns differ, so the matrix has no diagonal or halves: correct the header")
	}
	left, right := p.sink.spans(rows, columns, isTwoMode)
	p.rows = &dlAxis{left, p.settings["row"] != "", newDLLabels(rowLabels)}
	p.columns = &dlAxis{right, p.settings["column"] != "", newDLLabels(columnLabels)}
	if !isTwoMode && rowLabels == nil {
		p.rows.dlLabels = p.columns.dlLabels
	} else if !isTwoMode {
		p.columns.dlLabels = p.rows.dlLabels
	}
	p.chooseMatrix()
}

func (p *dlParser) chooseMatrix() {
	const most = 100_000
	n := max(p.count("nm"), 1)
	if n > most {
		text.Fail(text.TooLarge(p.in.Line(), "the header declares %d matrices, and the limit is %d", n, most))
	}
	p.names = p.labels(n, "matrix")
	for int64(len(p.names)) < n {
		p.names = append(p.names, strconv.Itoa(len(p.names)+1))
	}
	switch p.chosen = -1; {
	case p.sink.options.Sheet != "":
		p.chosen = chooseByName(p.sink.options.Sheet, p.names, "matrix")
		p.sink.Describe("matrix %s", words.Quote(p.names[p.chosen]))
	case n > 1 && !p.sink.typed():
		text.Fail(notice.Ambiguous.Errorf("the file has the matrices %s: give %v to read one, or %v to read each as a type of edge",
			words.List(p.names), text.Given(option.Sheet, p.names[0]), option.EdgeType.Is("type")))
	}
}

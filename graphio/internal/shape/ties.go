package shape

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// noTieColumn is the choice that makes every row an edge.
const noTieColumn = "none"

// Ties judges a table that may list pairs without an edge, with 0 in some column.
// Only the whole table shows whether it lists all pairs, so such rows are held back.
type Ties struct {
	*Layout
	Certain bool        // the user named the column
	columns []tieColumn // if there is just one, its rows of 0 are held back
	pairs   []uint64    // of all rows but loops, the smaller node first
}

type tieColumn struct {
	at             int
	named, binary  bool // named like a tie; only 0 and 1 in the first rows
	zeros, missing int
}

var answers = map[string]bool{"yes": true, "y": true, "true": true, "t": true, "no": false, "n": false, "false": false, "f": false}

// tieValue tells whether a cell says that there is a tie, and whether it says anything.
func tieValue(cell string) (tie, known bool) {
	if n, ok := table.Natural(cell); ok {
		return n > 0, true
	}
	if table.IsNumber(cell) {
		mantissa, _, _ := strings.Cut(strings.ToLower(cell), "e")
		return table.HasNonZeroDigit([]byte(mantissa)), true
	}
	tie, known = answers[strings.ToLower(cell)]
	return tie, known
}

// FindTies returns nil if no column can say that a row is no edge.
func (l *Layout) FindTies() *Ties {
	choice := l.given.TieColumn
	if choice == noTieColumn {
		return nil
	}
	if choice != "" {
		at := l.furtherColumn(option.TieColumn, choice)
		return &Ties{Layout: l, columns: []tieColumn{{at: at}}, Certain: true}
	}
	var columns []tieColumn
	for at := range min(l.Width(), 100) {
		if c, ok := l.tieColumn(at); ok {
			columns = append(columns, c)
		}
	}
	if i := slices.IndexFunc(columns, func(c tieColumn) bool { return c.at == l.Weight }); i >= 0 {
		columns = columns[i : i+1]
	} else if countFunc(columns, func(c tieColumn) bool { return c.named }) == 1 {
		columns = slices.DeleteFunc(columns, func(c tieColumn) bool { return !c.named })
	}
	if len(columns) == 0 {
		return nil
	}
	return &Ties{Layout: l, columns: columns}
}

// isSpokenFor reports whether a column has another use, by its place or its name.
func (l *Layout) isSpokenFor(at int, name string) bool {
	return at == l.Source || at == l.Target || at == l.EdgeType || at < l.Source && name == "" || sortWords.is(name) || timeWords.is(name) || traitWords.is(name)
}

func (l *Layout) tieColumn(at int) (tieColumn, bool) {
	name, whole := table.Cell(l.Header, at), l.table.Whole
	if l.isSpokenFor(at, name) {
		return tieColumn{}, false
	}
	c := tieColumn{at: at, named: tieWords.is(name), binary: true}
	zeros, missing, others := 0, 0, 0 // in the sample
	for _, row := range l.Body {
		cell := table.Cell(row.Cells, at)
		switch tie, known := tieValue(cell); {
		case !known && !table.IsMissing(cell):
			if others++; 20*others > len(l.Body) {
				return c, false
			}
		case !known:
			missing++
		case !tie:
			zeros++
		case table.IsNumber(cell) && cell != "1" && cell != "1.0":
			c.binary = false
		}
	}
	if !whole && !c.named && !c.binary && 4*(zeros+missing) < len(l.Body) {
		return c, false // a weight that is sometimes 0, which is not worth keeping every pair for
	}
	isIndex := zeros == 1 && profileOf(l.Body, at).index
	zerosMayFollow := !whole && name != "" && c.binary && missing == 0
	return c, !isIndex && (zeros > 0 || zerosMayFollow || missing > 0 && missing < len(l.Body) && l.Header != nil && (c.named || c.binary || at == l.Weight))
}

// HoldsBack takes note of a row, and reports whether it is not to be an edge yet.
func (t *Ties) HoldsBack(u, v int, cells [][]byte, line int) bool {
	zero := false
	if u != v && !t.Certain {
		t.pairs = append(t.pairs, uint64(min(u, v))<<32|uint64(max(u, v)))
	}
	for i := range t.columns {
		c := &t.columns[i]
		cell := string(table.Cell(cells, c.at))
		tie, known := tieValue(cell)
		if !known && !table.IsMissing(cell) {
			if t.Certain {
				text.Failf(line, "%s in column %s does not say whether there is a tie: write a number, yes or no", words.Quote(strings.Clone(cell)), t.Name(c.at))
			}
			tie = true
		}
		if zero = !tie; zero && u != v {
			if c.zeros++; !known {
				c.missing++
			}
		}
	}
	return zero && len(t.columns) == 1
}

// Settle decides whether the rows that were held back are edges.
func (t *Ties) Settle() (areEdges bool) {
	rows := len(t.pairs)
	live := slices.DeleteFunc(slices.Clone(t.columns), func(c tieColumn) bool { return c.zeros == 0 || c.zeros == rows && !t.Certain })
	if len(live) == 0 {
		return true
	}
	c := live[0]
	many := slices.ContainsFunc(live, func(c tieColumn) bool { return 4*c.zeros >= rows })
	complete, most := t.coverage(many)
	switch {
	case len(t.columns) == 1 && (t.Certain || complete || c.named && c.binary && c.zeros > c.missing):
		t.account.Describe("%s with 0 in column %s read as no edge", words.Count(c.zeros, "row"), t.Name(c.at))
		if c.missing > 0 {
			t.account.Note("missing-values", "column %s has no value in %s: an unknown tie was read as no edge", t.Name(c.at), words.Count(c.missing, "row"))
		}
		return false
	case complete, most:
		t.ask(live, rows, complete)
	case len(live) == 1 && c.zeros > c.missing && (c.binary || c.at == t.Weight || many):
		t.account.Note("zero-edges", "%s with 0 in column %s counted as edges: if 0 stands for no tie, give %v", words.Count(c.zeros-c.missing, "row"), t.Name(c.at), option.TieColumn.Is(t.number(c.at)))
	}
	return true
}

// coverage reports whether the table lists all pairs, or most. Many says that a quarter of the rows have 0.
func (t *Ties) coverage(many bool) (complete, most bool) {
	if t.Certain {
		return false, false
	}
	rows := len(t.pairs)
	listed := t.shareListed()
	// A log of contacts may cover all pairs too, but lists them often, and has few zeros.
	once := rows <= 2*len(t.pairs)
	return listed >= 0.9 && rows >= 6 && (many || once), listed >= 0.6 && (t.Header != nil || t.Width() == 3) && rows >= 12 && many && once
}

func (t *Ties) ask(columns []tieColumn, rows int, complete bool) {
	var offers []*notice.Notice
	for _, c := range columns[:min(len(columns), 8)] {
		choice := option.TieColumn.Is(t.number(c.at))
		if name := table.Cell(t.Header, c.at); name != "" {
			choice = text.Given(option.TieColumn, name)
		}
		offers = append(offers, notice.New("", "%v for the %s where it is not 0", choice, words.Count(rows-c.zeros, "row")))
	}
	if !complete {
		offers = append(offers, notice.New("", "%v if every row is an edge", option.TieColumn.Is("none")))
	}
	text.Fail(text.Ambiguous(t.First.Line, "the table lists all or most pairs of nodes, as in %s, and it is not clear which have an edge: give %s", table.Preview(t.table.Sample), text.Join(offers, ", or ")))
}

// shareListed returns the share that the table lists of the pairs within each of
// its components, such as the classes of a school. It leaves each pair once.
func (t *Ties) shareListed() float64 {
	root := make([]int32, len(t.ends))
	for i := range root {
		root[i] = int32(i)
	}
	find := func(i int32) int32 {
		for ; root[i] != i; i = root[i] {
			root[i] = root[root[i]]
		}
		return i
	}
	for _, p := range t.pairs {
		root[find(int32(p>>32))] = find(int32(uint32(p)))
	}
	sizes := map[int32][4]float64{} // by the ends at which a node was seen
	for node, at := range t.ends {
		size := sizes[find(int32(node))]
		size[at]++
		sizes[find(int32(node))] = size
	}
	room := 0.0
	for _, size := range sizes {
		if n := size[asSource] + size[asTarget] + size[asSource|asTarget]; size[asSource|asTarget] == 0 && min(size[asSource], size[asTarget]) > 1 {
			room += size[asSource] * size[asTarget]
		} else if n > 1 {
			room += max(3, n*(n-1)/2) // a lone pair shows nothing
		}
	}
	if float64(len(t.pairs)) >= room/2 {
		slices.Sort(t.pairs)
		t.pairs = slices.Compact(t.pairs)
	}
	return float64(len(t.pairs)) / room
}

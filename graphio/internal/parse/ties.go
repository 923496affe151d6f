package parse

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

// ties reads a table that may list pairs without an edge, with 0 in some column.
// Only the whole table shows whether it lists all pairs, so such rows are held back.
type ties struct {
	columns []tieColumn // if there is just one, its rows of 0 are held back
	certain bool        // the user named the column
	pairs   []uint64    // of all rows but loops, the smaller node first
	held    []heldRow
	heldErr error // the first fault in the weight of a row that is held back
}

type tieColumn struct {
	at             int
	named, binary  bool // named like a tie; only 0 and 1 in the first rows
	zeros, missing int
}

type heldRow struct {
	record
	direction direction
	line      int
}

var answers = map[string]bool{"yes": true, "y": true, "true": true, "t": true, "no": false, "n": false, "false": false, "f": false}

// tieValue tells whether a cell says that there is a tie, and whether it says anything.
func tieValue(cell string) (tie, known bool) {
	if n, ok := table.Natural(cell); ok {
		return n > 0, true
	}
	if table.IsNumber(cell) {
		mantissa, _, _ := strings.Cut(strings.ToLower(cell), "e")
		return hasNonZeroDigit([]byte(mantissa)), true
	}
	tie, known = answers[strings.ToLower(cell)]
	return tie, known
}

// findTies returns nil if no column can say that a row is no edge.
func (l *layout) findTies(choice string, whole bool) (*ties, error) {
	if choice == noTieColumn {
		return nil, nil
	}
	if choice != "" {
		at, err := l.furtherColumn(option.TieColumn, choice)
		return &ties{columns: []tieColumn{{at: at}}, certain: true}, err
	}
	var columns []tieColumn
	for at := range min(l.width(), 100) {
		if c, ok := l.tieColumn(at, whole); ok {
			columns = append(columns, c)
		}
	}
	if i := slices.IndexFunc(columns, func(c tieColumn) bool { return c.at == l.weight }); i >= 0 {
		columns = columns[i : i+1]
	} else if countFunc(columns, func(c tieColumn) bool { return c.named }) == 1 {
		columns = slices.DeleteFunc(columns, func(c tieColumn) bool { return !c.named })
	}
	if len(columns) == 0 {
		return nil, nil
	}
	return &ties{columns: columns}, nil
}

func (l *layout) tieColumn(at int, whole bool) (tieColumn, bool) {
	name := table.Cell(l.header, at)
	if at == l.source || at == l.target || at == l.edgeType || at < l.source && name == "" || sortWords.is(name) || timeWords.is(name) || traitWords.is(name) {
		return tieColumn{}, false
	}
	c := tieColumn{at: at, named: tieWords.is(name), binary: true}
	var zeros, missing, others int
	for _, row := range l.body {
		cell := table.Cell(row.Cells, at)
		switch tie, known := tieValue(cell); {
		case !known && !table.IsMissing(cell):
			if others++; 20*others > len(l.body) {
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
	if !whole && !c.named && !c.binary && 4*(zeros+missing) < len(l.body) {
		return c, false // a weight that is sometimes 0, which is not worth keeping every pair for
	}
	isIndex := zeros == 1 && profileOf(l.body, at).index
	zerosMayFollow := !whole && name != "" && c.binary && missing == 0
	return c, !isIndex && (zeros > 0 || zerosMayFollow || missing > 0 && missing < len(l.body) && l.header != nil && (c.named || c.binary || at == l.weight))
}

// holdBack takes note of a row, and reports whether it is not to be an edge yet.
func (r *edgeListReader) holdBack(u, v int, d direction, cells [][]byte, line int) (bool, error) {
	t, zero := r.ties, false
	if u != v && !t.certain {
		t.pairs = append(t.pairs, uint64(min(u, v))<<32|uint64(max(u, v)))
	}
	for i := range t.columns {
		c := &t.columns[i]
		cell := string(table.Cell(cells, c.at))
		tie, known := tieValue(cell)
		if !known && !table.IsMissing(cell) {
			if t.certain {
				return false, text.Errorf(line, "%s in column %s does not say whether there is a tie: write a number, yes or no", words.Quote(strings.Clone(cell)), r.name(c.at))
			}
			tie = true
		}
		if zero = !tie; zero && u != v {
			if c.zeros++; !known {
				c.missing++
			}
		}
	}
	if !zero || len(t.columns) > 1 {
		return false, nil
	}
	if !t.certain {
		weight, edgeType, err := r.values(cells, line)
		if t.heldErr == nil {
			t.heldErr = err
		}
		t.held = append(t.held, heldRow{record{int32(u), int32(v), weight, edgeType}, d, line})
	}
	r.sink.pending = len(t.held)
	return true, r.sink.step(line)
}

// settleTies decides whether the rows of 0 are edges.
func (r *edgeListReader) settleTies() error {
	t, s := r.ties, r.sink
	rows := len(t.pairs)
	live := slices.DeleteFunc(slices.Clone(t.columns), func(c tieColumn) bool { return c.zeros == 0 || c.zeros == rows && !t.certain })
	if len(live) == 0 {
		return r.release()
	}
	c, listed := live[0], 0.0
	if !t.certain {
		listed = r.shareListed()
	}
	// A log of contacts may cover all pairs too, but lists them often, and has few zeros.
	many := slices.ContainsFunc(live, func(c tieColumn) bool { return 4*c.zeros >= rows })
	complete := listed >= 0.9 && rows >= 6 && (many || rows <= 2*len(t.pairs))
	switch {
	case len(t.columns) == 1 && (t.certain || complete || c.named && c.binary && c.zeros > c.missing):
		s.Describe("%s with 0 in column %s read as no edge", words.Count(c.zeros, "row"), r.name(c.at))
		if c.missing > 0 {
			s.Note("missing-values", "column %s has no value in %s: an unknown tie was read as no edge", r.name(c.at), words.Count(c.missing, "row"))
		}
		return nil
	case complete, listed >= 0.6 && (r.header != nil || r.width() == 3) && rows >= 12 && many && rows <= 2*len(t.pairs):
		return r.askTies(live, rows, complete)
	case len(live) == 1 && c.zeros > c.missing && (c.binary || c.at == r.weight || many):
		s.Note("zero-edges", "%s with 0 in column %s counted as edges: if 0 stands for no tie, give %v", words.Count(c.zeros-c.missing, "row"), r.name(c.at), option.TieColumn.Is(r.number(c.at)))
	}
	return r.release()
}

func (r *edgeListReader) askTies(columns []tieColumn, rows int, complete bool) error {
	var offers []*notice.Notice
	for _, c := range columns[:min(len(columns), 8)] {
		choice := option.TieColumn.Is(r.number(c.at))
		if name := table.Cell(r.header, c.at); name != "" {
			choice = text.Given(option.TieColumn, name)
		}
		offers = append(offers, notice.New("", "%v for the %s where it is not 0", choice, words.Count(rows-c.zeros, "row")))
	}
	if !complete {
		offers = append(offers, notice.New("", "%v if every row is an edge", option.TieColumn.Is("none")))
	}
	return text.Ambiguous(r.first.Line, "the table lists all or most pairs of nodes, as in %s, and it is not clear which have an edge: give %s", preview(r.layout.sample), text.Join(offers, ", or "))
}

// release makes edges of the rows that were held back.
func (r *edgeListReader) release() error {
	if r.ties.heldErr != nil {
		return r.ties.heldErr
	}
	r.sink.pending = 0
	for _, h := range r.ties.held {
		if err := r.sink.typedEdge(int(h.u), int(h.v), h.direction, h.edgeType, h.weight, h.line); err != nil {
			return err
		}
	}
	return nil
}

// shareListed returns the share that the table lists of the pairs within each of
// its components, such as the classes of a school. It leaves each pair once.
func (r *edgeListReader) shareListed() float64 {
	t := r.ties
	root := make([]int32, len(r.seen.ends))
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
	for node, at := range r.seen.ends {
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

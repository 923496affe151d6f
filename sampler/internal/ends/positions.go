package ends

import (
	"cmp"
	"slices"
)

// A positionLister finds every position of a small walk. A narrow band can leave
// it a few that lie far apart, which random deals take very long to meet. As with
// a catalogue, whether it finishes does not depend on the start.
type positionLister struct {
	*Position // the one being filled
	found     []*Position
	order     []int32 // the strands, by their accounts
	deckOf    []span  // for each strand
	sum       []uint64
	open      []int // each account's ports that have no weight yet
	steps     int
}

// listPositions returns all the positions, or nil if they are too many to find.
func (w *Walk) listPositions() []*Position {
	catalogues, all := w.listed()
	if !all || len(catalogues) > 1 {
		return nil
	}
	c, l := catalogues[0], &positionLister{}
	for graph := range slices.Chunk(c.graphs, len(c.ends)) {
		owner, pieces := make([]int32, len(c.ends)), newForest(w.nodes)
		for i, h := range c.ends {
			owner[h] = c.units[graph[i]]
		}
		for h := 0; h < len(owner); h += 2 {
			pieces.join(w.node(owner[h]), w.node(owner[h+1]))
		}
		switch l.Position = (&Position{Walk: w, owner: owner}); {
		case w.connected && pieces.size(pieces.find(0)) < w.nodes:
		case w.book == nil:
			l.found = append(l.found, l.Position)
		case !l.weigh():
			return nil
		}
	}
	return l.found
}

// weigh lists the ways to lay the weights on the position's graph. It reports
// false at a limit.
func (l *positionLister) weigh() bool {
	b, start := l.book, l.start
	l.account, l.holder = make([]int32, len(start.account)), slices.Repeat([]int32{-1}, len(start.holder))
	l.sum, l.open, l.deckOf = make([]uint64, len(b.cells)), make([]int, len(b.cells)), make([]span, len(l.holder))
	for h := range int32(len(l.owner)) {
		like := int32(0) // an end of the start with this kind and owner, and so these accounts
		for l.kind[like] != l.kind[h] || start.owner[like] != l.owner[h] {
			like++
		}
		for i, port := range b.ports.at(h) {
			l.account[port] = start.account[b.ports.at(like)[i]]
			l.open[l.account[port]]++
		}
	}
	for i, s := range start.holder {
		l.deckOf[s] = b.weights[i].deck
	}
	l.order, l.steps = identity(len(l.holder)), l.steps+len(l.owner)
	slices.SortFunc(l.order, func(s, t int32) int {
		a, b := l.account[2*s:][:2], l.account[2*t:][:2]
		return cmp.Or(cmp.Compare(slices.Min(a), slices.Min(b)), cmp.Compare(slices.Max(a), slices.Max(b)))
	})
	return l.lay(l.order)
}

func (l *positionLister) lay(strands []int32) bool {
	if len(strands) == 0 {
		l.found = append(l.found, &Position{l.Walk, l.owner, l.account, slices.Clone(l.holder)})
		return len(l.found) <= listedGraphs
	}
	s, weights := strands[0], l.book.weights
	accounts, deck := l.account[2*s:][:2], l.deckOf[s]
	for i := deck.from; i < deck.to; i++ {
		if l.holder[i] >= 0 || i > deck.from && l.holder[i-1] < 0 && weights[i-1] == weights[i] {
			continue // taken, or equal to one just tried
		}
		fits := true
		for _, a := range accounts {
			c := &l.book.cells[a]
			l.sum[a], l.open[a] = l.sum[a]+c.load(&weights[i]), l.open[a]-1
			fits = fits && (c.holds(l.sum[a]) || l.open[a] > 0 && l.sum[a] < c.low)
		}
		l.holder[i] = s
		if l.steps++; l.steps > listingSteps || fits && !l.lay(strands[1:]) {
			return false
		}
		l.holder[i] = -1
		for _, a := range accounts {
			l.sum[a], l.open[a] = l.sum[a]-l.book.cells[a].load(&weights[i]), l.open[a]+1
		}
	}
	return true
}

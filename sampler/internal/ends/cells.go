package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A cell that is drawn around rare kinds has at most a number of units that is
// drawn from this range.
const (
	minCell = 5
	maxCell = 16
)

// A cutter draws cells: disjoint sets of units, of which it lists the inner ties.
// The units depend on the model and on chance alone, and no move within a cell
// changes which ties are inner, so a move and its reverse meet the same cells.
type cutter struct {
	*Space
	forest forest  // over the units
	cell   []int32 // of each unit
	order  [][2]int32
	roots  []int32
	inner  []uint64 // cell<<32 | tie
	items  []int32
	cells  [][]int32
}

// cut returns the ties of each cell, with the cells in a random order. If whole,
// each relation is a cell.
func (c *cutter) cut(source *draw.Source, owner []int32, whole bool) [][]int32 {
	c.inner = c.inner[:0]
	switch {
	case whole:
		for e := range c.NumTies() {
			if c.inner = append(c.inner, uint64(e)); c.relation != nil {
				c.inner[e] |= uint64(c.relation[e]) << 32
			}
		}
	case len(c.knots) > 0:
		c.gather(source)
		for e := range c.NumTies() {
			if cell := c.cell[owner[2*e]]; cell == c.cell[owner[2*e+1]] {
				c.inner = append(c.inner, uint64(cell)<<32|uint64(e))
			}
		}
	}
	slices.Sort(c.inner)
	c.items, c.cells = draw.Sized(c.items, len(c.inner)), c.cells[:0]
	from := 0
	for i, key := range c.inner {
		c.items[i] = int32(uint32(key))
		if i+1 == len(c.inner) || c.inner[i+1]>>32 != key>>32 {
			c.cells, from = append(c.cells, c.items[from:i+1]), i+1
		}
	}
	draw.Shuffle(source, c.cells)
	return c.cells
}

// gather joins the units of the knots, taken in a random order, as long as no
// cell grows too large.
func (c *cutter) gather(source *draw.Source) {
	if c.cell == nil {
		c.cell, c.forest, c.order = identity(c.units), newForest(c.units), make([][2]int32, len(c.knots))
	}
	for _, u := range c.owners.items {
		c.forest[u] = -1
	}
	copy(c.order, c.knots)
	draw.Shuffle(source, c.order)
	limit := minCell + source.Below(maxCell-minCell+1)
	for _, knot := range c.order {
		roots, size := c.roots[:0], 0
		for _, kind := range knot {
			for _, u := range c.owners.at(kind) {
				if r := c.forest.find(u); size <= limit && !slices.Contains(roots, r) {
					roots, size = append(roots, r), size+c.forest.size(r)
				}
			}
		}
		if c.roots = roots; size <= limit {
			for _, r := range roots {
				c.forest.join(r, roots[0])
			}
		}
	}
	for _, u := range c.owners.items {
		c.cell[u] = c.forest.find(u)
	}
}

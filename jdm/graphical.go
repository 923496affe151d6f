package jdm

import (
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/internal/words"
)

// A Condition is one of the three conditions of Theorem 1 in Bassler et al.
// (2015), numbered as there. Together they are necessary and sufficient for a
// matrix to be the JDM of a simple graph.
type Condition int

// The conditions of Theorem 1.
const (
	WholeClass     Condition = 1 // a class's edge ends divide among a whole number of nodes
	WithinClass    Condition = 2 // a class has no more inner edges than pairs of nodes
	BetweenClasses Condition = 3 // two classes share no more edges than pairs of nodes
)

// A ConditionError says why a matrix is not graphical.
type ConditionError struct {
	Condition Condition
	// A and B are the classes concerned. They differ only for BetweenClasses,
	// and have no Size for WholeClass.
	A, B Class
	// Count is the number of edge ends for WholeClass, else the number of edges.
	Count int
	// Limit is the most edges that there is room for; 0 for WholeClass.
	Limit int
}

func (e *ConditionError) Error() string {
	var why string
	switch e.Condition {
	case WholeClass:
		why = fmt.Sprintf("the number of edge ends on nodes of %v is %d, which is not a multiple of %d, so the number of those nodes is not whole",
			e.A, e.Count, e.A.Degree)
	case WithinClass:
		why = fmt.Sprintf("the entry for %v with itself is %d, but the class has %s and so room for %d",
			e.A, e.Count, words.Count(e.A.Size, "node"), e.Limit)
	case BetweenClasses:
		why = fmt.Sprintf("the entry for %v and %v is %d, but those classes have %s and %s and so room for %d",
			e.A, e.B, e.Count, words.Count(e.A.Size, "node"), words.Count(e.B.Size, "node"), e.Limit)
	}
	return fmt.Sprintf("not graphical: condition %d fails: %s", e.Condition, why)
}

// setSizes derives each class's size from its edge ends (condition 1).
func (m *Matrix) setSizes() error {
	ends := make([]int, len(m.classes))
	for _, b := range m.blocks {
		ends[b.A] += b.Edges
		ends[b.B] += b.Edges
	}
	for i, c := range m.classes {
		if ends[i]%c.Degree != 0 {
			return &ConditionError{Condition: WholeClass, A: c, B: c, Count: ends[i]}
		}
		m.classes[i].Size = ends[i] / c.Degree
	}
	return nil
}

// checkCapacity tests conditions 2 and 3.
func (m *Matrix) checkCapacity() error {
	for _, b := range m.blocks {
		x, y := m.classes[b.A], m.classes[b.B]
		condition, limit := BetweenClasses, saturatingProduct(x.Size, y.Size)
		if b.A == b.B {
			condition, limit = WithinClass, saturatingProduct(x.Size, x.Size-1)/2
		}
		if b.Edges > limit {
			return &ConditionError{Condition: condition, A: x, B: y, Count: b.Edges, Limit: limit}
		}
	}
	return nil
}

func saturatingProduct(a, b int) int {
	if b != 0 && a > math.MaxInt/b {
		return math.MaxInt
	}
	return a * b
}

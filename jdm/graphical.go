package jdm

import (
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Condition is one of the three conditions of Theorem 1 in Bassler et al.
// (2015), numbered as there. Together they are necessary and sufficient for a
// matrix to be the JDM of a simple graph. A [Directed] matrix must meet 1, 3
// and 4.
type Condition int

// The conditions.
const (
	WholeClass     Condition = 1 // a class's edge ends divide among a whole number of nodes
	WithinClass    Condition = 2 // a class has no more inner edges than pairs of nodes
	BetweenClasses Condition = 3 // two classes share no more edges than pairs of nodes
	ClassSize      Condition = 4 // the bi-degrees give a class as many nodes as its entries do
)

// A ConditionError says why a matrix is not graphical.
type ConditionError struct {
	Condition Condition
	// A and B are the classes concerned. They differ only for BetweenClasses,
	// and have no Size for WholeClass.
	A, B Class
	// Count is the number of edge ends for WholeClass, of nodes in the bi-degrees
	// for ClassSize, and else of edges.
	Count int
	// Limit is the most edges that there is room for; 0 for WholeClass.
	Limit int
	// Directed says that A is a class of tails and B one of heads. For WholeClass
	// and ClassSize, the one that is not concerned is zero.
	Directed bool
}

func (e *ConditionError) Error() string {
	var why string
	switch {
	case e.Directed:
		why = e.whyDirected()
	case e.Condition == WholeClass:
		why = fmt.Sprintf("the number of edge ends on nodes of %v is %d, which is not a multiple of %d, so the number of those nodes is not whole",
			e.A, e.Count, e.A.Degree)
	case e.Condition == WithinClass:
		why = fmt.Sprintf("the entry for %v with itself is %d, but the class has %s and so room for %d",
			e.A, e.Count, words.Count(e.A.Size, "node"), e.Limit)
	case e.Condition == BetweenClasses:
		why = fmt.Sprintf("the entry for %v and %v is %d, but those classes have %s and %s and so room for %d",
			e.A, e.B, e.Count, words.Count(e.A.Size, "node"), words.Count(e.B.Size, "node"), e.Limit)
	}
	return fmt.Sprintf("not graphical: condition %d fails: %s", e.Condition, why)
}

var errNotGraphical = notice.NotGraphical.Errorf("not graphical")

// Unwrap gives the error its [notice.Code].
func (e *ConditionError) Unwrap() error { return errNotGraphical }

func (e *ConditionError) whyDirected() string {
	class, role := e.A, "out"
	if e.A.Degree == 0 {
		class, role = e.B, "in"
	}
	switch e.Condition {
	case WholeClass:
		return fmt.Sprintf("the entries for nodes of %s-%v add up to %d, which is not a multiple of %d, so the number of those nodes is not whole",
			role, class, e.Count, class.Degree)
	case ClassSize:
		return fmt.Sprintf("the entries need %s of %s-%v, but the bi-degrees count %d", words.Count(class.Size, "node"), role, class, e.Count)
	default:
		return fmt.Sprintf("the entry from out-%v to in-%v is %d, but those classes have %s and %s, %d of them in both, and so room for %d",
			e.A, e.B, e.Count, words.Count(e.A.Size, "node"), words.Count(e.B.Size, "node"), saturatingProduct(e.A.Size, e.B.Size)-e.Limit, e.Limit)
	}
}

// setSizes derives each class's size from its edge ends (condition 1). It returns
// a class whose size is not whole, and its ends, unless there is none.
func setSizes(classes []Class, ends []int) (c Class, count int, ok bool) {
	for i, c := range classes {
		if ends[i]%c.Degree != 0 {
			return c, ends[i], false
		}
		classes[i].Size = ends[i] / c.Degree
	}
	return Class{}, 0, true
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

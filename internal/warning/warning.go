// Package warning holds the words of the warnings that more than one package gives or knows.
package warning

import "strings"

// A Kind is a phrase that its warnings are built from, and no others have. Runs
// store their warnings as text alone, so a phrase must never change.
type Kind string

const (
	// Tight says that the model leaves a sample little room to differ.
	Tight Kind = "little can move"
	// Rough says that the sd and z are imprecise, which leaves the verdict as it is.
	Rough Kind = "and z are rough;"
)

// What is said of the results of version 1.0.0, whether they are merged or only shown.
const (
	FirstRelease = "version 1.0.0 measured these samples, and its defaults differ: repeat the comparison with that version, or resume the run"
	// OppositeArcs belongs beside the weighted-clustering of a directed graph.
	OppositeArcs = "this value is wrong if two opposite arcs have equal weights, which version 1.0.0 counted once: resume the run to measure it again"
)

// Covers reports whether a warning is of this kind.
func (k Kind) Covers(text string) bool { return strings.Contains(text, string(k)) }

// Package warning names the kinds of warning that a reading treats apart from the rest.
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

// Covers reports whether a warning is of this kind.
func (k Kind) Covers(text string) bool { return strings.Contains(text, string(k)) }

// Package warning holds the warnings that more than one package gives or knows, and
// reads back those that were stored as bare sentences.
package warning

import (
	"slices"

	"github.com/jdmnull/jdmnull/notice"
)

// The codes that another package tests.
const (
	LittleCanMove    notice.Code = "little-can-move"
	FewRounds        notice.Code = "few-rounds"
	CollapsedWeights notice.Code = "collapsed-weights"
	// These two say that the sd and z are rough, which leaves the verdict as it is.
	FewSamples notice.Code = "few-samples"
	ThinSpread notice.Code = "thin-spread"
)

// What is said of the results of version 1.0.0, whether they are merged or only shown.
const (
	FirstRelease = "version 1.0.0 measured these samples, and its defaults differ: repeat the comparison with that version, or resume the run"
	// OppositeArcs belongs beside the weighted-clustering of a directed graph.
	OppositeArcs = "this value is wrong if two opposite arcs have equal weights, which version 1.0.0 counted once: resume the run to measure it again"
)

// Find returns the notice of each sentence, once. One that is not among the known has
// come from storage, and is recalled. The list is never nil.
func Find(known []*notice.Notice, texts ...string) []*notice.Notice {
	found, theirs := []*notice.Notice{}, notice.Texts(known, notice.Flags)
	for i, text := range texts {
		switch at := slices.Index(theirs, text); {
		case slices.Contains(texts[:i], text):
		case at >= 0:
			found = append(found, known[at])
		default:
			found = append(found, Recall(text)...)
		}
	}
	return found
}

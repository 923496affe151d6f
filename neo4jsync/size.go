package neo4jsync

import (
	"fmt"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler"
)

// A Size counts what is written to the database or removed from it. Nodes
// include the JDMRun, the JDMSample nodes and, in a drop, all else of the run.
type Size struct {
	Samples       int   `json:"samples"`
	Nodes         int64 `json:"nodes"`
	Relationships int64 `json:"relationships"`
	// Properties counts those that a drop took off the user's own nodes.
	Properties int64 `json:"properties,omitempty"`
}

// SizeOf returns the size of a whole run.
func SizeOf(plan sampler.Plan, samples int) Size {
	n := int64(samples)
	return Size{Samples: samples, Nodes: 1 + n*(int64(plan.Nodes)+1), Relationships: n * int64(plan.Edges)}
}

func (s Size) String() string {
	text := fmt.Sprintf("%s and %s for %s", words.Count(s.Nodes, "node"), words.Count(s.Relationships, "relationship"), words.Count(s.Samples, "sample"))
	if s.Properties > 0 {
		text += ", and " + words.Count(s.Properties, "property value") + " on your own nodes"
	}
	return text
}

func (s Size) plus(more Size, times int64) Size {
	return Size{s.Samples + int(times)*more.Samples, s.Nodes + times*more.Nodes, s.Relationships + times*more.Relationships, s.Properties + times*more.Properties}
}

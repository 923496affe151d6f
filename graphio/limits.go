package graphio

import (
	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// Limits on a file, beside those of package gonumgraph on a graph. Later releases may raise them.
const (
	MaxLineBytes = text.MaxLine     // in a line, a cell, a tag or a token
	MaxDepth     = parse.MaxDepth   // of nesting
	MaxDOTBytes  = parse.MaxDOTSize // DOT alone is held in memory whole
	// MaxImplied is how many nodes a file may declare beyond ten for each that it mentions.
	MaxImplied = parse.MaxImplied
	// MaxHeldBytes bounds an unpacked workbook, a NumPy array, and a zip archive that comes as a stream.
	MaxHeldBytes = packed.MaxHeld
)

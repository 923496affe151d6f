// Package graphio reads graphs, joint degree matrices, degree sequences and node
// tables from files, and writes samples and matrices.
//
// Every reader undoes gzip, finds the text encoding and accepts any line ending.
// It returns, with its result, a line that says what was read and how, and notes
// on anything that the user should know. Where a file can be read in two ways,
// it is not read at all: the [*Error] gives the place and names the option that
// settles the matter.
//
// A reader returns as soon as its context ends, even while the [io.Reader]
// blocks. That last call to Read may then still be in progress.
//
// What a [Writer] writes, [Read] gives back with the same names, isolated nodes,
// direction, edge weights and label.
package graphio

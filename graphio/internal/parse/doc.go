// Package parse holds a parser for each graph format. All of them fill a [Sink],
// which applies the options for direction, weights, types, sides and thresholds.
//
// A format with a syntax has files of its own name. It gets its nodes from a
// roster if it declares them by id, and from a span if it numbers them.
//
// A table, be it text, a sheet or an array, goes through [Delimited], which must
// first find out what it holds:
//
//   - its shape: shape.go, from a grid (grid.go), edgerows.go and nominations.go
//   - an edge list's columns: layout.go, header.go, ends.go and rivals.go, from
//     the header's words (vocabulary.go) and the cells (survey.go, profile.go)
//   - what only all its rows show: edgechecks.go, edgesides.go and ties.go
//   - a matrix's nodes: labels.go and margins.go
package parse

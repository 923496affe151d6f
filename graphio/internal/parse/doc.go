// Package parse holds a parser for each graph format. All of them fill a [Sink],
// which applies the options for direction, weights, types, sides and thresholds.
//
// A format with a syntax has files of its own name. It gets its nodes from a
// roster if it declares them by id, and from a span if it numbers them.
//
// A table, be it text, a sheet or an array, goes through [Delimited], which asks
// package shape what it holds.
//
// A parser ends at a file's first fault, with [text.Fail], so it must run under [text.Catch].
package parse

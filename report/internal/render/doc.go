// Package render turns the results of a comparison into words, tables, CSV and
// JSON, as docs/results.md describes.
//
// Statistics and curves have grids of their own. Every other kind of finding is laid out
// from its [compare.Result.Tables].
//
// [Summarise] chooses and rounds what a reader sees, for the terminal and the
// HTML report alike. CSV and JSON keep every digit. All output depends on the
// [Comparison] alone, so that merged shards give the bytes of a single run.
package render

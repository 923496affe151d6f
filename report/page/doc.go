// Package page writes a comparison as one HTML page that needs nothing else:
// no script, no network and no other file. Its plots are inline SVG from
// gonum/plot, which only this package imports.
//
// The page depends on the comparison alone, so that merged shards give the bytes
// of a single run.
package page

// Package runfolder stores a run in a folder, as docs/commands.md describes.
//
// Every file appears by a rename, so none is ever seen half written. A sample
// counts as stored once its shard's journal, under work/, has a line with its
// draw and checksum. Completing the run turns the journals into weights.csv, and
// only then marks the manifest complete. Nothing in a complete folder depends on
// how it was made: in one go, resumed, or merged from shards.
package runfolder

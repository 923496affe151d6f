// Package gonumgraph is a compact, immutable, simple graph that implements
// Gonum's interfaces.
//
// [From] makes one from any [graph.Graph], a [Builder] from named nodes and
// edge records, and [Copy] puts one back into any Gonum builder. Self loops are
// dropped and repeated edges merged on the way in, and a [Report] counts them.
//
// Every node has a Gonum ID, a name, and an index from 0. Indices follow the
// names: whole numbers first, by value, then other names by their bytes. A
// graph therefore does not depend on the order in which it was given.
//
// Edges may have types: see [Graph] and [FromTyped]. [Giant], [MinWeight] and
// [Densest] take a part of a graph, and [WithSides] marks it as two-mode.
//
// Two kinds of weight are kept apart. Edge weights belong to edges, and make a
// graph a [graph.Weighted]. A sample's importance weight belongs to the whole
// graph, and is part of its [Label].
package gonumgraph

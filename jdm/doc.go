// Package jdm holds the sparse joint degree matrix (JDM) and the tests that say
// whether a matrix or a degree sequence belongs to any simple graph.
//
// A JDM counts the edges between each two classes of nodes. A class is the set
// of nodes of one degree or, where nodes are divided into groups, of one degree
// and group. An edge counts once, on the diagonal too. Nodes without edges
// leave no trace in a matrix. A [Directed] matrix counts arcs, from each
// out-degree to each in-degree.
package jdm

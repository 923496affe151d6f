// Package extract divides a graph's nodes into classes and counts the edges
// between them, in linear time.
//
// [JDM] goes from any Gonum graph to its joint degree matrix. [Classes] also
// says which class each node is in, and can divide nodes by [Groups] as well
// as by degree. [DirectedJDM] keeps direction.
package extract

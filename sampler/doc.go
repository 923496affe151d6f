// Package sampler draws random graphs from a null model: all simple graphs on
// the input's nodes that share its joint degree matrix, or only its degrees. With
// direction, mutual ties or edge types, the model holds for each layer of edges.
//
// [New] starts from any Gonum graph; [FromJDM], [FromDirectedJDM], [FromDegrees]
// and [FromBidegrees] from the numbers alone. [Sampler.Samples] streams the
// samples, and a [Tally] says how far they can be trusted.
//
// Averages over the model must weigh each sample by exp(LogWeight); the compare
// package does so. A sample depends only on the named nodes and edges, the
// options, the seed and its index.
package sampler

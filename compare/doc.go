// Package compare sets a graph beside its null ensemble, and says which of its
// statistics are more than the model forces.
//
// [Graph] takes any Gonum graph, draws samples, measures them in parallel and
// drops them. [Run] does the same with an ensemble that exists: a sampler or a
// stored run. To spread the work over machines, call [Measure] on each with a
// part of the indices, and [Merge] the records.
//
// A [Statistic] is built in ([Named], [PerNode], [Homophily]), or is any
// function of a Gonum graph ([Func], [SeededFunc], [NodeFunc], their directed
// forms, and [GraphFunc]). [OfType] takes one on the edges of one type.
//
// Averages count each sample by its importance weight. With the chain's equal
// weights the p-values are rank p-values, and exact. With unequal weights the
// observed graph counts as one effective sample, so that no one-sided p-value
// is below 1/(ESS+1). Verdicts come from one test of all statistics and curves,
// which takes 59 samples however many they are. docs/statistics.md has the
// definitions and guarantees.
package compare

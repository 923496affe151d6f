package compare

import (
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Level is the error rate at which verdicts are given: the family-wise rate for
// a Result's statistics and curves together, and the false discovery rate for each
// table of nodes, pairs or groups.
const Level = 0.05

// A Result sets an observed graph beside its null ensemble. It is plain data.
// A number that is undefined, or cannot be trusted, is nil; none is NaN or
// infinite. Statistics, curves and per-node statistics are each in the order in
// which they were asked for.
type Result struct {
	Plan sampler.Plan `json:"plan"`
	// Summary holds the ESS, the number of realisations, and the warnings about
	// the ensemble as a whole.
	Summary     sampler.Summary `json:"summary"`
	Statistics  []Finding       `json:"statistics"`
	Curves      []Curve         `json:"curves"`
	Nodes       []NodeTable     `json:"nodes"`
	Diagnostics Diagnostics     `json:"diagnostics"`
	// JDM is the observed graph's joint degree matrix, with direction and groups
	// ignored, in order of K and then L.
	JDM []jdm.Entry `json:"jdm"`
	// Notes say what was left out, in sentences without their full stop.
	Notes []string `json:"notes,omitempty"`
	// Notices has every warning and note once, as a value: the ensemble's warnings, those
	// beside the numbers, and the notes.
	Notices []*notice.Notice `json:"notices"`
	// Pairs holds the pairs of nodes that stand out, the strongest first, and if
	// they are fewer than 100, the next best. Groups holds every two groups, the
	// strongest first. All four are nil without the statistics [Pairs] and [Groups].
	Pairs       []PairFinding  `json:"pairs,omitzero"`
	AboutPairs  *Screening     `json:"about_pairs,omitempty"`
	Groups      []GroupFinding `json:"groups,omitzero"`
	AboutGroups *Screening     `json:"about_groups,omitempty"`
}

// kinds are the kinds of finding that a Result has fields for, in the order in which they
// are shown. The searches come last.
var kinds = []kind{scalarKind, curveKind, nodeKind, groupKind, pairKind}

// A Status says which of a statistic's numbers exist, and why.
type Status string

// The statuses.
const (
	// Tested: all numbers are there, but for those that one sample cannot give.
	Tested Status = "tested"
	// Fixed: the model forces the observed value on every sample. The mean is the
	// observed value, and there is no z, p-value or histogram.
	Fixed Status = "fixed"
	// Constant: the model is not known to fix the statistic, but all samples gave
	// one value. There are p-values, but no standard error or z.
	Constant Status = "constant"
	// Undefined: the observed graph has no value, or no sample has. There is no
	// z or p-value.
	Undefined Status = "undefined"
	// Unreliable: the weights have collapsed. Of the null distribution only the
	// mean is given, and it may be far off.
	Unreliable Status = "unreliable"
)

// A Verdict is the outcome of a test at [Level], after the correction for
// testing many things. It is empty where there is no p-value.
type Verdict string

// The verdicts.
const (
	// Higher and Lower: the observed value differs from the null ensemble's.
	Higher Verdict = "higher"
	Lower  Verdict = "lower"
	// Differs: a curve is higher at some degrees, and lower at others.
	Differs Verdict = "differs"
	// Consistent: the test finds no difference.
	Consistent Verdict = "consistent"
	// Inconclusive: it lies beyond every sample, but they are too few for that to
	// pass the correction.
	Inconclusive Verdict = "inconclusive"
)

// About is what findings, curves and node tables have in common.
type About struct {
	Name string `json:"name"`
	// Description defines a built-in statistic in a phrase.
	Description string `json:"description,omitempty"`
	Status      Status `json:"status"`
	// Reason explains any status but Tested, in a phrase.
	Reason string `json:"reason,omitempty"`
	// Sources is the number of seeded nodes from which paths were followed, if
	// the values are estimates. It is 0 if they are exact.
	Sources int `json:"sources,omitempty"`
	// Type is the edge type that it was measured on, if only on one.
	Type string `json:"type,omitempty"`
	// Ignores lists what the model keeps and a built-in statistic does not see:
	// "direction" and "edge weights".
	Ignores []string `json:"ignores,omitempty"`
	// Default is true if it was not asked for by name.
	Default bool `json:"default,omitempty"`
	// Warnings are sentences without their full stop that belong beside the
	// numbers, and say what to run instead. Statistics that share a weakness
	// share its text.
	Warnings []string `json:"warnings,omitempty"`
}

// Null describes a number's distribution over the ensemble, with each sample
// counted by its weight.
type Null struct {
	Mean *float64 `json:"mean"`
	SD   *float64 `json:"sd"`
	// SE is the standard error of Mean. For the chain it assumes that the rounds
	// suffice.
	SE *float64 `json:"se"`
	// Low and High are the 2.5% and 97.5% quantiles.
	Low  *float64 `json:"low"`
	High *float64 `json:"high"`
}

// A Finding is the comparison of one statistic.
type Finding struct {
	About
	Observed *float64 `json:"observed"`
	// Interval is given for small-world, whose observed value rests on the null's means.
	Interval *Interval `json:"interval,omitempty"`
	Null
	// Ratio is Observed/Mean, where Mean is positive and Observed not negative.
	Ratio *float64 `json:"ratio"`
	// Z is (Observed − Mean)/SD.
	Z *float64 `json:"z"`
	// PLower and PUpper are the chances under the null of a value at most, and at
	// least, the observed one. P is twice the smaller, up to 1. None is ever 0.
	P      *float64 `json:"p"`
	PLower *float64 `json:"p_lower"`
	PUpper *float64 `json:"p_upper"`
	// PAdjusted is P after Holm's correction over all findings that have a P.
	PAdjusted *float64 `json:"p_adjusted"`
	// PJoint is the p-value of the step-down test of all statistics and curves by
	// their largest |z|. The Verdict goes by it. It can be as small as one tail,
	// and so smaller than P.
	PJoint *float64 `json:"p_joint"`
	// AtFloor is true if the observed value lies beyond every sample, so that P
	// is the smallest that this many samples can give.
	AtFloor bool    `json:"at_floor"`
	Verdict Verdict `json:"verdict,omitempty"`
	// Histogram is the weighted null distribution, if there is one to trust. It
	// need not reach as far as Observed.
	Histogram *Histogram `json:"histogram,omitempty"`
}

// A Histogram has bins of equal width. Bin i runs from Edges[i] to Edges[i+1] and
// holds Shares[i] of the weight; the shares add up to 1. Counts, and other
// evenly spaced values, fall inside bins, the same number in each.
type Histogram struct {
	Edges  []float64 `json:"edges"`
	Shares []float64 `json:"shares"`
}

// A Curve is a statistic that has a value for each degree. It is tested as a
// whole, by the point that lies furthest out.
type Curve struct {
	About
	// P is at most [Level] just if the curve leaves its band somewhere. PJoint and
	// Verdict are as a [Finding]'s.
	P       *float64 `json:"p"`
	PJoint  *float64 `json:"p_joint"`
	Verdict Verdict  `json:"verdict,omitempty"`
	// Points are in order of degree, which in a directed graph is the sum of the
	// in- and the out-degree.
	Points []Point `json:"points"`
}

// A Point is a curve's value at one degree.
type Point struct {
	Degree int `json:"degree"`
	// Nodes is the number of nodes that the value is taken over.
	Nodes    int      `json:"nodes"`
	Observed *float64 `json:"observed"`
	// Null's range holds for this point alone.
	Null
	// BandLow and BandHigh hold for the whole curve: 95% of the null's curves lie
	// between them at every degree. They are nil below 19 effective samples.
	BandLow  *float64 `json:"band_low"`
	BandHigh *float64 `json:"band_high"`
	// Ratio is Observed/Mean, as a [Finding]'s: for the rich club, its normalised coefficient.
	Ratio *float64 `json:"ratio"`
}

// A NodeTable is the comparison of a statistic that has a value for each node.
type NodeTable struct {
	About
	// Discoveries is the number of nodes whose verdict is Higher or Lower.
	Discoveries int `json:"discoveries"`
	// Nodes holds every node: the discoveries, then the rest, each by falling |Z|.
	// A node that differs from a null without spread comes first in its part.
	Nodes []NodeFinding `json:"nodes"`
}

// A NodeFinding sets one node beside all nodes of its class in all samples.
type NodeFinding struct {
	Name string `json:"name"`
	// ID is the node's Gonum ID in the observed graph.
	ID int64 `json:"-"`
	// Degree is, in a directed graph, the sum of the in- and the out-degree.
	Degree int `json:"degree"`
	// ClassSize is the number of nodes that the model cannot tell from this one,
	// itself included.
	ClassSize int      `json:"class_size"`
	Observed  *float64 `json:"observed"`
	Mean      *float64 `json:"mean"`
	SD        *float64 `json:"sd"`
	Z         *float64 `json:"z"`
	// P is two-sided. FDR is P after Benjamini and Hochberg's correction: the
	// lowest false discovery rate at which the node stands out. Both are nil if
	// the node's whole class has one value, in the observed graph and all samples.
	P       *float64 `json:"p"`
	FDR     *float64 `json:"fdr"`
	Verdict Verdict  `json:"verdict,omitempty"`
}

// Diagnostics describe the draws behind a Result.
type Diagnostics struct {
	// LogWeights is the distribution of the samples' log weights, with each
	// sample counted once. It is nil for the chain.
	LogWeights *Histogram `json:"log_weights,omitempty"`
	// LargestWeight is the heaviest sample's share of all the weight.
	LargestWeight float64 `json:"largest_weight"`
	// Overlaps is the distribution of the samples' overlap with the observed
	// graph. It is nil but for the chain.
	Overlaps *Histogram `json:"overlaps,omitempty"`
	// Mixing is nil but for the chain, and there if it was not checked.
	Mixing *MixingCheck `json:"mixing,omitempty"`
}

// A MixingCheck sets the chain's samples beside a few of more rounds.
type MixingCheck struct {
	// Samples and Rounds are those of the longer samples.
	Samples int `json:"samples"`
	Rounds  int `json:"rounds"`
	// Moved lists the statistics in which they differ. It is empty if all is well.
	Moved []Shift `json:"moved"`
}

// A Shift is a statistic's mean over the samples, and over the longer ones.
type Shift struct {
	Name   string   `json:"name"`
	Mean   *float64 `json:"mean"`
	Longer *float64 `json:"longer"`
}

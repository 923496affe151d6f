package compare

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/notice"
)

// An Interval is the 95% confidence interval of an observed value that is itself
// estimated from the samples.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// smallWorld is σ = (C/C̄)/(L/L̄) of Humphries and Gurney (2008), with the null's
// means for C̄ and L̄. Those are known only at the end, so each graph gives C/L, C
// and L. The first is tested, and scaling it to σ changes no rank and no z.
var smallWorld = Statistic{
	name: "small-world", description: "clustering over its null mean, divided by mean distance over its null mean",
	shape: scalar, sources: (*netstat.Graph).DistanceSources, undefined: noEdges, onRequest: true,
	measure: each(func(g *netstat.Graph) []float64 {
		c, l := g.Clustering(), g.MeanDistance()
		return []float64{c / l, c, l}
	}),
	bind: func(s *setting, _ *Statistic) error {
		if withoutTriangles(s) != "" {
			return notice.Unsuited.Errorf("the model allows no triangle, so there is no clustering to compare: measure mean-distance and four-cycles instead")
		}
		return nil
	},
}

func (c *column) isSmallWorld() bool {
	return c.Name == smallWorld.name && c.Shape == scalar && len(c.Observed) == 3
}

// scaleSmallWorld turns the finding on C/L, if there is one, into that on σ.
func (s *summariser) scaleSmallWorld(result *Result) {
	statistic := slices.IndexFunc(s.Columns, func(c column) bool { return c.isSmallWorld() })
	if statistic < 0 {
		return
	}
	c := &s.Columns[statistic]
	f := &result.Statistics[slices.IndexFunc(result.Statistics, func(f Finding) bool { return f.Name == c.Name })]
	if f.Observed == nil {
		return
	}
	scale, logSE := c.Observed[2]/c.Observed[1], 0.0
	if c.Fixed == "" {
		scale, logSE = s.smallWorldScale(s.values(c, 1), s.values(c, 2))
	}
	if number(scale) == nil {
		*f = Finding{About: f.About}
		f.Status, f.Reason = Undefined, "no sample has a triangle, so the null's clustering is 0"
		return
	}
	for _, x := range []**float64{&f.Observed, &f.Mean, &f.SD, &f.SE, &f.Low, &f.High} {
		if *x != nil {
			*x = number(**x * scale)
		}
	}
	if f.Histogram != nil {
		for i := range f.Histogram.Edges {
			f.Histogram.Edges[i] *= scale
		}
	}
	if f.Status == Unreliable {
		f.Observed, f.Mean = nil, nil // σ itself rests on the null's means
	}
	if f.Status == Tested && number(logSE) != nil && s.summary.ESS >= 2 {
		reach := math.Exp(distuv.StudentsT{Sigma: 1, Nu: s.summary.ESS - 1}.Quantile(0.975) * logSE)
		f.Interval = &Interval{*f.Observed / reach, *f.Observed * reach}
	}
}

// smallWorldScale returns L̄/C̄, and the standard error of its logarithm by the
// delta method: that of the mean of L/L̄ − C/C̄.
func (s *summariser) smallWorldScale(clustering, distance []float64) (scale, logSE float64) {
	moments := func(values []float64) (mean, se float64) {
		d := estimate.NewDistribution(values, s.logWeights)
		if d.Len() == 0 {
			return math.NaN(), math.NaN()
		}
		mean, _, se = d.Moments()
		return mean, se
	}
	c, _ := moments(clustering)
	l, _ := moments(distance)
	gaps := make([]float64, len(clustering))
	for i := range gaps {
		gaps[i] = distance[i]/l - clustering[i]/c
	}
	_, logSE = moments(gaps)
	return l / c, logSE
}

package parse

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/reading"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// Options are the user's choices, checked already.
type Options struct {
	shape.Given
	Table       table.Options
	Directed    bool
	Sheet       string
	MinWeight   *float64
	Density     float64
	DecimalMark byte
	MemoryLimit int64
}

// A direction is what a file says of an edge.
type direction int

const (
	unstated direction = iota
	directed
	undirected
)

// ErrUndirected ends the refusal to keep direction in a file that declares it has none.
var ErrUndirected = notice.BadInput.Errorf("there is no direction to keep: leave out %v", option.ReadDirected)

var errEmpty = notice.BadInput.Errorf("the file has no edges: it is empty, or holds only comments")

// A Sink applies the options to what a parser finds, in the same way for every format.
type Sink struct {
	*text.Account
	ctx     context.Context
	options Options
	builder *gonumgraph.Builder
	weights weights
	types   types
	sides   string // the attribute that holds the sides, if the file declares two
	label   *gonumgraph.Label
	stamp   stamp

	// review, if set, may refuse the graph once its names are known.
	review func(*gonumgraph.NodeSet)

	// held is not nil if the records wait for [Sink.noteSums].
	held []record

	records        [3]int // by direction
	undirectedLine int
	values         int // of attributes
	steps          int
	pending        int // rows or cells that a parser holds back
}

// NewSink returns an empty sink.
func NewSink(ctx context.Context, options Options, account *text.Account) *Sink {
	if options.ForThreshold = options.hasThreshold() && options.EdgeWeight == ""; options.ForThreshold {
		options.EdgeWeight = naturalWeight
	}
	s := &Sink{
		Account: account, ctx: ctx, options: options,
		weights: weights{picker: picker{wanted: options.EdgeWeight}, forThreshold: options.ForThreshold, numbers: &table.Numbers{Mark: '.'}},
		types:   types{picker: picker{wanted: options.EdgeType}, known: map[string]string{}},
		builder: gonumgraph.NewBuilder(gonumgraph.Options{Directed: options.Directed, Weighted: options.EdgeWeight != "", Typed: options.EdgeType != ""}),
	}
	if options.hasThreshold() && !options.Directed {
		s.held = []record{}
	}
	return s
}

func (s *Sink) weighted() bool { return s.options.EdgeWeight != "" }

// wantsFields reports whether an edge's attributes are of use.
func (s *Sink) wantsFields() bool { return s.weighted() || s.typed() }

func (s *Sink) typed() bool { return s.options.EdgeType != "" }

func (s *Sink) numRecords() int {
	return s.records[unstated] + s.records[directed] + s.records[undirected]
}

// edge records an edge whose type came from s.types, and whose weight is finite.
func (s *Sink) edge(u, v int, d direction, edgeType string, weight float64, line int) {
	if s.records[d]++; s.typed() {
		s.types.count(edgeType, line)
	}
	switch {
	case s.typed() && edgeType == "": // whose fault that is shows at the end
	case s.held != nil:
		s.held = append(s.held, record{int32(u), int32(v), weight, edgeType})
	case d == undirected && s.options.Directed:
		if s.undirectedLine = cmp.Or(s.undirectedLine, line); u != v {
			text.Check(s.builder.AddTypedEdge(v, u, edgeType, weight))
		}
		fallthrough
	default:
		text.Check(s.builder.AddTypedEdge(u, v, edgeType, weight))
	}
	s.step(line)
}

func (s *Sink) setAttribute(node int, name string, kind gonumgraph.Kind, value string) {
	s.builder.SetAttribute(node, name, kind, value)
	s.values++
	s.steps++
}

// Finish builds the graph.
func (s *Sink) Finish() (gonumgraph.Graph, gonumgraph.Report) {
	if s.numRecords() == 0 {
		text.Failf(0, "the file has no edges")
	}
	s.takeLabel()
	s.finishDirection()
	s.weights.finish(s.Account)
	s.types.finish(s.Account)
	s.checkSize(int64(s.builder.NumNodes()), int64(s.numRecords()), 0, "holds")
	s.noteSums()
	g, report, err := s.builder.Build()
	text.Check(err)
	if s.review != nil {
		s.review(g.NodeSet())
	}
	if report.Edges == 0 {
		text.Failf(0, "the file has no edges but %s, and those are dropped", words.Count(report.SelfLoops, "self loop"))
	}
	if len(s.types.known) > 0 && s.label == nil {
		s.types.check(g, s.Account)
	}
	g = s.declareSides(g)
	if s.options.hasThreshold() {
		g = s.applyThreshold(g, &report)
	} else if s.label != nil {
		g = gonumgraph.WithLabel(g, *s.label)
	}
	return g, report
}

func (s *Sink) finishDirection() {
	ties := s.records[undirected]
	switch {
	case !s.options.Directed && s.records[directed] > 0:
		s.Describe("direction ignored")
	case !s.options.Directed:
	case ties == s.numRecords():
		text.Failf(s.undirectedLine, "the file declares its edges undirected, so %w", ErrUndirected)
	case ties > 0:
		s.Note("mixed-direction", "the file mixes arcs with %s, the first on line %d: each became two opposite arcs", words.Count(ties, "undirected edge"), s.undirectedLine)
		fallthrough
	default:
		s.Describe("directed")
	}
}

func (o Options) hasThreshold() bool { return o.MinWeight != nil || o.Density > 0 }

// A record is an edge that the builder has yet to get.
type record struct {
	u, v     int32
	weight   float64
	edgeType string
}

// noteSums gives the builder the records that were held back, and says for how many
// pairs a threshold will meet the sum of several.
func (s *Sink) noteSums() {
	byPair := func(a, b record) int {
		if c := cmp.Or(cmp.Compare(min(a.u, a.v), min(b.u, b.v)), cmp.Compare(max(a.u, a.v), max(b.u, b.v))); c != 0 {
			return c
		}
		return cmp.Compare(a.edgeType, b.edgeType)
	}
	slices.SortFunc(s.held, byPair)
	summed := 0
	for rest := s.held; len(rest) > 0; {
		n := 1
		for n < len(rest) && byPair(rest[0], rest[n]) == 0 {
			n++
		}
		a, b := rest[0], rest[n-1]
		if mirrored := n == 2 && a.u != b.u && alike.Numbers(a.weight, b.weight); n > 1 && a.u != a.v && !mirrored {
			summed++
		}
		for _, r := range rest[:n] {
			text.Check(s.builder.AddTypedEdge(int(r.u), int(r.v), r.edgeType, r.weight))
		}
		rest = rest[n:]
	}
	if s.held = nil; summed > 0 {
		s.Note("summed-weights", "the threshold was applied to the sum of the weights for %s with several: to judge each direction by itself, give %v", words.Count(summed, "pair"), option.ReadDirected)
	}
}

// applyThreshold keeps the heavy edges, and their weights only if those were asked for.
func (s *Sink) applyThreshold(g gonumgraph.Graph, report *gonumgraph.Report) gonumgraph.Graph {
	g, phrase, notes, err := reading.Threshold{MinWeightOption: option.MinWeight, DensityOption: option.Density, MinWeight: s.options.MinWeight, Density: s.options.Density, DropWeights: s.options.ForThreshold}.Apply(g, report)
	s.How, s.Notes = append(s.How, phrase), append(s.Notes, notes...)
	return text.Must(g, err)
}

// Limits on what a file may hold.
const (
	MaxDOTSize = 1 << 30
	// MaxImplied is how many nodes or edges a file may call into being without
	// listing them, beyond ten for each that it lists.
	MaxImplied = 1_000_000
)

// Peak bytes while reading, garbage included.
const (
	bytesPerNode         = 200
	bytesPerValue        = 150
	bytesPerEdge         = 32
	bytesPerWeightedEdge = 100
)

// step is called for each node or edge. Now and then it checks the context and the size.
func (s *Sink) step(line int) {
	if s.steps++; s.steps < 1<<14 {
		return
	}
	s.steps = 0
	text.Check(s.ctx.Err())
	s.checkSize(int64(s.builder.NumNodes()), int64(s.numRecords()), line, "holds at least")
}

// checkSize refuses a size that no graph can have, or that the memory cannot hold.
func (s *Sink) checkSize(nodes, records int64, line int, verb string) {
	switch {
	case nodes > gonumgraph.MaxNodes:
		text.Fail(text.TooLarge(line, "the file %s %d nodes, and the limit is %d", verb, nodes, gonumgraph.MaxNodes))
	case records > 2*gonumgraph.MaxEdges:
		text.Fail(text.TooLarge(line, "the file %s %d edges, and the limit is %d", verb, records, gonumgraph.MaxEdges))
	}
	perRecord := int64(bytesPerEdge)
	if s.weighted() {
		perRecord = bytesPerWeightedEdge
	}
	need := nodes*bytesPerNode + records*perRecord + int64(s.values)*bytesPerValue + int64(len(s.held)+2*s.pending)*bytesPerEdge
	if limit := s.options.MemoryLimit; limit > 0 && need > limit {
		size := fmt.Sprintf("%d nodes", nodes)
		if records > 0 {
			size += fmt.Sprintf(" and %d edges", records)
		}
		text.Fail(text.TooLarge(line, "the file %s %s, which take about %.3g GB of memory to read, but %.3g GB is available: check the file, or use a larger machine",
			verb, size, float64(need)/1e9, float64(limit)/1e9))
	}
}

func secondGraph(line int) error {
	return text.Errorf(line, "the file holds more than one graph: put each in a file of its own")
}

package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A Source gives the observed graph, once the job knows what to keep of it.
type Source interface {
	// String names the source in messages and reports. It never holds a password.
	fmt.Stringer
	Load(ctx context.Context, needs Needs) (graphio.Result, error)
}

// Needs say what a job wants of a graph besides its nodes and edges.
type Needs struct {
	gonumgraph.Options
	// Attributes names node attributes. A source may give more.
	Attributes []string
	// Memory, if positive, is the number of bytes that loading may take.
	Memory int64
}

// A File is a [Source], or a node table.
type File struct {
	// Path only names the file if Reader is not nil.
	Path   string
	Reader io.Reader
	// Options say how to read it. The job decides Directed and MemoryLimit.
	Options graphio.ReadOptions
}

func (f File) String() string { return f.Path }

// Load implements [Source].
func (f File) Load(ctx context.Context, needs Needs) (graphio.Result, error) {
	if needs.Weighted && f.Options.EdgeWeight == "" {
		return graphio.Result{}, wrong("the model needs edge weights: give ReadOptions.EdgeWeight=NAME")
	}
	if needs.Typed && f.Options.EdgeType == "" {
		return graphio.Result{}, wrong("the model needs edge types: give ReadOptions.EdgeType=NAME")
	}
	r, err := f.open()
	if err != nil {
		return graphio.Result{}, err
	}
	defer r.Close()
	f.Options.Directed, f.Options.MemoryLimit = needs.Directed, needs.Memory
	return graphio.Read(ctx, reporting(ctx, r), f.Path, f.Options)
}

func (f File) open() (io.ReadCloser, error) {
	if f.Reader != nil {
		return io.NopCloser(f.Reader), nil
	}
	if info, err := os.Stat(f.Path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: no such file", f.Path)
	} else if err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: give a file", f.Path)
	}
	return os.Open(f.Path)
}

// Gonum returns any Gonum graph as a [Source] of the given name.
func Gonum(name string, g graph.Graph) Source { return gonumSource{name, g} }

type gonumSource struct {
	name string
	g    graph.Graph
}

func (s gonumSource) String() string { return s.name }

func (s gonumSource) Load(_ context.Context, needs Needs) (r graphio.Result, err error) {
	r.Description = "a Gonum graph"
	r.Graph, r.Report, err = gonumgraph.From(s.g, needs.Options)
	if r.Report.DirectionDropped {
		r.Description += ", direction ignored"
	}
	if r.Report.NamesDropped != "" {
		r.Notes = append(r.Notes, r.Report.NamesDropped)
	}
	return r, err
}

// Observed is a job's graph.
type Observed struct {
	Graph  gonumgraph.Graph
	Report gonumgraph.Report
	// Groups are those that the job keeps, or nil.
	Groups *extract.Groups
}

// Read returns the graph that a job would sample.
func Read(ctx context.Context, j Job) (o Observed, err error) {
	if j.Source == nil {
		return o, wrong("give a Job.Source")
	}
	needs := Needs{j.Sampler.GraphOptions(), j.Attributes, j.Memory}
	if j.Keep != "" && !slices.Contains(j.Attributes, j.Keep) {
		needs.Attributes = append(slices.Clip(j.Attributes), j.Keep)
	}
	reading, stop := j.follow(ctx, "reading")
	defer stop()
	read, err := j.Source.Load(reading, needs)
	if err != nil {
		return o, err
	}
	o = Observed{read.Graph, read.Report, j.Sampler.Groups}
	read.Description += ": " + describeReport(read.Report)
	if oddity := graphio.Oddity(read.Graph); oddity != "" {
		read.Notes = append(read.Notes, oddity)
	}
	j.tellRead(j.Source, read.Info)
	if j.NodeTable != nil {
		if o.Graph, err = j.addAttributes(ctx, o.Graph); err != nil {
			return o, err
		}
	}
	if j.Giant {
		if err := j.takeGiant(&o); err != nil {
			return o, err
		}
	}
	if j.TwoMode {
		if o.Graph, err = declareSides(o.Graph); err != nil {
			return o, err
		}
	}
	if j.Keep != "" {
		o.Groups, err = extract.ByAttribute(o.Graph, j.Keep)
	}
	return o, err
}

func (j Job) addAttributes(ctx context.Context, g gonumgraph.Graph) (gonumgraph.Graph, error) {
	r, err := j.NodeTable.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	g, info, err := graphio.ReadAttributes(ctx, r, j.NodeTable.Path, g, j.NodeTable.Options.TextOptions)
	if err == nil {
		j.tellRead(j.NodeTable, info)
	}
	return g, err
}

func (j Job) tellRead(from fmt.Stringer, info graphio.Info) {
	j.tell(Status, "%s: %s", from, info.Description)
	for _, note := range info.Notes {
		j.tell(Note, "%s", note)
	}
}

func describeReport(r gonumgraph.Report) string {
	text := words.Count(r.Nodes, "node") + ", " + words.Count(r.Edges, "edge")
	if r.Types > 0 {
		text += " of " + words.Count(r.Types, "type")
	}
	add := func(n int, thing, fate string) {
		if n > 0 {
			text += "; " + words.Count(n, thing) + fate
		}
	}
	add(r.Isolated, "isolated node", "")
	add(r.SelfLoops, "self loop", " dropped")
	add(r.Merged, "repeated edge", " merged")
	return text
}

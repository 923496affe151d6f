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
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/reading"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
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
	// NodeTable is true if one follows, which may give attributes that the source lacks.
	NodeTable bool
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
		return graphio.Result{}, wrong("the model needs edge weights: give %v", option.EdgeWeight.Is("NAME"))
	}
	if needs.Typed && f.Options.EdgeType == "" {
		return graphio.Result{}, wrong("the model needs edge types: give %v", option.EdgeType.Is("NAME"))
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
		return nil, notice.BadInput.Errorf("%s: no such file", f.Path)
	} else if err == nil && info.IsDir() {
		return nil, notice.BadInput.Errorf("%s is a folder: give a file", f.Path)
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
		r.Notes, r.Notices = []string{r.Report.NamesDropped}, []*notice.Notice{notice.New("names-dropped", "%s", r.Report.NamesDropped)}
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
func Read(ctx context.Context, j Job) (Observed, error) {
	r := &runner{Job: j}
	err := r.read(ctx)
	return r.observed, err
}

func (r *runner) read(ctx context.Context) error {
	if r.Source == nil {
		return wrong("give a %v", option.Source)
	}
	needs := Needs{Options: r.Sampler.GraphOptions(), Attributes: r.Attributes, Memory: r.Memory, NodeTable: r.NodeTable != nil}
	if r.Keep != "" && !slices.Contains(r.Attributes, r.Keep) {
		needs.Attributes = append(slices.Clip(r.Attributes), r.Keep)
	}
	loading, stop := r.follow(ctx, "reading")
	defer stop()
	read, err := r.Source.Load(loading, needs)
	if err != nil {
		return err
	}
	o := &r.observed
	*o = Observed{read.Graph, read.Report, r.Sampler.Groups}
	read.Description += ": " + describeReport(read.Report)
	r.tellRead(r.Source, read.Info)
	if oddity := reading.Oddity(read.Graph); oddity != nil {
		r.noteInput(oddity)
	}
	if r.NodeTable != nil {
		if o.Graph, err = r.addAttributes(ctx, o.Graph); err != nil {
			return err
		}
	}
	if r.Giant {
		if err := r.takeGiant(o); err != nil {
			return err
		}
	}
	if r.TwoMode {
		if o.Graph, err = declareSides(o.Graph); err != nil {
			return err
		}
	}
	if r.Keep != "" {
		o.Groups, err = extract.ByAttribute(o.Graph, r.Keep)
	}
	return err
}

func (r *runner) addAttributes(ctx context.Context, g gonumgraph.Graph) (gonumgraph.Graph, error) {
	file, err := r.NodeTable.open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	g, info, err := graphio.ReadAttributes(ctx, file, r.NodeTable.Path, g, r.NodeTable.Options.TextOptions)
	if err == nil {
		r.tellRead(r.NodeTable, info)
	}
	return g, err
}

// tellRead goes by the notes, as a caller's source may add some, or leave some out.
func (r *runner) tellRead(from fmt.Stringer, info graphio.Info) {
	r.tell(Status, "%s: %s", from, info.Description)
	texts := notice.Texts(info.Notices, notice.Go)
	for _, text := range info.Notes {
		if at := slices.Index(texts, text); at >= 0 {
			r.noteInput(info.Notices[at])
		} else {
			r.noteInput(notice.New("source", "%s", text))
		}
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

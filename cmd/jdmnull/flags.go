package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
)

// options are what the flags fill.
type options struct {
	job      job.Job
	measures job.Measures
	read     graphio.ReadOptions
	neo4j    neo4jOptions

	nodeTable, matrix, degrees string
	convention                 graphio.Convention

	out, from       string
	outFormat       graphio.Format
	resume, replace bool

	stats, nodes             []string
	pairs                    bool
	pairOptions              compare.PairOptions
	format, report, backbone string
}

const (
	general  cliargs.Group = ""
	sampling cliargs.Group = "Sampling"
	keeping  cliargs.Group = "What the samples keep"
	writing  cliargs.Group = "Where the samples go"
	reading  cliargs.Group = "Reading a file (found from its content unless given)"
)

// commonFlags lead the help of each command that has them.
var commonFlags = []string{
	"samples", "seed", "stats", "nodes", "report", "format", "out",
	"model", "directed", "edge-type", "edge-weight", "keep", "label", "type", "key",
}

// jobFlags returns the flags that sample and compare share.
func (c *call) jobFlags() []cli.Flag {
	o := &c.job.Sampler
	return slices.Concat([]cli.Flag{
		sampling.Count(&c.job.Samples, "samples,n", "draw `N` samples (default 100; for compare, by the graph's size)"),
		sampling.Uint64(&o.Seed, "seed", "the `NUMBER` that decides the samples (default a fresh one, shown)"),
		cliargs.Choice(sampling, &o.Method, "method", "the `METHOD`: auto, guided, chain or paper (default auto)", sampler.Auto, sampler.Guided, sampler.Chain, sampler.Paper),
		sampling.Count(&o.Tries, "tries", "guided draws `N` candidates at each step (default chosen by a pilot run)"),
		sampling.Count(&o.Rounds, "rounds", "the chain runs `N` rounds for each sample (default from the graph's size)"),
		sampling.Count(&o.Workers, "workers", "work on `N` samples at once (default one for each processor)"),
	}, c.modelFlags(), c.groupFlags(keeping), c.destinationFlags(), c.sourceFlags())
}

// modelFlags returns the flags that choose the null model.
func (o *options) modelFlags() (flags []cli.Flag) {
	for _, m := range sampler.ModelOptions(&o.job.Sampler, new(sampler.Plan)) {
		flags = append(flags, o.modelFlag(m))
	}
	return append(flags, keeping.Bool(&o.job.TwoMode, "two-mode", "keep the two sides of a bipartite graph that declares none"))
}

func (o *options) modelFlag(m sampler.ModelOption) cli.Flag {
	switch name := flagName(m); {
	case m.Option == option.Model:
		return keeping.List(o.addModel, name, m.Usage, words.Strings(sampler.Models()))
	case m.Option == option.EdgeTypes:
		return keeping.Text(&o.read.EdgeType, name, m.Usage)
	case m.Option == option.EdgeWeights:
		return keeping.Text(&o.read.EdgeWeight, name, m.Usage)
	case m.Number() != nil:
		return keeping.Positive(m.Number(), name, m.Usage)
	default:
		return keeping.Bool(m.Bool(), name, m.Usage)
	}
}

func flagName(m sampler.ModelOption) string {
	return strings.TrimPrefix(strings.Fields(m.Option.Flag)[0], "--")
}

// bareModelFlags names the model's flags that need no graph.
func bareModelFlags() (names []string) {
	for _, m := range sampler.ModelOptions(new(sampler.Options), new(sampler.Plan)) {
		if m.Bare {
			names = append(names, flagName(m))
		}
	}
	return names
}

// partFlags returns the flags that take a part of a graph from any source.
func (o *options) partFlags() []cli.Flag {
	const g cliargs.Group = "Taking a part"
	return []cli.Flag{
		g.Bool(&o.job.Giant, "giant", "take the largest component"),
		g.Number(func(x float64) error { o.read.MinWeight = &x; return nil }, "min-weight", "take the edges of weight `X` or more"),
		g.Positive(&o.read.Density, "density", "take the heaviest edges, up to this `SHARE` of the pairs"),
	}
}

func (o *options) addModel(name string) error {
	o.job.Sampler.Model = sampler.Model(name)
	if o.job.Sampler.Model.Validate() != nil {
		return cliargs.Unknown("--model", name, words.Strings(sampler.Models()))
	}
	o.measures.Models = append(o.measures.Models, o.job.Sampler.Model)
	return nil
}

func (o *options) groupFlags(g cliargs.Group) []cli.Flag {
	return []cli.Flag{
		g.Text(&o.job.Keep, "keep", "keep the mixing between the groups that this node `ATTRIBUTE` defines"),
		o.nodeTableFlag(g),
	}
}

func (o *options) nodeTableFlag(g cliargs.Group) cli.Flag {
	return g.Text(&o.nodeTable, "attributes", "a table in `FILE` with a row for each node: its name, then its attributes")
}

// destinationFlags returns the flags of every kind of DEST.
func (c *call) destinationFlags() []cli.Flag {
	formats := append(runfolder.Formats(), formatNeo4jImport)
	return append([]cli.Flag{
		writing.Text(&c.out, "out,o", "keep the samples in `DEST`: a folder or a Neo4j URI"),
		cliargs.Choice(writing, &c.outFormat, "out-format", "the `FORMAT` of a folder's samples: "+words.Join(formats, "or")+" (default csv)", formats...),
		writing.Text(&c.job.Sampler.Run, "run", "the run's `NAME`, which labels each sample (default seed_SEED)"),
		writing.Bool(&c.resume, "resume", "finish the run that is in DEST, with its settings, or start it if there is none"),
		writing.Bool(&c.replace, "replace", "delete the run that is in DEST, and start again"),
		writing.Word(func(text string) (err error) {
			if c.job.Shard, err = shard.Parse(text); text == "auto" {
				c.job.Shard, err = shard.Auto(c.env)
			}
			return err
		}, "shard", "do only part `I/N` of the run, from 0; auto takes it from Slurm or Kubernetes", "auto"),
	}, c.neo4jDestinationFlags()...)
}

// sourceFlags returns the flags of every kind of SOURCE.
func (o *options) sourceFlags() []cli.Flag {
	return slices.Concat(o.partFlags(), o.graphFileFlags(), o.textFlags(), o.neo4jSourceFlags(), o.neo4jConnectionFlags())
}

// graphFileFlags returns the flags for reading a graph, but no other file.
func (o *options) graphFileFlags() []cli.Flag {
	return []cli.Flag{
		cliargs.Choice(reading, &o.read.Format, "in-format", "the file's `FORMAT`: "+words.Join(graphio.ReadFormats(), "or"), graphio.ReadFormats()...),
		reading.Text(&o.read.SourceColumn, "source-column", "the `COLUMN` where edges start, by name or by number from 1"),
		reading.Text(&o.read.TargetColumn, "target-column", "the `COLUMN` where edges end"),
		reading.Text(&o.read.TieColumn, "tie-column", "the `COLUMN` in which 0 means no edge, or none"),
		reading.Text(&o.read.Sheet, "sheet", "the workbook's `SHEET`, or one matrix of a UCINET file, by name or by number from 1"),
		cliargs.Choice(reading, &o.read.Decimal, "decimal", "the decimal `MARK` of edge weights: point or comma", "point", "comma"),
	}
}

// textFlags returns the flags for reading any file.
func (o *options) textFlags() []cli.Flag {
	return []cli.Flag{
		reading.Text(&o.read.Delimiter, "delimiter", "the `CHARACTER` between columns, or comma, semicolon, tab, pipe or space"),
		cliargs.Choice(reading, &o.read.Header, "header", "whether the first row names the columns: `yes|no`", graphio.Yes, graphio.No),
		cliargs.Choice(reading, &o.read.Comments, "comments", "whether lines that start with # or % are comments: `yes|no`", graphio.Yes, graphio.No),
		reading.Text(&o.read.Encoding, "encoding", "the `NAME` of the text encoding, such as utf-8 or windows-1250"),
	}
}

// bareFlags returns the flags for a matrix or a sequence that comes without a graph.
func (o *options) bareFlags(g cliargs.Group) []cli.Flag {
	return []cli.Flag{
		g.Text(&o.matrix, "jdm", "a joint degree matrix in `FILE`: what extract writes, a dense matrix or a nested dictionary"),
		cliargs.Choice(g, &o.convention, "jdm-convention", "the `NAME` of the convention of a matrix from elsewhere: "+words.Join(graphio.Conventions(), "or"), graphio.Conventions()...),
		g.Text(&o.degrees, "degrees", "a degree sequence in `FILE`; with --directed, an in-degree and an out-degree on each line"),
	}
}

// without returns the names but for some.
func without(names []string, some ...string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return slices.Contains(some, name) })
}

// Package option names the options that notices offer, in Go and as flags. The command's
// tests check that each flag exists.
package option

import "github.com/jdmnull/jdmnull/notice"

func of(field, flag string) notice.Option { return notice.Option{Field: field, Flag: flag} }

// Reading a file.
var (
	Format       = of("ReadOptions.Format", "--in-format")
	Header       = of("ReadOptions.Header", "--header")
	Comments     = of("ReadOptions.Comments", "--comments")
	Delimiter    = of("ReadOptions.Delimiter", "--delimiter")
	Encoding     = of("ReadOptions.Encoding", "--encoding")
	Decimal      = of("ReadOptions.Decimal", "--decimal")
	Sheet        = of("ReadOptions.Sheet", "--sheet")
	SourceColumn = of("ReadOptions.SourceColumn", "--source-column")
	TargetColumn = of("ReadOptions.TargetColumn", "--target-column")
	TieColumn    = of("ReadOptions.TieColumn", "--tie-column")
	ReadDirected = of("ReadOptions.Directed", "--directed")
	EdgeWeight   = of("ReadOptions.EdgeWeight", "--edge-weight")
	EdgeType     = of("ReadOptions.EdgeType", "--edge-type")
	MinWeight    = of("ReadOptions.MinWeight", "--min-weight")
	Density      = of("ReadOptions.Density", "--density")
)

// Reading a matrix or a sequence.
var (
	ReadJDM         = of("ReadJDM", "--jdm")
	ReadAnyJDM      = of("ReadAnyJDM", "--jdm")
	TextDelimiter   = of("TextOptions.Delimiter", "--delimiter")
	TextHeader      = of("TextOptions.Header", "--header")
	TextComments    = of("TextOptions.Comments", "--comments")
	Convention      = of("JDMOptions.Convention", "--jdm-convention")
	DirectedMatrix  = of("JDMOptions.Directed", "--directed")
	DirectedDegrees = of("DegreeOptions.Directed", "--directed")
)

// Drawing samples.
var (
	Model       = of("Options.Model", "--model")
	Method      = of("Options.Method", "--method")
	Seed        = of("Options.Seed", "--seed")
	Run         = of("Options.Run", "--run")
	Workers     = of("Options.Workers", "--workers")
	Rounds      = of("Options.Rounds", "--rounds")
	Directed    = of("Options.Directed", "--directed")
	Mutual      = of("Options.Mutual", "--mutual")
	EdgeTypes   = of("Options.EdgeTypes", "--edge-type NAME")
	Together    = of("Options.Together", "--together")
	EdgeWeights = of("Options.EdgeWeights", "--edge-weight NAME")
	Strengths   = of("Options.Strengths", "--strengths")
	Band        = of("Options.Band", "--band")
	Connected   = of("Options.Connected", "--connected")
	OneMode     = of("Options.OneMode", "--one-mode")
	Groups      = of("Options.Groups", "")
)

// Measuring.
var (
	Samples    = of("Options.Samples", "-n")
	Statistics = of("Options.Statistics", "--stats")
	Sources    = of("Options.Sources", "--sources")
	Side       = of("PairOptions.Side", "--side")
	MaxListed  = of("PairOptions.MaxListed", "--max-listed")
	MaxPairs   = of("PairOptions.MaxPairs", "--max-pairs")
	Backbone   = of("report.Backbone", "--backbone")
)

// Jobs and stores.
var (
	Source     = of("Job.Source", "")
	Bare       = of("Job.Bare", "")
	Keep       = of("Job.Keep", "--keep")
	Giant      = of("Job.Giant", "--giant")
	TwoMode    = of("Job.TwoMode", "--two-mode")
	JobSamples = of("Job.Samples", "-n")
	Store      = of("Job.Store", "--out")
	Shard      = of("Job.Shard", "--shard")
	Models     = of("Measures.Models", "--model")
	From       = of("Measures.From", "--from")
	Resume     = of("store.Resume", "--resume")
	Replace    = of("store.Replace", "--replace")
	OutFormat  = of("Folder.Format", "--out-format")
	Merge      = of("job.Merge", "jdmnull merge")
)

// Neo4j.
var (
	SelectedWeight    = of("Selection.EdgeWeight", "--edge-weight")
	SelectedType      = of("Selection.EdgeType", "--edge-type")
	SelectedDirected  = of("Selection.Directed", "--directed")
	SelectedMinWeight = of("Selection.MinWeight", "--min-weight")
	SelectedDensity   = of("Selection.Density", "--density")
	CopyProperties    = of("WriteOptions.Properties", "--copy-property")
	WriteSamples      = of("WriteOptions.Samples", "-n")
	ListRuns          = of("DB.Runs", "jdmnull runs list")
)

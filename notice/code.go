package notice

// A Code names a kind of notice, in lower case with hyphens.
type Code string

// The codes of errors. Notes and warnings have one for each thing that they say.
const (
	BadOption    Code = "bad-option"    // a call is wrong whatever the input
	BadInput     Code = "bad-input"     // a source, a matrix or a query cannot be read as asked
	Ambiguous    Code = "ambiguous"     // it can be read in several ways, and an option must choose
	NotGraphical Code = "not-graphical" // no simple graph has this matrix or sequence
	Unsuited     Code = "unsuited"      // the graph or the model lacks what a model or a statistic needs
	TooLarge     Code = "too-large"     // the work would pass a limit, or exhaust memory
	NoRun        Code = "no-run"        // the place holds no such run
	RunExists    Code = "run-exists"    // the place is taken, or another process works in it
	OtherRun     Code = "other-run"     // what is stored is of another graph, model or comparison
	Unfinished   Code = "unfinished"    // a run lacks samples or measurements
	Damaged      Code = "damaged"       // what is stored is not whole
	Newer        Code = "newer"         // a later release stored it
	Neo4j        Code = "neo4j"         // the server cannot be reached or used
	Failed       Code = "failed"        // anything else, such as an error of the system's
)

// Errorf returns a notice as an error. Its arguments are those of [New].
func (c Code) Errorf(format string, args ...any) error { return New(c, format, args...) }

package compat

import (
	"strings"
	"testing"
)

// A scenario is a run that a user of a release may have stored.
type scenario struct {
	// since is the first release that could.
	since program
	name  string
	// input says what to read and keep, and is given again on a resume.
	input string
	// settings are stored with the run, so a resume can leave them out.
	settings string
	// format is that of the samples in a folder.
	format string
}

var scenarios = []scenario{
	{first, "auto", "florentine.txt", "", "csv"},
	{first, "guided", "karate.txt", "--tries 3", "csv"},
	{first, "paper", "florentine.txt", "--method paper", "dot"},
	{first, "chain", "karate.txt", "--method chain", "csv"},
	{first, "rounds", "karate.txt --model degree", "--rounds 7", "csv"},
	{first, "degree", "karate.txt --model degree", "--method guided", "none"},
	{first, "directed", "arcs.csv --model degree --directed", "", "csv"},
	{first, "directed chain", "arcs.csv --model degree --directed --edge-weight amount", "--method chain", "gml"},
	{first, "keep", "karate.txt --attributes karate-clubs.csv --keep club", "--method chain", "graphml"},
	{first, "edge weights", "lesmis.csv --edge-weight weight", "", "csv"},
	{first, "sides not kept", "two-mode.net", "", "graphml"},
	{first, "sides not kept by the chain", "two-mode.net --model degree", "--method chain", "csv"},
	{first, "sides kept", "two-mode.net --keep side", "", "csv"},
	{first, "matrix", "--jdm matrix.json", "--method chain", "csv"},
	{first, "sequence", "--degrees degrees.txt", "", "csv"},
	{second, "default chain", "lesmis.csv", "--method chain", "csv"},
	{second, "directed matrix", "ties.csv --directed", "", "gml"},
	{second, "mutual", "ties.csv --edge-weight hours", "--model degree --mutual", "dot"},
	{second, "types", "ties.csv --edge-type kind", "--model degree", "csv"},
	{second, "together", "ties.csv --edge-type kind", "--model degree --together", "graphml"},
	{second, "edges", "ties.csv --edge-type kind --edge-weight hours", "--model edges", "csv"},
	{second, "strengths", "ties.csv --edge-weight hours", "--model degree --strengths --band 0.5", "csv"},
	{second, "connected", "karate.txt", "--connected", "csv"},
	{second, "sides found", "davis.gml --two-mode", "", "csv"},
}

const size = "--seed 7 -n 4"

func (s scenario) bare() bool { return strings.HasPrefix(s.input, "--") }

// A place holds one run, in a folder or in Neo4j.
type place interface {
	// out and from return the flags that write and read the run, and operand names it for merge.
	out() string
	from() string
	operand() string
	// interrupt has the release begin the run and not finish it.
	interrupt(t *testing.T, release program, call string)
	// equals fails the test unless the run has all that the release stored in the other.
	equals(t *testing.T, other place)
}

// checkStored takes a released run through all that a user can do with it.
func checkStored(t *testing.T, release program, verb string, s scenario, fresh func(*testing.T) place) {
	short := verb + " " + s.input
	if release == first && verb == "compare" && strings.Contains(s.input, "--directed --edge-weight") {
		// The defaults include weighted-clustering, which that release had wrong for such a graph.
		short += " --stats triangles,reciprocity,triad-census"
	}
	call := strings.Join([]string{short, s.settings, size}, " ")
	whole := fresh(t)
	release.run(t, call, whole.out())
	merge := func(t *testing.T, p place) {
		t.Helper()
		if verb == "sample" {
			current.run(t, "merge", p.operand())
		} else {
			keepsValues(t, current.run(t, "merge --format json", p.operand()), release.run(t, "merge --format json", whole.operand()))
		}
		p.equals(t, whole)
	}
	resume := func(t *testing.T, again string) {
		t.Helper()
		p := fresh(t)
		p.interrupt(t, release, call)
		current.run(t, again, "--resume", p.out())
		p.equals(t, whole)
	}

	t.Run("opens", func(t *testing.T) {
		if verb == "compare" {
			merge(t, whole)
		}
		if !s.bare() && s.format != "none" {
			line := "compare --stats triangles,clustering --format json " + s.input
			keepsValues(t, current.run(t, line, whole.from()), release.run(t, line, whole.from()))
		}
	})
	if s.settings != "" {
		t.Run("resumes with the same call", func(t *testing.T) { resume(t, call) })
	}
	t.Run("resumes with its stored settings", func(t *testing.T) {
		resume(t, short)
	})
	for name, last := range map[string]program{"merges": release, "merges with a new shard": current} {
		t.Run(name, func(t *testing.T) {
			p := fresh(t)
			release.run(t, call, "--shard 0/2", p.out())
			last.run(t, call, "--shard 1/2", p.out())
			merge(t, p)
		})
	}
}

package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// repeatLine returns the command that repeats a comparison. It has the flags that
// decide the results and no others, in a fixed order, so it is the same however
// the work was divided and wherever it went.
func (c *call) repeatLine(run store.Spec) string {
	operand := c.job.Source.String() // which has no password
	if c.operands[0] == "-" {
		operand = "-"
	}
	reading := cliargs.Names(c.graphFileFlags(), c.textFlags(), c.neo4jSourceFlags())
	if isNeo4j(c.operands[0]) || isNeo4j(c.from) {
		reading = append(reading, cliargs.Names(c.neo4jConnectionFlags())...)
	}
	measuresCopies := len(c.neo4j.measures) > 0 && len(c.neo4j.properties) > 0
	if run.Plan.Keep != "" || measuresCopies || len(c.measures.Homophily) > 0 || c.measures.Groups != "" {
		reading = append(reading, "attributes")
	}
	return cliargs.ShellLine(slices.Concat([]string{"jdmnull", "compare", operand}, c.given(append(reading, "edge-weight", "edge-type")...), c.given(cliargs.Names(c.partFlags())...),
		c.ensembleWords(run), []string{"-n", fmt.Sprint(run.Samples)}, c.given(cliargs.Names(c.measureFlags())...))...)
}

// ensembleWords goes by the plan, as a resumed run may have settings that no flag gave.
// It spells out the method and the rounds, whose defaults differ between releases.
func (c *call) ensembleWords(run store.Spec) (line []string) {
	if isNeo4j(c.from) {
		return append([]string{"--from", c.measures.From.String(), "--run", run.Run}, c.given("out-env-file", "out-database", "two-mode")...)
	} else if c.from != "" {
		return c.given("from", "two-mode")
	}
	add := func(wanted bool, words ...string) {
		if wanted {
			line = append(line, words...)
		}
	}
	p, o := run.Plan, c.job.Sampler
	models := slices.DeleteFunc(sampler.Models(), func(m sampler.Model) bool { return m != p.Model && !slices.Contains(c.measures.Models, m) })
	adopted := p.Reason == "" && (o.Method == "" || o.Method == sampler.Auto) && o.Tries+o.Rounds == 0
	add(len(models) > 1 || p.Model != sampler.JDM, "--model", strings.Join(words.Strings(models), ","))
	add(p.Directed && !p.Mutual, "--directed")
	for _, m := range sampler.ModelOptions(&o, &p, option.Mutual, option.Together, option.Connected) {
		if value, ok := m.Stored(); ok && !m.Source && m.Option != option.Model {
			add(true, m.Option.Flag)
			add(m.Bool() == nil, value)
		}
	}
	add(p.Sides != "" && !c.hasSides, "--two-mode")
	add(p.Sides == "" && c.hasSides || p.OneMode || o.OneMode, "--one-mode")
	add(p.Keep != p.Sides || c.job.Keep != "", "--keep", p.Keep)
	add(len(models) == 1 || o.Method == p.Method, "--method", string(p.Method))
	if len(p.Tries) > 0 {
		add(o.Tries > 0 || adopted && slices.Min(p.Tries) == slices.Max(p.Tries), "--tries", fmt.Sprint(p.Tries[0]))
	}
	if len(c.neo4j.measures) > 0 { // they are measured in the database
		line = slices.Concat(line, []string{"--out", c.job.Store.String(), "--run", run.Run, "--resume"}, c.given("out-env-file", "out-database", "copy-property"))
	}
	add(o.Rounds > 0 || len(models) == 1 && p.Rounds > 0, "--rounds", fmt.Sprint(p.Rounds))
	return append(line, "--seed", fmt.Sprint(p.Seed))
}

// given returns those of the named flags that were given, each with its value.
func (c *call) given(names ...string) (line []string) {
	for _, name := range names {
		if !c.flags.IsSet(name) {
			continue
		}
		if on, ok := c.flags.Value(name).(bool); ok {
			if on {
				line = append(line, cliargs.Dashed(name))
			}
			continue
		}
		values := []string{c.flags.String(name)}
		if list, ok := c.flags.Value(name).(cli.StringSlice); ok {
			values = list.Value()
		}
		for _, value := range values {
			line = append(line, cliargs.Dashed(name), value)
		}
	}
	return line
}
